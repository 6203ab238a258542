//! One character of a names list, with its name and annotations.

use std::hash::Hash;

use super::{
    annotation::{Annotation, Mapping, Request, Variation},
    location::{Located, SourceLocation},
};
use crate::unicode::CodePoint;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Entry {
    pub code: CodePoint,
    /// The name as printed. A pseudo-name such as `<control>` keeps its angle brackets.
    pub name: String,
    pub kind: EntryKind,
    /// `(comment)`, `(comment) *` or `*` after the name, which only ISO style prints.
    pub iso_comment: Option<String>,
    pub annotations: Vec<Located<Annotation>>,
    pub location: SourceLocation,
}

impl Entry {
    pub fn new(code: CodePoint, name: String, kind: EntryKind, location: &SourceLocation) -> Self {
        Self { code, name, kind, iso_comment: None, annotations: Vec::new(), location: location.clone() }
    }

    /// The annotations, without their places in the source.
    pub fn annotation_values(&self) -> impl Iterator<Item = &Annotation> {
        self.annotations.iter().map(|annotation| &annotation.value)
    }

    /// The annotations that a chart shows, each with its index among all. A request for a new glyph is no remark.
    pub fn shown_annotations(&self) -> impl Iterator<Item = (usize, &Annotation)> {
        self.annotation_values().enumerate().filter(|(_, own)| own.request() != Some(Request::NewGlyph))
    }

    /// What the entry says. Two entries can say the same in different places.
    pub fn content(&self) -> impl Eq + Hash {
        (self.code, &self.name, self.kind, &self.iso_comment, Vec::from_iter(self.annotation_values()))
    }

    pub fn variations(&self) -> impl Iterator<Item = &Variation> {
        self.annotation_values().filter_map(|annotation| match annotation {
            Annotation::Variation(variation) => Some(variation),
            _ => None,
        })
    }

    /// Whether the name is one of [`stand_in_name`]. No encoded letter or mark is named by its code.
    pub fn has_stand_in_name(&self) -> bool {
        self.name.contains('-')
            && [false, true].iter().any(|is_mark| self.name.ends_with(&stand_in_name("", *is_mark, self.code)))
    }

    /// Whether this entry is a character to draw, and not a reserved code or a noncharacter.
    pub fn is_character(&self) -> bool {
        matches!(self.kind, EntryKind::Character | EntryKind::Control)
    }

    /// The decomposition in UnicodeData's form: codes without a name, and a tag unless it is canonical.
    pub fn decomposition(&self) -> Option<Mapping> {
        self.annotation_values().find_map(|annotation| {
            let (mapping, tag) = match annotation {
                Annotation::Decomposition(mapping) => (mapping, None),
                Annotation::Compatibility(mapping) => (mapping, Some(mapping.tag.clone().unwrap_or("compat".into()))),
                _ => return None,
            };
            let codes: Vec<String> = mapping.parts().0.iter().map(CodePoint::to_string).collect();
            (!codes.is_empty()).then(|| Mapping { tag, text: codes.join(" ") })
        })
    }
}

/// The word for a character of which nothing more is known.
pub(crate) fn plain_kind(is_mark: bool) -> &'static str {
    if is_mark { "COMBINING SIGN" } else { "LETTER" }
}

/// The name that a new project gives to a glyph that has none.
pub(crate) fn stand_in_name(script: &str, is_mark: bool, code: CodePoint) -> String {
    format!("{script} {}-{code}", plain_kind(is_mark))
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum EntryKind {
    Character,
    Control,
    Noncharacter,
    Reserved,
}

impl EntryKind {
    /// The kind of an entry. A pseudo-name may be translated, so the code decides when the pseudo-name is not known.
    pub fn of(code: CodePoint, name: &str) -> Self {
        let Some(label) = name.strip_prefix('<').map(str::to_lowercase) else {
            return Self::Character;
        };
        match label.as_str() {
            _ if ["reserv", "réserv", "riserv", "unassigned"].iter().any(|stem| label.starts_with(stem)) => {
                Self::Reserved
            }
            "control>" => Self::Control,
            "not a character>" | "noncharacter>" => Self::Noncharacter,
            _ if code.is_control() => Self::Control,
            _ if code.is_noncharacter() => Self::Noncharacter,
            _ if code.is_encoded() || code.is_private_use() => Self::Character,
            _ => Self::Reserved,
        }
    }
}
