//! Gathers what a chart's pages draw and lack, and reports it.

use std::{collections::BTreeMap, sync::Arc};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{chart::LoadedChart, checks::Checks, content::Origin};
use crate::{
    document::{Block, Diagnostic},
    font::{Face, GivenFont, MissingGlyph},
    frame::Book,
    layout::SourceChart,
    lint,
    unicode::{CodePoint, CodeRange},
};

/// The fonts and the missing glyphs of a chart's pages.
pub(crate) struct PageFindings {
    /// For each printed block, its own characters that no font has.
    missing_by_block: Vec<Vec<CodePoint>>,
    /// The codes of `missing_by_block`, for searching.
    missing_ranges: Vec<CodeRange>,
    /// Every other missing glyph, with the number of its first page.
    missing: BTreeMap<MissingGlyph, String>,
    faces: Vec<Arc<Face>>,
}

impl PageFindings {
    pub fn new(missing_by_block: Vec<Vec<CodePoint>>) -> Self {
        let missing_ranges = CodeRange::of_codes(missing_by_block.iter().flatten().copied());
        Self { missing_by_block, missing_ranges, missing: BTreeMap::new(), faces: Vec::new() }
    }

    /// Adds the pages of `book`. Call it for each book of the chart, in order.
    pub fn add(&mut self, book: &Book) {
        let mut seen: FxHashSet<_> = self.faces.iter().map(Arc::as_ptr).collect();
        let missing: Vec<Vec<_>> = book.pages.par_iter().map(|page| page.frame.missing_glyphs().collect()).collect();
        for (page, missing) in book.pages.iter().zip(missing) {
            self.faces.extend(page.frame.faces().filter(|face| seen.insert(Arc::as_ptr(face))).cloned());
            missing.into_iter().for_each(|glyph| self.add_missing(glyph, &page.number));
        }
    }

    /// Adds a web page, which is named by its file.
    pub fn add_web_page(&mut self, file: &str, faces: Vec<Arc<Face>>, missing: &[MissingGlyph]) {
        self.faces.extend(faces);
        missing.iter().for_each(|glyph| self.add_missing(*glyph, &file));
    }

    /// Each missing glyph is reported once, by the finding that knows most about it.
    fn add_missing(&mut self, glyph: MissingGlyph, page: &dyn ToString) {
        if !matches!(glyph, MissingGlyph::Character(code) if CodeRange::single(code).overlaps_any(&self.missing_ranges))
        {
            self.missing.entry(glyph).or_insert_with(|| page.to_string());
        }
    }

    /// The chart's diagnostics, with the warnings about its fonts and glyphs.
    pub fn diagnostics(mut self, chart: &LoadedChart) -> Vec<Diagnostic> {
        let (blocks, fonts) = (chart.blocks(), &chart.fonts);
        let charts = Vec::from_iter(blocks.iter().map(|block| SourceChart::all_of(chart.context(), block)));
        let has_own_fonts = |charts: &[SourceChart]| charts.iter().any(SourceChart::has_own_fonts);
        let with_sources = blocks.iter().zip(&charts).filter(|(_, charts)| has_own_fonts(charts));
        let with_sources: Vec<&Block> = with_sources.map(|(block, _)| block).collect();
        for ((block, codes), charts) in blocks.iter().zip(&mut self.missing_by_block).zip(&charts) {
            let draws_sources = has_own_fonts(charts);
            codes.retain(|code| draws_sources || !fonts.is_given(*code));
            // The characters around a few additions are not the author's to draw.
            codes.retain(|code| !block.draws_left_out || block.entry(*code).is_some());
            if draws_sources {
                self.missing
                    .retain(|glyph, _| !matches!(glyph, MissingGlyph::Character(code) if block.shown.contains(*code)));
            }
        }
        let mut findings = chart.stand_ins();
        let unused_fonts = self.unused_fonts(chart);
        // A font that draws nothing needs no second warning for its glyphs.
        findings.extend(if unused_fonts.is_empty() { chart.unused_glyphs(false) } else { unused_fonts });
        findings.extend(lint::missing_glyphs(blocks, &self.missing_by_block, &with_sources));
        let (file, mut seen) = (blocks.first().map_or("", |block| &block.location.file), FxHashSet::default());
        let without_font =
            charts.iter().flatten().flat_map(SourceChart::without_font).filter(|name| seen.insert(*name));
        findings.extend(lint::sources_without_fonts(&Vec::from_iter(without_font), file));
        findings.extend(lint::missing_on_pages(&self.missing, file));
        findings.extend(chart.unused_data());
        let mut origins = FxHashSet::default();
        let faces = self.faces.iter().filter(|face| origins.insert(&face.origin));
        findings.extend(faces.filter_map(|face| lint::restricted_font(face)));
        chart.diagnostics_with(findings)
    }

    fn unused_fonts(&self, chart: &LoadedChart) -> Vec<Diagnostic> {
        let is_used = |font: &GivenFont| {
            self.faces.iter().any(|face| Arc::ptr_eq(face, &font.face) || face.origin == font.face.origin)
        };
        let given = &chart.fonts.given;
        // With a selection, a font may be meant for a block that is left out.
        let is_selection = chart.content.selected.is_some() || chart.settings.lists.changed_only;
        if matches!(chart.content.origin, Origin::Font { .. }) || (is_selection && given.iter().any(is_used)) {
            return Vec::new();
        }
        let unused = given.iter().filter(|font| !is_used(font));
        unused.filter_map(|font| Some(lint::unused_font(&font.face, font.named_at.as_ref()?))).collect()
    }
}
