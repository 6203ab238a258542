//! One side of a comparison: a PDF, or a folder of them.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use hayro::hayro_syntax::{Pdf, page::Page};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{
    fingerprint::Fingerprints,
    open::{check_objects, damaged_pdf, open_pdf, own_title, read_page_maps},
};
use crate::{
    compile::{LoadedChart, make_book, write_book},
    diff::page::{PageDigest, PageMaps, Reading, Scanner, hash_of},
    document::Diagnostic,
    error::{Error, Result},
    progress::Progress,
    world::{World, has_extension, read_file},
};

pub(crate) struct PdfFile {
    /// The name to show in messages.
    name: String,
    /// The file's name in its folder, which pairs it with a file in the other folder. `None` for a single PDF.
    pub file: Option<String>,
    pdf: Pdf,
}

impl PdfFile {
    fn new(name: String, bytes: Arc<Vec<u8>>) -> Result<Self> {
        Ok(Self { pdf: open_pdf(&name, bytes)?, name, file: None })
    }
}

pub(crate) struct PdfSet {
    pub name: String,
    pub files: Vec<PdfFile>,
}

impl PdfSet {
    pub fn of_file(name: String, bytes: Vec<u8>) -> Result<Self> {
        Ok(Self { files: vec![PdfFile::new(name.clone(), Arc::new(bytes))?], name })
    }

    /// Renders a chart, with a page map whatever its template says. Also returns its diagnostics.
    pub fn of_chart(name: String, chart: &LoadedChart, progress: &dyn Progress) -> Result<(Self, Vec<Diagnostic>)> {
        if chart.blocks().is_empty() {
            return Ok((Self { name, files: Vec::new() }, chart.diagnostics().to_vec()));
        }
        let (mut book, diagnostics) = make_book(chart, progress)?;
        book.has_page_map = true;
        Ok((Self::of_file(name, write_book(book, progress)?)?, diagnostics))
    }

    pub fn of_folder(world: &dyn World, folder: &Path) -> Result<Self> {
        let entries = world
            .list(folder)
            .map_err(|error| Error::io(format!("cannot read this folder: {error}")).in_file(folder))?;
        let mut paths: Vec<PathBuf> = entries.into_iter().map(|entry| entry.path).collect();
        paths.retain(|path| has_extension(path, &["pdf"]));
        if paths.is_empty() {
            return Err(Error::input("this folder holds no PDF and no codechart.toml; check its path").in_file(folder));
        }
        // U10000.pdf comes after UFFF0.pdf.
        paths.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
        let files = paths.par_iter().map(|path| {
            let pdf_file = PdfFile::new(path.display().to_string(), Arc::new(read_file(world, path)?))?;
            Ok(PdfFile { file: path.file_name().map(|name| name.to_string_lossy().into()), ..pdf_file })
        });
        Ok(Self { name: folder.display().to_string(), files: all_or_first_error(files)? })
    }

    pub fn page_count(&self) -> usize {
        self.files.iter().map(|pdf_file| pdf_file.pdf.pages().len()).sum()
    }

    /// Checks each file, and reads its page maps.
    pub fn checked_maps(&self) -> Result<Vec<PageMaps>> {
        all_or_first_error(self.files.par_iter().map(|PdfFile { name, pdf, .. }| {
            check_objects(name, pdf).map(|()| PageMaps::new(read_page_maps(pdf), pdf.pages().len()))
        }))
    }

    /// Reads the pages. Those that are also among the `earlier` ones are not interpreted again.
    pub fn scan(
        &self,
        maps: Vec<PageMaps>,
        reading: Reading,
        earlier: &[ScannedPage],
        with_footers: bool,
        progress: &dyn Progress,
    ) -> Result<ScannedSet<'_>> {
        let known = earlier.iter().filter_map(|page| Some((page.fingerprint?, &page.digest))).collect();
        let files =
            self.files.par_iter().zip(&maps).map(|(file, maps)| scan_file(file, maps, &known, with_footers, progress));
        let files = all_or_first_error(files)?;
        let titles = files.iter().zip(&maps).filter_map(|(pages, maps)| list_title(pages, maps)).collect();
        Ok(ScannedSet { name: &self.name, reading, titles, pages: files.into_iter().flatten().collect() })
    }
}

