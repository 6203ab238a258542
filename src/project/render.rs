//! Lays a chart out and makes its PDF.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

use rayon::prelude::*;

use super::chart::Chart;
use crate::{
    advice::Advice,
    document::{Block, Diagnostic},
    error::{Error, Result},
    frame::Book,
    layout::{BlockPages, BookParts, PageBody, bind, coverage_pages, lay_out_block, specimen_pages},
    lint,
    pdf::write_pdf,
    raster::Rasteriser,
    template::Field,
    unicode::CodePoint,
};

pub(crate) const MAX_PAGES: usize = 50_000;

/// Hears how far a long job has come.
pub(crate) trait Progress: Sync {
    fn begin(&self, _stage: &'static str, _steps: usize) {}
    fn step(&self) {}
}

impl Progress for () {}

/// A finished chart.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Rendering {
    pub(crate) pdf: Arc<Vec<u8>>,
    page_count: usize,
    diagnostics: Vec<Diagnostic>,
}

impl Rendering {
    /// The bytes of the PDF file.
    pub fn pdf(&self) -> &[u8] {
        &self.pdf
    }

    /// How many pages the PDF has.
    pub fn page_count(&self) -> usize {
        self.page_count
    }

    /// The bytes of a PNG file of one page, counted from 0.
    pub fn png(&self, page: usize, dpi: f32) -> Result<Vec<u8>> {
        Rasteriser::of(self.pdf.clone())?.png(page, dpi)
    }

    /// The chart's diagnostics, and a warning if glyphs are missing.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl Chart {
    /// Lays out the pages and makes a PDF of them.
    pub fn render(&self) -> Result<Rendering> {
        self.render_with(&())
    }

    pub(crate) fn render_with(&self, progress: &dyn Progress) -> Result<Rendering> {
        let (book, diagnostics) = self.book(progress)?;
        let page_count = book.pages.len();
        Ok(Rendering { pdf: Arc::new(write_with_progress(book, progress)?), page_count, diagnostics })
    }

    pub(super) fn book(&self, progress: &dyn Progress) -> Result<(Book, Vec<Diagnostic>)> {
        let (laid_out, diagnostics) = self.lay_out(progress)?;
        Ok((self.bind(self.blocks(), laid_out, None)?, diagnostics))
    }

    pub(super) fn lay_out(&self, progress: &dyn Progress) -> Result<(Vec<BlockPages>, Vec<Diagnostic>)> {
        progress.begin("laying out", self.blocks().len());
        let laid_pages = AtomicUsize::new(0);
        let lay_out = |block| {
            if laid_pages.load(Ordering::Relaxed) > MAX_PAGES {
                return BlockPages { bodies: Vec::new(), missing: Vec::new() };
            }
            let mut pages = lay_out_block(self.context(), block);
            pages.bodies.iter_mut().for_each(|body| body.frame.pack());
            laid_pages.fetch_add(pages.bodies.len(), Ordering::Relaxed);
            progress.step();
            pages
        };
        let (mut laid_out, _): (Vec<BlockPages>, _) =
            rayon::join(|| self.blocks().par_iter().with_max_len(1).map(lay_out).collect(), || self.diagnostics());
        check_page_count(laid_pages.into_inner())?;
        let with_sources: Vec<&Block> =
            self.blocks().iter().filter(|block| self.context().draws_sources(block)).collect();
        let missing: Vec<Vec<CodePoint>> =
            laid_out.iter_mut().map(|pages| std::mem::take(&mut pages.missing)).collect();
        let diagnostics = self.diagnostics_with(
            lint::missing_glyphs(self.blocks(), &missing, &with_sources)
                .into_iter()
                .chain(lint::sources_without_fonts(&with_sources, &self.fonts, &self.properties)),
        );
        Ok((laid_out, diagnostics))
    }

