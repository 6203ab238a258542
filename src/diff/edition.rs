//! One side of a comparison: a PDF, or a folder of them.

use std::{path::Path, sync::Arc};

use hayro::hayro_syntax::{Pdf, page::Page};
use rayon::prelude::*;

use super::{Options, facts::PageFacts, maps::Maps, open, scan::Scanner};
use crate::{
    error::{Error, Result},
    files,
    project::{Chart, Input, PROJECT_FILE, Progress},
};

pub(crate) struct Volume {
    /// For messages.
    name: String,
    /// What pairs it with a file in another folder.
    pub(super) file: Option<String>,
    pdf: Pdf,
}

impl Volume {
    fn new(name: String, bytes: Arc<Vec<u8>>) -> Result<Self> {
        Ok(Self { pdf: open::open(&name, bytes)?, name, file: None })
    }
}

pub(crate) struct Edition {
    pub name: String,
    pub volumes: Vec<Volume>,
}

/// What a path that is to be compared turns out to be.
pub(crate) enum Side {
    Rendered(Edition),
    /// A list or a project; `None` for a project's folder.
    Source(Option<Input>),
}

impl Side {
    pub fn open(path: &Path) -> Result<Self> {
        if path.join(PROJECT_FILE).exists() {
            return Ok(Self::Source(None));
        } else if path.is_dir() {
            return Edition::of_folder(path).map(Self::Rendered);
        }
        let (name, bytes) = (path.display().to_string(), files::read(path)?);
        Ok(if bytes.starts_with(b"%PDF-") || has_pdf_extension(path) {
            Self::Rendered(Edition { volumes: vec![Volume::new(name.clone(), Arc::new(bytes))?], name })
        } else {
            Self::Source(Some(Input::Text { name, bytes }))
        })
    }
}

fn has_pdf_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf"))
}

impl Edition {
    pub fn of_chart(name: String, chart: &mut Chart, progress: &dyn Progress) -> Result<Self> {
        chart.template.parts.page_map = true;
        let volume = || Volume::new(name.clone(), chart.render_with(progress)?.pdf);
        Ok(Self { volumes: Vec::from_iter((!chart.blocks().is_empty()).then(volume).transpose()?), name })
    }

    fn of_folder(folder: &Path) -> Result<Self> {
        let cannot = |error| Error::in_file(folder, format_args!("cannot read this folder: {error}"));
        let mut paths = std::fs::read_dir(folder)
            .map_err(cannot)?
            .map(|entry| Ok(entry.map_err(cannot)?.path()))
            .collect::<Result<Vec<_>>>()?;
        paths.retain(|path| has_pdf_extension(path));
        if paths.is_empty() {
            return Err(Error::in_file(folder, "this folder holds no PDF and no codechart.toml; check its path"));
        }
        // U10000.pdf comes after UFFF0.pdf.
        paths.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
        let volumes = paths.par_iter().map(|path| {
            let volume = Volume::new(path.display().to_string(), Arc::new(files::read(path)?))?;
            Ok(Volume { file: path.file_name().map(|name| name.to_string_lossy().into()), ..volume })
        });
        Ok(Self {
            name: folder.display().to_string(),
            volumes: volumes.collect::<Vec<_>>().into_iter().collect::<Result<_>>()?,
        })
    }

    pub(super) fn page_count(&self) -> usize {
        self.volumes.iter().map(|volume| volume.pdf.pages().len()).sum()
    }

    pub(super) fn scan(&self, options: Options, progress: &dyn Progress) -> Result<Scanned<'_>> {
        let volumes: Vec<Result<Vec<ScannedPage>>> =
            self.volumes.par_iter().map(|volume| scan_volume(volume, options, progress)).collect();
        Ok(Scanned {
            name: &self.name,
            pages: volumes.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect(),
        })
    }
}

pub(super) struct Scanned<'a> {
    pub name: &'a str,
    pub pages: Vec<ScannedPage<'a>>,
}

pub(super) struct ScannedPage<'a> {
    pub volume: &'a Volume,
    /// Within its file, from 1.
    pub number: usize,
    pub page: &'a Page<'a>,
    pub facts: PageFacts,
}

impl Scanned<'_> {
    /// Whether the names list can be read from every page that has cells.
    pub fn is_mapped(&self) -> bool {
        let all = || self.pages.iter().map(|page| &page.facts.findings);
        self.pages.is_empty()
            || (all().any(|page| page.is_mapped) && all().all(|page| page.is_mapped || page.block.is_none()))
    }

    pub fn is_chart(&self) -> bool {
        self.pages.is_empty()
            || self.pages.iter().any(|page| page.facts.findings.is_mapped || !page.facts.findings.glyphs.is_empty())
    }
}

impl ScannedPage<'_> {
    pub fn damaged(&self, problem: &str) -> Error {
        page_damaged(self.volume, self.number, problem)
    }
}

fn page_damaged(volume: &Volume, number: usize, problem: &str) -> Error {
    open::damaged(&volume.name, format_args!("page {number}: {problem}"))
}

fn scan_volume<'a>(volume: &'a Volume, options: Options, progress: &dyn Progress) -> Result<Vec<ScannedPage<'a>>> {
    /// Each batch parses its fonts anew, and then lets them go.
    const BATCH: usize = 48;
    let pages = volume.pdf.pages();
    let maps = Maps::new(open::page_maps(&volume.pdf), pages.len());
    let scan_batch = |(batch, pages): (usize, &'a [Page<'a>])| -> Result<Vec<ScannedPage<'a>>> {
        let (mut scanner, mut next_map) = (Scanner::default(), batch * BATCH);
        let scan_page = |(index, page): (usize, &'a Page<'a>)| {
            let index = batch * BATCH + index;
            let pieces = scanner.scan(page).map_err(|problem| page_damaged(volume, index + 1, problem))?;
            let size = page.render_dimensions();
            let findings = maps.read(&mut next_map, &pieces, size);
            progress.step();
            Ok(ScannedPage {
                volume,
                number: index + 1,
                page,
                facts: PageFacts::new(findings, pieces, size, options.with_footers),
            })
        };
        pages.iter().enumerate().map(scan_page).collect()
    };
    let batches: Vec<_> = pages.par_chunks(BATCH).enumerate().map(scan_batch).collect();
    Ok(batches.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}
