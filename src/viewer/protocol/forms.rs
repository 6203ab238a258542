//! What the forms and the editor of the browser edition show.

use serde::Serialize;

use crate::{document::Severity, edit::AnnotationKind, unicode::CodePoint};

/// A character of the author's own lists.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Row {
    pub code: CodePoint,
    pub name: String,
    /// The subheader that starts here.
    pub subheader: Option<String>,
    pub annotations: Vec<(AnnotationKind, String)>,
    pub is_encoded: bool,
    /// Whether one of the author's fonts draws it.
    pub has_glyph: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct PropertyValue {
    pub code: CodePoint,
    pub name: String,
    /// The short name of the property.
    pub property: &'static str,
    pub label: String,
    pub value: String,
    pub reason: String,
    /// The encoded character that the value is taken from.
    pub model: Option<CodePoint>,
    pub is_doubtful: bool,
    pub is_stated: bool,
    /// Whether the value says that the property does not apply.
    pub is_default: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct FontGlyph {
    /// What an edit calls it.
    pub key: String,
    pub name: Option<String>,
    /// Its code in the font itself.
    pub code: Option<CodePoint>,
    /// The outline as an SVG path, in font units with y up.
    pub path: String,
    /// Its left, bottom, right and top, in font units.
    pub ink: [f32; 4],
    /// The first character of the list that has it.
    pub owner: Option<CodePoint>,
}

/// A text of the editor. `name` is what findings call it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Tab {
    pub name: String,
    pub path: String,
}

/// A finding on a line of the tab `name`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Mark {
    pub name: String,
    pub line: u32,
    pub column: u32,
    pub severity: Severity,
    pub message: String,
}

/// The present settings, and what there is to choose from.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Form {
    pub templates: Vec<String>,
    pub papers: Vec<&'static str>,
    pub fonts: Vec<FormFont>,
    pub template: Option<String>,
    pub paper: Option<String>,
    pub base: Option<String>,
    pub changed_only: bool,
    /// The codes and the caption of each.
    pub samples: Vec<(Vec<CodePoint>, String)>,
    pub tables: Vec<String>,
    pub indexes: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct FormFont {
    pub name: String,
    pub maps: Vec<String>,
}

/// Texts that sort one after the other. `place` says where they stand, unless one of them is fixed.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SortChain {
    pub place: Option<String>,
    pub items: Vec<SortItem>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SortItem {
    /// How it differs from the one before it, such as `<`.
    pub sign: &'static str,
    pub codes: Vec<CodePoint>,
    pub name: String,
    pub is_fixed: bool,
}
