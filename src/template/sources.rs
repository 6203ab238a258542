//! The values of a template for source charts and IVD charts. `templates/unicode.toml` explains each one.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::values::{Count, Pt, Size};
use crate::unicode::{CodePoint, CodeRange};

/// The table whose values each script starts from.
pub(super) const DEFAULT_SCRIPT: &str = "default";

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct SourcesStyle {
    pub code_width: Size,
    pub place_width: Size,
    pub wide_place_width: Size,
    pub row_height: Size,
    pub glyph_size: Size,
    pub code_baseline: Pt,
    pub strokes_baseline: Pt,
    pub glyph_baseline: Pt,
    pub reference_baseline: Pt,
    pub radical_centre: Pt,
    pub strokes_indent: Pt,
    pub boxes: BTreeMap<CodePoint, Count<1, 16>>,
    pub scripts: BTreeMap<String, SourceScript>,
}

impl SourcesStyle {
    pub fn script(&self, prefix: &str) -> Option<&SourceScript> {
        self.scripts.get(prefix).or_else(|| self.scripts.get(DEFAULT_SCRIPT))
    }

    /// The prefix of the script whose radicals and strokes `property` gives, if it gives any.
    pub fn script_of_strokes<'a>(&'a self, property: &'a str) -> Option<&'a str> {
        let listed = self.scripts.iter().find(|(_, script)| script.strokes.iter().any(|own| own == property));
        let usual =
            || ["_RSUnicode", "_Rad"].iter().find_map(|ending| property.strip_prefix('k')?.strip_suffix(ending));
        listed.map(|(prefix, _)| prefix.as_str()).or_else(usual)
    }
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct SourceScript {
    pub chart: bool,
    pub order: Vec<String>,
    pub places: Vec<String>,
    pub strokes: Vec<String>,
    radicals: Vec<CodeRange>,
    radical_forms: BTreeMap<String, CodePoint>,
}

impl SourceScript {
    /// The character that shows the radical `number`, such as `120` or `120'`.
    pub fn radical(&self, number: &str) -> Option<CodePoint> {
        let numbered =
            || self.radicals.iter().flat_map(|range| range.codes()).nth(number.parse::<usize>().ok()?.checked_sub(1)?);
        self.radical_forms.get(number).copied().or_else(numbered)
    }
}

#[derive(Debug, Clone, Deserialize)]
pub(crate) struct IvdStyle {
    pub place_width: Size,
    pub row_height: Size,
    pub glyph_size: Size,
    pub glyph_baseline: Pt,
    pub caption_baseline: Pt,
}
