//! Says what kind of line a text is, for code that edits a names list as text.

use super::{
    line::{ParsedLine, parse_line},
    token::Repairs,
};
use crate::{
    document::SourceLocation,
    unicode::{CodePoint, CodeRange},
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LineKind {
    /// A remark or an empty line.
    Remark,
    Header(CodeRange),
    Subheader,
    Name(CodePoint),
    /// An annotation, a notice, or a line that cannot be read.
    Annotation,
    Other,
}

impl LineKind {
    pub fn of(line: &str) -> Self {
        match parse_line(line.trim_end(), &SourceLocation::whole_file(""), &Repairs::default()) {
            Ok(ParsedLine::Ignored) => Self::Remark,
            Ok(ParsedLine::BlockHeader(block)) => Self::Header(block.range),
            Ok(ParsedLine::Subheader(_)) => Self::Subheader,
            Ok(ParsedLine::Entry(entry)) => Self::Name(entry.code),
            Ok(ParsedLine::Annotation(_) | ParsedLine::Unmarked { .. }) | Err(_) => Self::Annotation,
            Ok(_) => Self::Other,
        }
    }
}
