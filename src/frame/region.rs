//! The areas of a page that mean something: cells, entries, links and lines.

use serde::{Deserialize, Serialize};

use super::{form_codes::FormCodes, geometry::Rect};
use crate::{font::MissingGlyph, unicode::CodePoint};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum LinkTarget {
    Character(CodePoint),
    /// A block, by its index among the printed blocks.
    Block(usize),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum RegionKind {
    Cell(CodePoint),
    Entry(CodePoint),
    /// The cell of a code that has no character.
    FreeCell(CodePoint),
    /// A heading that gets a bookmark with this title.
    Heading(String),
    /// The title on a title page or a cover.
    Title(String),
    Link(LinkTarget),
    Part(PagePart),
    /// A mark that stands where no font has the glyph.
    Missing(MissingGlyph),
    /// A chart glyph with its name. Only a tagged PDF has these.
    Glyph(String),
    Role(Role),
}

/// What an area is in a tagged PDF, where no other region says it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Role {
    /// Text that repeats at the top of pages.
    Header,
    /// The part of the header that names the section. On the section's first page, it is the heading.
    SectionName,
    /// The cells of a grid. Its labels stand above and to the left.
    Grid { columns: usize },
    /// An item of a list that is no character's entry, such as a reserved code.
    ListItem,
    /// The lines under a character's sources.
    EntryText,
}

/// The kinds of area that `diff` looks for on a page. The variant names are stored in PDFs, and must not change.
#[derive(Debug, Clone, PartialEq, Hash, Serialize, Deserialize)]
pub(crate) enum PagePart {
    Cell(CodePoint),
    /// The first line of an entry.
    Name(CodePoint),
    /// The first line of the entry of a reserved code point.
    Reserved(CodePoint),
    /// An ideograph with the glyphs of its sources.
    Ideograph(CodePoint),
    /// A cell in a table of forms: a joining form, a syllable or a conjunct.
    Form(Box<FormCodes>),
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
    /// A missing-glyph mark or a quoted glyph, which stands for this character in a text.
    Text(CodePoint),
    /// A reference of the source with this name.
    #[expect(clippy::box_collection, reason = "a thin pointer keeps the many regions of a book small")]
    Source(Box<String>),
    /// A footer that prints this subtitle.
    #[expect(clippy::box_collection, reason = "as for a source")]
    Subtitle(Box<String>),
}

impl PagePart {
    /// Whether the part says what an area means. Labels are stored apart, where earlier releases do not look.
    pub fn is_label(&self) -> bool {
        matches!(self, Self::Text(_) | Self::Source(_) | Self::Subtitle(_))
    }

    pub fn code(&self) -> Option<CodePoint> {
        match *self {
            Self::Cell(code) | Self::Name(code) | Self::Reserved(code) | Self::Ideograph(code) => Some(code),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Region {
    pub rect: Rect,
    pub kind: RegionKind,
}

impl Region {
    /// The kind of this region in the page map, or `None` if it is not among the map's areas.
    pub fn page_part(&self) -> Option<PagePart> {
        match self.kind {
            RegionKind::Cell(code) => Some(PagePart::Cell(code)),
            RegionKind::Part(ref part) if !part.is_label() => Some(part.clone()),
            _ => None,
        }
    }
}
