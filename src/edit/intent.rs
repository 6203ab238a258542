//! What an author can ask to change.

use std::{collections::BTreeSet, mem::discriminant, path::PathBuf};

use serde::{Deserialize, Serialize};

use crate::{
    document::{Annotation, Mapping},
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
    /// With its own name, an encoded character is listed so that it can be changed.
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
    /// Chooses a glyph in the font with this index, by its name or by the code that it has there, as in `U+E000`.
    SetGlyph {
        code: CodePoint,
        font: usize,
        glyph: String,
        /// With this, it is the glyph of a variation sequence.
        selector: Option<CodePoint>,
    },
    SetProperty {
        code: CodePoint,
        property: String,
        value: String,
    },
    SetTitle(String),
    /// Renames the block that starts at this code.
    RenameBlock {
        code: CodePoint,
        name: String,
    },
    /// An index past the last sample adds one.
    SetSample {
        index: usize,
        text: String,
        caption: String,
    },
    SetTables(Vec<String>),
    SetIndexes(Vec<String>),
    /// All the lines that correct the sort order.
    SetSortOrder(Vec<String>),
    /// Chooses the look-alikes that the table shows for a character. `None` goes back to the closest ones.
    SetLookAlikes {
        code: CodePoint,
        shown: Option<Vec<CodePoint>>,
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
    /// All of these in their order, or none.
    Several(Vec<Edit>),
}

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Deserialize, Serialize)]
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
    /// A font that draws its characters even if another font has them.
    FirstFont,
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

    pub(super) fn is_of_heading(&self) -> bool {
        matches!(self, Self::SetTitle(_) | Self::RenameBlock { .. })
    }

    pub(super) fn is_move(&self) -> bool {
        matches!(self, Self::Move(_) | Self::MakeRoom(_))
    }

    /// The single edits, in batches. A batch does one kind of thing to different characters, so the chart is loaded
    /// once for all of it.
    pub(super) fn batches(&self) -> Vec<Vec<&Self>> {
        let Self::Several(edits) = self else { return vec![vec![self]] };
        let (mut batches, mut codes) = (Vec::<Vec<&Self>>::new(), BTreeSet::new());
        for edit in edits.iter().flat_map(Self::batches).flatten() {
            match (batches.last_mut(), edit.character()) {
                (Some(batch), Some(code)) if batch[0].is_like(edit) && codes.insert(code) => batch.push(edit),
                (_, code) => {
                    codes = BTreeSet::from_iter(code);
                    batches.push(vec![edit]);
                }
            }
        }
        batches
    }

    fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::SetAnnotations { kind, .. }, Self::SetAnnotations { kind: other, .. }) => kind == other,
            (Self::SetGlyph { font, .. }, Self::SetGlyph { font: other, .. }) => font == other,
            (Self::RemoveCharacter { .. }, _) => false,
            _ => discriminant(self) == discriminant(other),
        }
    }
}

impl AnnotationKind {
    /// The kind of an annotation, and the text that [`Edit::SetAnnotations`] takes for it.
    pub fn with_text(annotation: &Annotation) -> Option<(Self, String)> {
        let text = match annotation {
            Annotation::Alias(text) | Annotation::FormalAlias(text) | Annotation::Comment { text, .. } => text.clone(),
            Annotation::CrossReference { target, .. } => format!("U+{target}"),
            Annotation::FreeCrossReference(text) => format!("x {text}"),
            Annotation::Decomposition(Mapping { tag: None, text }) => text.clone(),
            Annotation::Decomposition(Mapping { tag, text }) | Annotation::Compatibility(Mapping { tag, text }) => {
                format!("<{}> {text}", tag.as_deref().unwrap_or("compat"))
            }
            Annotation::Variation(own) => format!("{} {} {}", own.base, own.selector, own.description().trim_start()),
            _ => return None,
        };
        Some((Self::of(annotation)?, text))
    }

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
