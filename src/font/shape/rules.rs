//! Says which glyphs the shaping rules of a font act on.

use std::collections::BTreeSet;

use rustybuzz::ttf_parser::{
    self, LazyArray16,
    gpos::PositioningSubtable,
    gsub::SubstitutionSubtable,
    opentype_layout::{ChainedContextLookup, ContextLookup, LayoutTable, Script, SequenceLookupRecord},
};

use crate::font::basics::GlyphId;

/// A font's GSUB and GPOS tables, in that order.
pub(crate) struct Rules<'a>(pub(super) [Option<LayoutTable<'a>>; 2]);

/// One entry in the script list of a table.
pub(crate) struct ScriptRules {
    pub tag: [u8; 4],
    /// How many of its lookups act on the glyphs in question.
    pub lookups: usize,
}

impl Rules<'_> {
    pub const TABLES: [[u8; 4]; 2] = [*b"GSUB", *b"GPOS"];

    /// Whether the font has a substitution feature with this tag.
    pub fn substitutes_by(&self, tag: [u8; 4]) -> bool {
        self.0[0].is_some_and(|table| table.features.into_iter().any(|feature| feature.tag.to_bytes() == tag))
    }

    pub fn feature_tags(&self) -> BTreeSet<[u8; 4]> {
        self.0.iter().flatten().flat_map(|table| table.features).map(|feature| feature.tag.to_bytes()).collect()
    }

    /// Whether the substitution feature `tag` has a rule that starts at `glyph`.
    pub fn substitutes(&self, tag: [u8; 4], glyph: GlyphId) -> bool {
        let features = self.0[0].into_iter().flat_map(|table| table.features);
        let mut lookups =
            features.filter(|feature| feature.tag.to_bytes() == tag).flat_map(|found| found.lookup_indices);
        lookups.any(|lookup| self.acts_on(0, lookup, &[glyph]))
    }

    /// Whether any feature has a substitution that starts at one of `glyphs`.
    pub fn substitutes_any(&self, glyphs: &[GlyphId]) -> bool {
        let features = self.0[0].into_iter().flat_map(|table| table.features);
        let lookups = BTreeSet::from_iter(features.flat_map(|feature| feature.lookup_indices));
        lookups.into_iter().any(|lookup| self.acts_on(0, lookup, glyphs))
    }

    /// Whether a contextual substitution goes back to a glyph that it has passed. If the text has become shorter by
    /// then, rustybuzz may copy a glyph over its neighbour.
    pub fn steps_back(&self) -> bool {
        let steps_back = |steps: LazyArray16<SequenceLookupRecord>| {
            !steps.into_iter().is_sorted_by(|a, b| a.sequence_index < b.sequence_index)
        };
        let lookups = self.0[0].into_iter().flat_map(|table| table.lookups);
        lookups.flat_map(|lookup| lookup.subtables.into_iter()).any(|subtable| match subtable {
            SubstitutionSubtable::Context(context) => match context {
                ContextLookup::Format1 { sets, .. } | ContextLookup::Format2 { sets, .. } => {
                    (0..sets.len()).filter_map(|index| sets.get(index)).flatten().any(|rule| steps_back(rule.lookups))
                }
                ContextLookup::Format3 { lookups, .. } => steps_back(lookups),
            },
            SubstitutionSubtable::ChainContext(context) => match context {
                ChainedContextLookup::Format1 { sets, .. } | ChainedContextLookup::Format2 { sets, .. } => {
                    (0..sets.len()).filter_map(|index| sets.get(index)).flatten().any(|rule| steps_back(rule.lookups))
                }
                ChainedContextLookup::Format3 { lookups, .. } => steps_back(lookups),
            },
            _ => false,
        })
    }

    /// The script list of the table at this index in [`Self::TABLES`], with what each script does to `glyphs`.
    pub fn scripts(&self, table: usize, glyphs: &[GlyphId]) -> Vec<ScriptRules> {
        let Some(layout) = self.0[table] else { return Vec::new() };
        let describe = |script: Script| {
            let language = script.default_language.into_iter();
            let indices = language.flat_map(|found| found.feature_indices.into_iter().chain(found.required_feature));
            let features = indices.filter_map(|index| layout.features.get(index));
            let lookups: BTreeSet<u16> = features.flat_map(|feature| feature.lookup_indices).collect();
            let lookups = lookups.into_iter().filter(|lookup| self.acts_on(table, *lookup, glyphs)).count();
            ScriptRules { tag: script.tag.to_bytes(), lookups }
        };
        layout.scripts.into_iter().map(describe).collect()
    }

    /// Whether this lookup of the table has a rule that starts at one of `glyphs`.
    pub fn acts_on(&self, table: usize, lookup: u16, glyphs: &[GlyphId]) -> bool {
        let Some(lookup) = self.0[table].and_then(|layout| layout.lookups.get(lookup)) else { return false };
        let coverage = |index: u16| match table {
            0 => lookup.subtables.get::<SubstitutionSubtable>(index).map(|subtable| subtable.coverage()),
            _ => lookup.subtables.get::<PositioningSubtable>(index).map(|subtable| subtable.coverage()),
        };
        let mut coverages = (0..lookup.subtables.len()).filter_map(coverage);
        coverages.any(|coverage| glyphs.iter().any(|glyph| coverage.contains(ttf_parser::GlyphId(glyph.0))))
    }
}
