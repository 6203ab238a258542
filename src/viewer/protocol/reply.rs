//! What the page is told.

use serde::Serialize;

use super::forms::{FontGlyph, Form, Mark, PropertyValue, Row, SortChain, Tab};
use crate::{compile::OutputFormat, document::Diagnostic, edit::AnnotationKind, font::Metrics, unicode::CodePoint};

/// A request gets the reply of its own name, if there is one. Otherwise it gets `changes` if it edits the project, and
/// else `file`. Any request can get `failure`.
#[derive(Serialize)]
#[serde(tag = "is", rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Reply {
    /// `version` is that of the files, and `chart` that of the files which the chart in view was made from.
    State {
        version: u64,
        chart: u64,
        is_outdated: bool,
        title: Option<String>,
        sections: Vec<Section>,
    },
    Problems(Problems),
    Typed {
        codes: Vec<CodePoint>,
    },
    Standard {
        sections: Vec<Section>,
    },
    /// `next` is the code that a new row is offered. `scripts` has the first code and the name of each block that is
    /// not the standard's, and whether a header gives that name.
    Rows {
        rows: Vec<Row>,
        next: Option<CodePoint>,
        title: String,
        scripts: Vec<(CodePoint, String, bool)>,
    },
    /// `count` also counts those that are left out.
    Properties {
        count: usize,
        values: Vec<PropertyValue>,
    },
    FontGlyphs {
        count: usize,
        units_per_em: f32,
        glyphs: Vec<FontGlyph>,
    },
    Search {
        count: usize,
        results: Vec<SearchResult>,
    },
    Outline(Outline),
    Character(Box<Character>),
    Similar {
        by_shape: Vec<LookAlike>,
        by_name: Vec<LookAlike>,
    },
    /// `lines` are the author's corrections. `count` also counts the characters that are left out of `chains`.
    SortOrder {
        chains: Vec<SortChain>,
        count: usize,
        lines: Vec<String>,
    },
    Update,
    /// `base` is the path of the base, which must not be edited.
    Tabs {
        tabs: Vec<Tab>,
        base: Option<String>,
    },
    /// The opened files could mean several things. The page asks, and opens them again with the answer as its intent.
    Question {
        text: String,
    },
    /// `locked` says why the text cannot be edited, if it cannot.
    Text {
        text: String,
        locked: Option<&'static str>,
    },
    Marks {
        marks: Vec<Mark>,
    },
    /// The character that the line defines, or else the section that it is in.
    Line {
        code: Option<CodePoint>,
        section: Option<String>,
    },
    Form(Form),
    /// Files for the page to store. With `new_project`, they are all the files of a project of that name.
    Changes {
        paths: Vec<String>,
        removed: Vec<String>,
        new_project: Option<String>,
        notes: Vec<String>,
        #[serde(skip)]
        contents: Vec<Vec<u8>>,
    },
    /// A file to show or to save. `notes` say what the user should know about it. The whole chart comes with all its
    /// `problems` instead.
    File {
        name: String,
        media_type: &'static str,
        notes: Vec<String>,
        problems: Option<Problems>,
        #[serde(skip)]
        content: Vec<u8>,
    },
    Failure {
        error: String,
    },
}

impl Reply {
    pub fn file(stem: &str, format: OutputFormat, content: impl Into<Vec<u8>>, notes: Vec<String>) -> Self {
        Self::named_file(format!("{stem}.{}", format.extension()), format.media_type(), content.into(), notes)
    }

    pub fn named_file(name: String, media_type: &'static str, content: Vec<u8>, notes: Vec<String>) -> Self {
        Self::File { name, media_type, notes, problems: None, content }
    }

    /// The JSON, and the files that travel beside it.
    pub fn into_parts(self) -> (String, Vec<Vec<u8>>) {
        let json = serde_json::to_string(&self).expect("a reply has no map, so no key can be refused");
        match self {
            Self::Changes { contents, .. } => (json, contents),
            Self::File { content, .. } => (json, vec![content]),
            _ => (json, Vec::new()),
        }
    }
}

/// A block, or the specimen, which has no range.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Section {
    pub id: String,
    pub name: String,
    /// The name of its PDF.
    pub file: String,
    pub range: Option<(CodePoint, CodePoint)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Problem {
    pub diagnostic: Diagnostic,
    /// The line that it is about.
    pub source: Option<String>,
    /// The character that it is about.
    pub code: Option<CodePoint>,
    pub remedy: Option<Remedy>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Problems {
    /// Why the last save makes no chart.
    pub failure: Option<String>,
    pub count: usize,
    pub problems: Vec<Problem>,
    /// False if the chart is so large that its pages are checked only when it is printed.
    pub is_complete: bool,
    /// What mends the failure.
    pub remedy: Option<Remedy>,
}

/// What mends a problem: an edit, or the form in which the author can choose one.
#[derive(Serialize)]
#[serde(tag = "by", rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Remedy {
    Rename { code: CodePoint, name: String },
    Annotate { code: CodePoint, kind: AnnotationKind, texts: Vec<String>, right: String },
    Move { from: CodePoint, to: CodePoint },
    Glyphs,
    Properties,
    Samples,
    Files,
    Base,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SearchResult {
    pub code: CodePoint,
    pub name: Option<String>,
    pub alias: Option<String>,
    pub in_font: Option<String>,
}

/// A section's page size, the clickable areas of each page, and the codes that the last save changed.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Outline {
    pub width: f32,
    pub height: f32,
    pub pages: Vec<Vec<Area>>,
    pub changed: Vec<CodePoint>,
}

/// The kind, the code, and then left, top, width and height.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Area(
    #[cfg_attr(test, ts(type = r#""cell" | "free" | "entry" | "link""#))] pub &'static str,
    pub CodePoint,
    pub f32,
    pub f32,
    pub f32,
    pub f32,
);

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Character {
    pub code: CodePoint,
    pub character: Option<char>,
    pub name: Option<String>,
    pub block: Option<String>,
    /// Each has its marker, and its text in pieces. A piece with a code is a link.
    pub annotations: Vec<(Option<String>, Vec<TextPiece>)>,
    /// The family, the file and the glyph.
    pub font: Option<(String, String, Metrics)>,
    pub is_boxed: bool,
    pub is_encoded: bool,
    pub is_new: bool,
    /// What the table of look-alikes shows, if the author has made a choice.
    pub look_alikes: Option<Vec<LookAlike>>,
    /// Labels and values.
    pub properties: Vec<(String, String)>,
    pub is_guessed: bool,
    pub derived: Vec<DerivedValue>,
    /// The file, the first line and the text of the lines that define it.
    pub source: Option<(String, u32, String)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct TextPiece {
    pub text: String,
    pub code: Option<CodePoint>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct DerivedValue {
    pub label: String,
    pub value: String,
    pub reason: String,
    pub is_doubtful: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct LookAlike {
    pub code: CodePoint,
    pub name: String,
    pub script: String,
}
