//! The checks of a chart against its fonts and its data. Each command runs only those that matter to it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    chart::LoadedChart,
    content::{Content, Origin},
    settings::FontSettings,
};
use crate::{
    document::{Block, Diagnostic, Rule, Severity, SourceLocation},
    layout::SourceChart,
    lint,
    unicode::{CodePoint, CodeRange, name_key},
};

pub(crate) trait Checks {
    /// Where the user's fonts are not drawn or shaped as they were made. A proof shows its missing glyphs on its pages.
    fn stand_ins(&self) -> Vec<Diagnostic>;
    /// The glyphs of the user's fonts that the list does not name. See [`lint::unused_glyphs`].
    fn unused_glyphs(&self, with_encoded: bool) -> Vec<Diagnostic>;
    /// The diagnostics, and also the mismatches between the user's fonts and the list.
    fn check(&self) -> Vec<Diagnostic>;
    /// What `check` finds and what was found `on_pages`, each fault once and the errors first. Without the pages, it
    /// still tells of proposed characters that have no font at all.
    fn check_with(&self, on_pages: Option<Vec<Diagnostic>>) -> Vec<Diagnostic>;
    /// The data files and highlights that have no effect on the pages. An export may still use them.
    fn unused_data(&self) -> Vec<Diagnostic>;
    /// What a reviewer would say of the user's property data.
    fn data_findings(&self) -> Vec<Diagnostic>;
}

impl Checks for LoadedChart {
    fn stand_ins(&self) -> Vec<Diagnostic> {
        let (properties, mut seen) = (&self.content.properties, FxHashSet::default());
        let fonts = self.fonts.given.iter().map(|font| &font.face).filter(|face| seen.insert(&face.origin));
        let mut findings = Vec::from_iter(
            fonts.filter_map(|face| lint::unused_rules(face, properties, &SourceLocation::whole_file(&face.origin))),
        );
        if let Origin::Lists { .. } = self.content.origin {
            findings.extend(lint::stand_ins(self.blocks(), &|code| self.is_proposed(code), &self.fonts, properties));
        }
        findings
    }

    fn unused_glyphs(&self, with_encoded: bool) -> Vec<Diagnostic> {
        let (document, mut mapped) = (&self.content.document, mapped_codes(&self.settings.fonts));
        // A few changes take single glyphs from a font, and its others are not forgotten.
        mapped.retain(|_| !self.content.changes.is_declared);
        match self.content.origin {
            Origin::Lists { .. } => lint::unused_glyphs(self.blocks(), document, &mapped, &self.fonts, with_encoded),
            Origin::Font { .. } => Vec::new(),
        }
    }

    fn check(&self) -> Vec<Diagnostic> {
        let mapped = mapped_codes(&self.settings.fonts);
        let mut mismatches = lint::lacking_glyphs(&self.proposed(), &mapped, &self.fonts, &self.content.properties);
        // A font for running text draws the encoded characters around a few additions, and the list need not name those.
        mismatches.extend(self.unused_glyphs(!self.content.changes.is_proposal));
        // The mismatches already name each character that would be borrowed.
        let stand_ins = self.stand_ins().into_iter().filter(|found| found.code != Rule::BorrowedGlyph.code());
        let mut restricted: Vec<_> =
            self.fonts.given.iter().filter_map(|font| lint::restricted_font(&font.face)).collect();
        restricted.dedup();
        let of_fonts = mismatches.into_iter().chain(stand_ins).chain(restricted);
        self.diagnostics_with(of_fonts.chain(self.data_findings()).chain(self.unused_data()))
    }

    fn check_with(&self, on_pages: Option<Vec<Diagnostic>>) -> Vec<Diagnostic> {
        let lacks_glyph = |code: &CodePoint| !code.is_encoded() && self.lacks_glyph(*code);
        let missing_in = |block: &Block| block.characters().map(|entry| entry.code).filter(lacks_glyph).collect();
        let (mut all, has_font) = (self.check(), !self.fonts.given.is_empty() || !self.fonts.sources.is_empty());
        let summary = (on_pages.is_some() || !has_font).then(|| {
            let missing = Vec::from_iter(self.blocks().iter().map(missing_in));
            self.reported(lint::missing_glyphs(self.blocks(), &missing, &[]).into_iter()).pop()
        });
        let summary = summary.flatten();
        let known = FxHashSet::from_iter(all.iter().map(|found| (found.line, &found.message)));
        // With a font, `check` names each character that lacks a glyph or borrows one.
        let is_new = |found: &Diagnostic| {
            let is_named = !self.fonts.given.is_empty()
                && (Some(found) == summary.as_ref() || found.code == Rule::BorrowedGlyph.code());
            !is_named && !known.contains(&(found.line, &found.message))
        };
        let more = on_pages.unwrap_or_else(|| Vec::from_iter(summary.clone()));
        let more = Vec::from_iter(more.into_iter().filter(is_new));
        all.extend(more);
        all.sort_by_key(|found| found.severity != Severity::Error);
        all
    }

    fn unused_data(&self) -> Vec<Diagnostic> {
        let (template, document) = (&self.design.template, &self.content.document);
        let is_shown = |property: &str| {
            let is_named = |text: &str| name_key(text).contains(&name_key(property));
            let charts = document.blocks.iter().flat_map(|block| SourceChart::all_of(self.context(), block));
            template.list.properties.iter().any(|name| is_named(name))
                || self.settings.style.highlights.iter().any(|highlight| is_named(&highlight.set))
                || (template.parts.radical_index && template.sources.script_of_strokes(property).is_some())
                || charts.into_iter().any(|chart| chart.shows(property))
        };
        let files = self.log.data_files.iter().filter_map(|file| file.finding(document, &is_shown));
        let mut by_label: FxHashMap<&str, Vec<_>> = FxHashMap::default();
        self.design
            .highlights
            .iter()
            .for_each(|highlight| by_label.entry(&highlight.label).or_default().push(highlight));
        let highlights = self.settings.style.highlights.iter().filter_map(|choice| {
            let own = by_label.get(choice.label());
            let tints = |range| own.into_iter().flatten().any(|highlight| highlight.overlaps(range));
            lint::idle_highlight(&choice.set, choice.location.as_ref(), document, tints)
        });
        let references = lint::references_without_characters(&self.content.properties.data, document, self.blocks());
        files.chain(highlights).chain(references).collect()
    }

    fn data_findings(&self) -> Vec<Diagnostic> {
        let Content { document, properties, .. } = &self.content;
        let base = self.content.base();
        lint::check_data(self.blocks(), &self.content.changes, document, base, properties)
    }
}

/// The ranges that glyphs were moved to.
fn mapped_codes(FontSettings { given, maps, .. }: &FontSettings) -> Vec<CodeRange> {
    given.iter().flat_map(|font| &font.remap.maps).chain(maps).map(|map| map.to).collect()
}
