//! Makes a chart's PDF.

use super::{
    book::{bind_whole, lay_out_blocks},
    chart::LoadedChart,
};
use crate::{document::Diagnostic, error::Result, frame::Book, pdf::write_pdf, progress::Progress};

pub(crate) struct RenderedPdf {
    pub bytes: Vec<u8>,
    pub page_count: usize,
    pub diagnostics: Vec<Diagnostic>,
}

pub(crate) fn render_pdf(chart: &LoadedChart, progress: &dyn Progress) -> Result<RenderedPdf> {
    let (book, diagnostics) = make_book(chart, progress)?;
    Ok(RenderedPdf { page_count: book.pages.len(), bytes: write_book(book, progress)?, diagnostics })
}

/// The whole chart as a book, and its diagnostics with the warnings about missing glyphs.
pub(crate) fn make_book(chart: &LoadedChart, progress: &dyn Progress) -> Result<(Book, Vec<Diagnostic>)> {
    let (laid_out, mut findings) = lay_out_blocks(chart, progress)?;
    let book = bind_whole(chart, laid_out)?;
    findings.add(&book);
    Ok((book, findings.diagnostics(chart)))
}

pub(crate) fn write_book(book: Book, progress: &dyn Progress) -> Result<Vec<u8>> {
    progress.begin("writing pages", book.pages.len());
    // The scope moves the work to a thread of the pool that laid out the book, so that its freed memory is reused.
    rayon::scope(|_| write_pdf(book, &|| progress.step()))
}