    /// With `pages_before`, the blocks are one piece of the chart, and get no front matter or index.
    pub(crate) fn bind(
        &self,
        blocks: &[Block],
        laid_out: Vec<BlockPages>,
        pages_before: Option<usize>,
    ) -> Result<Book> {
        self.bind_with(
            blocks,
            laid_out,
            pages_before,
            if pages_before.is_none() { self.appendices() } else { Vec::new() },
        )
    }

    fn bind_with(
        &self,
        blocks: &[Block],
        laid_out: Vec<BlockPages>,
        pages_before: Option<usize>,
        appendices: Vec<(&str, Vec<PageBody>)>,
    ) -> Result<Book> {
        let tabs: Vec<CodePoint> =
            self.document.blocks.iter().filter(|block| block.index_tab).map(|block| block.range.first).collect();
        let coverage = |_| {
            let (title, subtitle) =
                (self.document.title().unwrap_or_default(), self.document.subtitle().unwrap_or_default());
            (self.template.strings.coverage.as_str(), coverage_pages(self.context(), title, subtitle, &self.coverage()))
        };
        let prefaces = Vec::from_iter(self.proof.as_ref().filter(|_| pages_before.is_none()).map(coverage));
        let parts = BookParts {
            prefaces: &prefaces,
            appendices: &appendices,
            title: self.document.title(),
            subtitle: self.document.subtitle(),
            date: &self.date()?,
            title_page: if self.is_whole() && pages_before.is_none() && self.proof.is_none() {
                &self.document.title_page
            } else {
                &[]
            },
            is_whole: pages_before.is_none(),
            pages_before: pages_before.unwrap_or(0),
            tabs: &tabs,
        };
        let book = bind(self.context(), &parts, blocks, laid_out);
        check_page_count(book.pages.len()).map(|()| book)
    }

    pub(crate) fn has_specimen(&self) -> bool {
        self.settings.specimen.unwrap_or(!self.settings.samples.is_empty())
    }

    /// The specimen on its own.
    pub(crate) fn bind_appendices(&self) -> Result<Book> {
        self.bind_with(&[], Vec::new(), Some(0), self.appendices())
    }

    fn appendices(&self) -> Vec<(&str, Vec<PageBody>)> {
        if !self.has_specimen() {
            return Vec::new();
        }
        let mut proposed = self.proposed();
        proposed.retain(|entry| self.fonts.is_given(entry.code));
        vec![(&self.template.strings.specimen, specimen_pages(self.context(), &self.settings.samples, &proposed))]
    }

    /// Today in UTC, or the day of `SOURCE_DATE_EPOCH`, if the template prints a date.
    fn date(&self) -> Result<String> {
        let lines = [&self.template.header, &self.template.footer];
        if !lines
            .iter()
            .flat_map(|line| [&line.left, &line.centre, &line.right])
            .any(|pattern| pattern.uses(Field::Date))
        {
            return Ok(String::new());
        }
        let time = match std::env::var("SOURCE_DATE_EPOCH").ok().filter(|seconds| !seconds.is_empty()) {
            Some(seconds) => {
                seconds.trim().parse().ok().and_then(|seconds| jiff::Timestamp::from_second(seconds).ok()).ok_or_else(
                    || {
                        Error::settings(format!(
                            "SOURCE_DATE_EPOCH is `{seconds}`; set it to a number of seconds since 1970"
                        ))
                    },
                )?
            }
            None => jiff::Timestamp::now(),
        };
        Ok(time.strftime("%Y-%m-%d").to_string())
    }
}

fn check_page_count(count: usize) -> Result<()> {
    if count > MAX_PAGES {
        return Err(Error::limit(format!(
            "the chart would have more than the limit of {MAX_PAGES} pages; {}",
            Advice::PrintInParts
        )));
    }
    Ok(())
}

pub(super) fn write_with_progress(book: Book, progress: &dyn Progress) -> Result<Vec<u8>> {
    progress.begin("writing pages", book.pages.len());
    // On one of the threads that laid it out, whose freed memory it can then use again.
    rayon::scope(|_| write_pdf(book, &|| progress.step()))
}
