//! A finished chart, and its pages as pictures.

use std::sync::Arc;

use rayon::prelude::*;

use super::page_map;
use crate::{
    compile::{LoadedChart, make_book, write_book},
    document::Diagnostic,
    error::Result,
    raster::{Rasteriser, TextLayer},
};

/// A finished chart.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Rendering {
    pdf: Arc<Vec<u8>>,
    pages: Arc<[page_map::Page]>,
    /// The invisible text of each page, for SVG.
    text_layers: Arc<[TextLayer]>,
    diagnostics: Vec<Diagnostic>,
}

impl Rendering {
    pub(super) fn of(chart: &LoadedChart) -> Result<Self> {
        let (book, diagnostics) = make_book(chart, &())?;
        let pages = book.pages.iter().map(|page| page_map::Page::of(page, book.paper)).collect();
        let text_layers: Vec<TextLayer> = book.pages.par_iter().map(|page| TextLayer::of(&page.frame)).collect();
        Ok(Self { pdf: Arc::new(write_book(book, &())?), pages, text_layers: text_layers.into(), diagnostics })
    }

    /// The bytes of the PDF file.
    pub fn pdf(&self) -> &[u8] {
        &self.pdf
    }

    /// How many pages the PDF has.
    pub fn page_count(&self) -> usize {
        self.pages.len()
    }

    /// Where the cells and lines of each page are.
    pub fn page_map(&self) -> &[page_map::Page] {
        &self.pages
    }

    /// The bytes of a PNG file of one page, counted from 0.
    pub fn png(&self, page: usize, dpi: f32) -> Result<Vec<u8>> {
        Rasteriser::of(self.pdf.clone())?.png(page, dpi)
    }

    /// The text of an SVG file of one page, counted from 0. Its glyphs are outlines, and its text can be searched.
    pub fn svg(&self, page: usize) -> Result<String> {
        Rasteriser::of(self.pdf.clone())?.svg(page, self.text_layers.get(page).unwrap_or(&TextLayer::default()))
    }

    /// The chart's diagnostics, and a warning if glyphs are missing.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}
