//! One line of a names list as a node of its syntax tree. The builder lowers it, and the edit layer changes it.

use super::{
    line::{ParsedLine, parse_line},
    token::{LineFinding, Repairs},
};
use crate::{
    document::{Annotation, SourceLocation},
    unicode::CodePoint,
};

pub(crate) struct ListLine<'a> {
    /// The line as it was typed, without the white space at its end.
    pub text: &'a str,
    pub location: SourceLocation,
    pub(super) parsed: Result<ParsedLine<'a>, LineFinding>,
    pub(super) repairs: Repairs,
}

impl<'a> ListLine<'a> {
    pub fn parse((location, text): (SourceLocation, &'a str)) -> Self {
        let (text, repairs) = (text.trim_end(), Repairs::default());
        Self { text, parsed: parse_line(text, &location, &repairs), location, repairs }
    }

    /// `None` for a line that cannot be read.
    pub fn parsed(&self) -> Option<&ParsedLine<'a>> {
        self.parsed.as_ref().ok()
    }

    pub fn annotation(&self) -> Option<&Annotation> {
        if let ParsedLine::Annotation(annotation) = self.parsed()? { Some(annotation) } else { None }
    }

    /// The code of a name line.
    pub fn character(&self) -> Option<CodePoint> {
        if let ParsedLine::Entry(entry) = self.parsed()? { Some(entry.code) } else { None }
    }

    pub fn subheader(&self) -> Option<&'a str> {
        if let ParsedLine::Subheader(title) = self.parsed()? { Some(title) } else { None }
    }
}
