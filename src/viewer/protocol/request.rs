//! What the page asks.

use serde::Deserialize;

use crate::{
    compile::{OutputFormat, PieceKind},
    edit::Edit,
    unicode::CodePoint,
};

/// The requests up to `typed` are about the chart. The others need the project's files, so only the browser edition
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
    /// The encoded characters that are closest to a proposed one.
    Similar {
        code: CodePoint,
    },
    /// The same as `thumbnail`, but of the encoded character, whatever the draft has at its code.
    Encoded {
        code: CodePoint,
    },
    Shaped {
        text: String,
        right_to_left: Option<bool>,
    },
    /// The codes of a text that was typed as characters, as codes, or with the keys of the user's font.
    Typed {
        text: String,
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
    /// The blocks of the standard.
    Standard,
    Rows,
    SortOrder,
    /// The properties of one character, or else the doubtful ones of all.
    Properties {
        code: Option<CodePoint>,
    },
    /// The first `count` glyphs of a font whose names or codes hold `filter`.
    FontGlyphs {
        font: usize,
        filter: String,
        count: usize,
    },
    Remove {
        code: CodePoint,
    },
    /// Gives each code, or its variant with `selector`, the glyph that has this key in `font_glyphs`.
    Pick {
        font: usize,
        glyphs: Vec<(CodePoint, String)>,
        selector: Option<CodePoint>,
    },
    /// Gives a character the drawing that travels beside the request.
    Draw {
        code: CodePoint,
    },
    /// Cells of a spreadsheet. Rows without codes go to the rows from `at` on, and then to the next free codes.
    Paste {
        text: String,
        at: Option<CodePoint>,
    },
    /// A new project: of additions and changes, or else of the new `script` whose glyphs are in `paths`.
    Start {
        script: Option<String>,
        at: Option<CodePoint>,
        paths: Vec<String>,
    },
    /// The whole chart, or only some pieces. `name` is the project's name, which the file's name starts with.
    /// `block` is the first code of the one block that is wanted.
    Download {
        name: String,
        format: OutputFormat,
        only: Option<PieceKind>,
        block: Option<CodePoint>,
        dpi: Option<u16>,
    },
    /// A zip of all that a proposal needs.
    Submission {
        name: String,
    },
    /// A zip with a PDF for each block.
    Split {
        name: String,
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
