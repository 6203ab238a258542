//! The areas of a page that mean something: cells, entries, links and lines.

use super::geometry::Rect;
use crate::unicode::CodePoint;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum LinkTarget {
    Character(CodePoint),
    /// By its place among the printed blocks.
    Block(usize),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum RegionKind {
    Cell(CodePoint),
    Entry(CodePoint),
    /// Something to bookmark.
    Heading(String),
    Link(LinkTarget),
    Part(PagePart),
}

/// What `diff` needs to find on a page. The names are stored in PDFs, and must not change.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum PagePart {
    Cell(CodePoint),
    /// The first line of an entry.
    Name(CodePoint),
    /// The same for a reserved code.
    Reserved(CodePoint),
    /// An ideograph with the glyphs of its sources.
    Ideograph(CodePoint),
    /// Holds a symbol that belongs to no character.
    Aside,
    Note,
    Variation,
    Subheader,
    Notice,
    /// The rest of the line above.
    Continued,
    /// The place of a chart glyph.
    Symbol,
    /// What changes when pages only move: footers, page numbers, dates and tabs.
    Furniture,
}

impl PagePart {
    pub fn code(self) -> Option<CodePoint> {
        match self {
            Self::Cell(code) | Self::Name(code) | Self::Reserved(code) | Self::Ideograph(code) => Some(code),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Region {
    pub rect: Rect,
    pub kind: RegionKind,
}

impl Region {
    /// What the page map calls this region, if it lists it.
    pub fn page_part(&self) -> Option<PagePart> {
        match self.kind {
            RegionKind::Cell(code) => Some(PagePart::Cell(code)),
            RegionKind::Part(part) => Some(part),
            RegionKind::Entry(_) | RegionKind::Heading(_) | RegionKind::Link(_) => None,
        }
    }
}
