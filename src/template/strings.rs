//! The wording of a template. `templates/unicode.toml` has the English.

use serde::Deserialize;

use super::pattern::Pattern;
use crate::{document::Quotes, read::BlockNames};

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct Strings {
    pub language: String,
    pub copyright: Pattern,
    pub reserved: String,
    pub reserved_run: Pattern,
    pub variations: String,
    pub alternates: String,
    pub mixed: String,
    pub range: Pattern,
    pub no_glyphs: String,
    pub no_characters: String,
    pub contents: String,
    pub index: String,
    pub radical_index: String,
    pub changes: String,
    pub new_block: String,
    pub other_changes: String,
    pub look_alikes: String,
    pub no_look_alikes: String,
    pub sort_order: String,
    pub sort_legend: String,
    pub sort_places: [String; 7],
    pub specimen: String,
    pub sequences: String,
    pub provisional_sequences: String,
    pub source_headings: [String; 5],
    pub exemplars: [String; 5],
    pub lead_byte: String,
    pub coverage: String,
    pub coverage_headings: [String; 4],
    pub total: String,
    pub no_block: String,
    pub compared_with: String,
    pub gone: String,
    pub absent: String,
    pub empty: String,
    pub respaced: String,
    pub quotes_from: String,
    pub samples: String,
    pub metrics: String,
    pub measures: [String; 4],
    pub tables: [String; 3],
    pub joining_positions: [String; 4],
    pub new: String,
    pub changed: String,
    pub redrawn: String,
    pub repertoire: String,
    pub repertoire_parts: [String; 2],
    pub repertoire_headings: [String; 5],
    pub repertoire_notes: [String; 2],
    pub missing_glyph: String,
    pub missing_variant: String,
    pub control: String,
    pub noncharacter: String,
    pub no_name: String,
    pub quotes: Quotes,
    pub blocks: BlockNames,
    pub site: SiteStrings,
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct SiteStrings {
    pub title: String,
    pub blocks: String,
    pub headings: [String; 2],
    pub grid: String,
    pub names: String,
    pub search: String,
    pub search_hint: String,
    pub found: String,
    pub markers: [String; 8],
}

impl Strings {
    /// The name to print for an entry. The labels that the readers supply get this template's wording.
    pub fn name<'a>(&'a self, name: &'a str) -> &'a str {
        match name {
            "<control>" => &self.control,
            "<not a character>" => &self.noncharacter,
            "<no name>" => &self.no_name,
            _ => name,
        }
    }
}
