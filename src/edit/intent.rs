//! What an author can ask to change.

use std::path::PathBuf;

use serde::Deserialize;

use crate::{
    document::Annotation,
    read::{Column, ListLine},
    unicode::{CodeMap, CodePoint},
};

/// One change, in the author's terms. An empty text removes what it would set.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Edit {
    /// Writes a project file and a list of the font's glyphs. `at` is the first proposed code.
    Start {
        script: String,
        font: Option<PathBuf>,
        at: Option<CodePoint>,
    },
    AddCharacter {
        code: CodePoint,
        name: String,
    },
    RemoveCharacter {
        code: CodePoint,
    },
    RenameCharacter {
        code: CodePoint,
        name: String,
    },
    /// Replaces the character's annotations of one kind. Each text is written as in a cell of a spreadsheet.
    SetAnnotations {
        code: CodePoint,
        kind: AnnotationKind,
        texts: Vec<String>,
    },
    /// Sets the subheader that stands before the character.
    SetSubheader {
        code: CodePoint,
        title: String,
    },
    /// Chooses a glyph by its name, in the font with this index.
    SetGlyph {
        code: CodePoint,
        font: usize,
        glyph: String,
    },
    SetProperty {
        code: CodePoint,
        property: String,
        value: String,
    },
    /// An index past the last sample adds one.
    SetSample {
        index: usize,
        text: String,
        caption: String,
    },
    /// All the moves happen at once.
    Move(#[cfg_attr(test, ts(type = "string[]"))] Vec<CodeMap>),
    /// Frees a code. The characters from there to the next free code move up by one.
    MakeRoom(CodePoint),
    SetTemplate(String),
    SetPaper(String),
    SetBase(String),
    SetChangedOnly(bool),
    SetMaps {
        font: usize,
        maps: Vec<String>,
    },
    /// Makes the project use a file or folder. Paths are written as in the project file.
    AddFile {
        path: String,
        role: FileRole,
    },
    ReplaceFile {
        old: String,
        new: String,
    },
    /// Makes the project stop using a file, or all that is in a folder. This path starts at the top of the world.
    RemoveFile(PathBuf),
}

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum AnnotationKind {
    FormalAlias,
    Alias,
    Comment,
    CrossReference,
    Decomposition,
    Variation,
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum FileRole {
    List,
    Data,
    Font,
    FontList,
    Exemplars,
    Annotations,
}

impl Edit {
    /// The one character that this edit is about.
    pub(super) fn character(&self) -> Option<CodePoint> {
        match self {
            Self::AddCharacter { code, .. }
            | Self::RemoveCharacter { code }
            | Self::RenameCharacter { code, .. }
            | Self::SetAnnotations { code, .. }
            | Self::SetSubheader { code, .. }
            | Self::SetGlyph { code, .. }
            | Self::SetProperty { code, .. } => Some(*code),
            _ => None,
        }
    }

    pub(super) fn is_move(&self) -> bool {
        matches!(self, Self::Move(_) | Self::MakeRoom(_))
    }
}

impl AnnotationKind {
    pub(super) fn of(annotation: &Annotation) -> Option<Self> {
        Some(match annotation {
            Annotation::FormalAlias(_) => Self::FormalAlias,
            Annotation::Alias(_) => Self::Alias,
            Annotation::Comment { .. } => Self::Comment,
            Annotation::CrossReference { .. } | Annotation::FreeCrossReference(_) => Self::CrossReference,
            Annotation::Decomposition(_) | Annotation::Compatibility(_) => Self::Decomposition,
            Annotation::Variation(_) => Self::Variation,
            _ => return None,
        })
    }

    pub(super) fn of_line(line: &ListLine) -> Option<Self> {
        line.annotation().and_then(Self::of)
    }

    pub(super) fn column(self) -> Column {
        Column::ANNOTATIONS[self as usize].clone()
    }
}