/// The title of the list that a file was made from. A PDF's own title adds the name of its only block, and is made of
/// the names of its blocks if the list has no title.
fn list_title(pages: &[ScannedPage], maps: &PageMaps) -> Option<String> {
    let title = maps.title().map(Into::into).or_else(|| own_title(&pages.first()?.pdf_file.pdf))?;
    let printed = pages.iter().filter_map(|page| Some(page.digest.structure.block.as_ref()?.name.as_str()));
    let mut names = Vec::from_iter(maps.block_names());
    if names.is_empty() {
        names.extend(printed);
    }
    let (first, last) = (names.first()?, names.last()?);
    if title == format!("{first} – {last}") || (first == last && title == *first) {
        return Some(String::new());
    }
    Some(title.strip_suffix(&format!(": {first}")).filter(|_| first == last).unwrap_or(&title).into())
}

/// rayon's own `collect` would return any one of several errors.
fn all_or_first_error<T: Send>(results: impl ParallelIterator<Item = Result<T>>) -> Result<Vec<T>> {
    results.collect::<Vec<_>>().into_iter().collect()
}

pub(crate) struct ScannedSet<'a> {
    pub name: &'a str,
    /// How its printed text compares with that of the other side.
    pub reading: Reading,
    /// The list's title in each file where it is known. It is empty if the list has none.
    pub titles: Vec<String>,
    pub pages: Vec<ScannedPage<'a>>,
}

pub(crate) struct ScannedPage<'a> {
    pub pdf_file: &'a PdfFile,
    /// The page's number in its file, from 1.
    pub number: usize,
    pub page: &'a Page<'a>,
    pub digest: Arc<PageDigest>,
    /// A hash of the page and of its map, if the digest follows from these two alone.
    fingerprint: Option<u64>,
}

impl ScannedSet<'_> {
    /// Whether the names list can be read from every page that has cells.
    pub fn is_mapped(&self) -> bool {
        let all = || self.pages.iter().map(|page| &page.digest.structure);
        self.pages.is_empty()
            || (all().any(|page| page.is_mapped) && all().all(|page| page.is_mapped || page.block.is_none()))
    }

    /// Whether the set is empty, or has a page with a page map or a grid.
    pub fn is_chart(&self) -> bool {
        self.pages.is_empty()
            || self.pages.iter().any(|page| page.digest.structure.is_mapped || !page.digest.structure.glyphs.is_empty())
    }
}

impl ScannedPage<'_> {
    pub fn damaged(&self, problem: &str) -> Error {
        page_damaged(self.pdf_file, self.number, problem)
    }
}

fn page_damaged(pdf_file: &PdfFile, number: usize, problem: &str) -> Error {
    damaged_pdf(&pdf_file.name, format_args!("page {number}: {problem}"))
}

fn scan_file<'a>(
    pdf_file: &'a PdfFile,
    maps: &PageMaps,
    known: &FxHashMap<u64, &Arc<PageDigest>>,
    with_footers: bool,
    progress: &dyn Progress,
) -> Result<Vec<ScannedPage<'a>>> {
    /// The number of pages in a batch. Each batch parses its fonts again, and frees them when it ends.
    const BATCH: usize = 96;
    let pages = pdf_file.pdf.pages();
    let scan_batch = |(batch, pages): (usize, &'a [Page<'a>])| -> Result<Vec<ScannedPage<'a>>> {
        let (mut scanner, mut fingerprints, mut next_map) =
            (Scanner::default(), Fingerprints::default(), batch * BATCH);
        let scan_page = |(index, page): (usize, &'a Page<'a>)| {
            let (number, place) = (batch * BATCH + index + 1, next_map);
            let fingerprint = maps.hash_at(place).and_then(|map| Some(hash_of((map, fingerprints.of(page)?))));
            let digest = match fingerprint.and_then(|own| known.get(&own)) {
                Some(digest) => {
                    next_map += 1;
                    Arc::clone(digest)
                }
                None => {
                    let ops = scanner.scan(page).map_err(|problem| page_damaged(pdf_file, number, problem))?;
                    let size = page.render_dimensions();
                    Arc::new(PageDigest::new(maps.read(&mut next_map, &ops, size), ops, size, with_footers))
                }
            };
            progress.step();
            let fingerprint = fingerprint.filter(|_| next_map == place + 1);
            Ok(ScannedPage { pdf_file, number, page, digest, fingerprint })
        };
        pages.iter().enumerate().map(scan_page).collect()
    };
    Ok(all_or_first_error(pages.par_chunks(BATCH).enumerate().map(scan_batch))?.into_iter().flatten().collect())
}
