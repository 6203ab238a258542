//! The areas of a page that mean something: cells, entries, links and lines.

use super::{form_codes::FormCodes, geometry::Rect};
use crate::{font::MissingGlyph, unicode::CodePoint};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum LinkTarget {
    Character(CodePoint),
    /// A block, by its index among the printed blocks.
    Block(usize),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum RegionKind {
    Cell(CodePoint),
    Entry(CodePoint),
    /// A heading that gets a bookmark with this title.
    Heading(String),
    Link(LinkTarget),
    Part(PagePart),
    /// A mark that stands where no font has the glyph.
    Missing(MissingGlyph),
}

/// The kinds of area that `diff` looks for on a page. The variant names are stored in PDFs, and must not change.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum PagePart {
    Cell(CodePoint),
    /// The first line of an entry.
    Name(CodePoint),
    /// The first line of the entry of a reserved code point.
    Reserved(CodePoint),
    /// An ideograph with the glyphs of its sources.
    Ideograph(CodePoint),
    /// A cell in a table of forms: a joining form, a syllable or a conjunct.
    Form(FormCodes),
    /// An area whose symbol is not a character's own glyph, such as the radical beside an ideograph.
    Aside,
    Note,
    Variation,
    Subheader,
    Notice,
    /// The continuation of a wrapped line.
    Continued,
    /// The place of a chart glyph.
    Symbol,
    /// Content that changes when a page only moves: footers, page numbers, dates and tabs.
    #[serde(rename = "Furniture")]
    Footer,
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
    /// The kind of this region in the page map, or `None` if the map does not list it.
    pub fn page_part(&self) -> Option<PagePart> {
        match self.kind {
            RegionKind::Cell(code) => Some(PagePart::Cell(code)),
            RegionKind::Part(part) => Some(part),
            RegionKind::Entry(_) | RegionKind::Heading(_) | RegionKind::Link(_) | RegionKind::Missing(_) => None,
        }
    }
}
