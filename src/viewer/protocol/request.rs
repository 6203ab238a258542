//! What the page asks.

use serde::Deserialize;

use crate::{
    compile::{OutputFormat, PieceKind},
    edit::Edit,
    unicode::CodePoint,
};

/// The requests up to `shaped` are about the chart. The others need the project's files, so only the browser edition
/// answers them. `paths` are the names of the files that travel beside a request.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Request {
    /// The preview waits for a version other than `after`.
    State {
        after: Option<u64>,
    },
    /// The findings of the last save.
    Problems,
    Search {
        text: String,
    },
    Outline {
        section: String,
    },
    /// A page as SVG. `number` counts from 1.
    Page {
        section: String,
        number: usize,
    },
    /// The PDF of one section, or of the whole chart.
    Pdf {
        section: Option<String>,
    },
    Character {
        code: CodePoint,
    },
    Glyph {
        code: CodePoint,
    },
    Thumbnail {
        code: CodePoint,
    },
    Shaped {
        text: String,
        right_to_left: Option<bool>,
    },
    /// Writes and removes files. With `is_whole`, these are all the files, and the last chart is forgotten.
    Update {
        version: u64,
        environment: Environment,
        paths: Vec<String>,
        removed: Vec<String>,
        is_whole: bool,
    },
    Tabs,
    Text {
        path: String,
        name: String,
    },
    Marks,
    Line {
        name: String,
        line: u32,
    },
    Form,
    Edit {
        edit: Edit,
    },
    Open {
        paths: Vec<String>,
        intent: Intent,
    },
    Renumber {
        name: String,
        map: String,
    },
    /// The whole chart, or only some pieces. `name` is the project's name, which the file's name starts with.
    Download {
        name: String,
        format: OutputFormat,
        only: Option<PieceKind>,
    },
    Zip {
        name: String,
    },
    Compare {
        paths: Vec<String>,
    },
}

/// What a computer would say of itself.
#[derive(Clone, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Environment {
    pub today: String,
    pub locale: String,
}

/// Where the user wants the files to go.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Intent {
    /// "Open files", while a project of the user's own is shown.
    Open,
    /// "Open files", while a sample is shown. It is also the answer that the files are a new project.
    LeaveSample,
    /// A file of the same name is replaced.
    Add,
    /// The answer that the project is to keep its files too.
    Beside,
    /// The answer that the files take the place of the project's list or font.
    Replace,
    /// The file is to be the base of the present project.
    Base,
}
