//! What Unihan says of an ideograph.

use super::{code::CodePoint, properties::Properties, tree::Block};

/// Each source with its Unihan property. The first six have fixed places in the main block.
pub(crate) const SOURCES: [(&str, &str); 11] = [
    ("G", "kIRG_GSource"),
    ("H", "kIRG_HSource"),
    ("T", "kIRG_TSource"),
    ("J", "kIRG_JSource"),
    ("K", "kIRG_KSource"),
    ("V", "kIRG_VSource"),
    ("M", "kIRG_MSource"),
    ("KP", "kIRG_KPSource"),
    ("U", "kIRG_USource"),
    ("UK", "kIRG_UKSource"),
    ("S", "kIRG_SSource"),
];

impl Properties {
    /// Each by its place in `SOURCES`, with its reference.
    pub fn sources(&self, code: CodePoint) -> impl Iterator<Item = (usize, &str)> {
        let reference = move |(index, (_, property)): (usize, &(&str, &str))| {
            Some((index, self.data.get(property, code).filter(|text| !text.is_empty())?))
        };
        SOURCES.iter().enumerate().filter_map(reference)
    }

    /// Whether the block is printed as a chart of sources.
    pub fn has_sources(&self, block: &Block) -> bool {
        let has_data = SOURCES.iter().any(|(_, property)| self.data.runs(property).next().is_some());
        has_data && block.code_page.is_none() && block.range.codes().any(|code| self.sources(code).next().is_some())
    }
}

/// Ideographs and Hangul syllables are named by rule, and get no name lines.
pub(crate) fn has_derived_name(code: CodePoint, name: &str) -> bool {
    ["CJK UNIFIED IDEOGRAPH-", "TANGUT IDEOGRAPH-"].iter().any(|prefix| name.starts_with(prefix))
        || (name.starts_with("HANGUL SYLLABLE ") && code.is_standard())
}
