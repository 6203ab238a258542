//! Makes a chart's PDF.

use std::sync::Arc;

use super::{
    book::{bind_whole, lay_out_blocks},
    chart::LoadedChart,
    format::OutputFormat,
};
use crate::{
    document::Diagnostic,
    error::{Error, Result},
    frame::Book,
    pdf::{PdfParts, write_pdf_parts},
    progress::Progress,
    raster::{Rasteriser, TextLayer},
};

pub(crate) struct RenderedPdf {
    pub bytes: Vec<u8>,
    pub diagnostics: Vec<Diagnostic>,
}

pub(crate) fn render_pdf(chart: &LoadedChart, progress: &dyn Progress) -> Result<RenderedPdf> {
    let (book, diagnostics) = make_book(chart, progress)?;
    Ok(RenderedPdf { bytes: write_book(book, progress)?, diagnostics })
}

/// The whole chart as a book, and its diagnostics with the warnings about missing glyphs.
pub(crate) fn make_book(chart: &LoadedChart, progress: &dyn Progress) -> Result<(Book, Vec<Diagnostic>)> {
    let (laid_out, mut findings) = lay_out_blocks(chart, progress)?;
    let book = bind_whole(chart, laid_out)?;
    findings.add(&book);
    Ok((book, findings.diagnostics(chart)))
}

pub(crate) fn write_book(book: Book, progress: &dyn Progress) -> Result<Vec<u8>> {
    Ok(write_book_parts(book, progress)?.concat())
}

pub(crate) fn write_book_parts(book: Book, progress: &dyn Progress) -> Result<PdfParts> {
    progress.begin("writing pages", book.pages.len());
    // The scope moves the work to a thread of the pool that laid out the book, so that its freed memory is reused.
    rayon::scope(|_| write_pdf_parts(book, &|| progress.step()))
}

/// The pages of a book, ready to be drawn as PNG or SVG.
pub(crate) struct Pictures {
    rasteriser: Rasteriser,
    /// The text of each page for SVG, or `None` for PNG.
    texts: Option<Vec<TextLayer>>,
    dpi: f32,
}

impl Pictures {
    pub fn new(mut book: Book, format: OutputFormat, dpi: f32, progress: &dyn Progress) -> Result<Self> {
        let texts = match format {
            OutputFormat::Png => None,
            OutputFormat::Svg => Some(book.pages.iter().map(|page| TextLayer::of(&page.frame)).collect()),
            _ => return Err(Error::output(format!("{format:?} is not a format for pictures"))),
        };
        (book.has_links, book.has_page_map, book.standard) = (false, false, None);
        Ok(Self { rasteriser: Rasteriser::of(Arc::new(write_book(book, progress)?))?, texts, dpi })
    }

    pub fn draw(&self, page: usize) -> Result<Vec<u8>> {
        match &self.texts {
            Some(texts) => self.rasteriser.svg(page, &texts[page]).map(String::into_bytes),
            None => self.rasteriser.png(page, self.dpi),
        }
    }
}
