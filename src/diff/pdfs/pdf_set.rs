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
    open::{check_objects, damaged_pdf, open_pdf, read_page_maps},
};
use crate::{
    diff::page::{PageDigest, PageMaps, Scanner, hash_of},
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
        earlier: &[ScannedPage],
        with_footers: bool,
        progress: &dyn Progress,
    ) -> Result<ScannedSet<'_>> {
        let known = earlier.iter().filter_map(|page| Some((page.fingerprint?, &page.digest))).collect();
        let files =
            self.files.par_iter().zip(maps).map(|(file, maps)| scan_file(file, &maps, &known, with_footers, progress));
        Ok(ScannedSet { name: &self.name, pages: all_or_first_error(files)?.into_iter().flatten().collect() })
    }
}

/// rayon's own `collect` would return any one of several errors.
fn all_or_first_error<T: Send>(results: impl ParallelIterator<Item = Result<T>>) -> Result<Vec<T>> {
    results.collect::<Vec<_>>().into_iter().collect()
}

pub(crate) struct ScannedSet<'a> {
    pub name: &'a str,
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
