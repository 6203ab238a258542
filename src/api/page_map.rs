//! Where the cells and lines of a rendering are. [`Rendering::page_map`](crate::Rendering::page_map) gives the pages.
//!
//! Lengths are in points (1/72 inch), from the top left corner of the paper.

use crate::{
    frame::{self, PagePart, Rect},
    template::Paper,
};

/// One page of a rendering.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Page {
    /// The page number as it is printed, such as `iv` or `12`.
    pub label: String,
    /// The width of the paper.
    pub width: f32,
    /// The height of the paper.
    pub height: f32,
    /// The name of the block that the page belongs to. A title page or an index has none.
    pub block: Option<String>,
    /// The page's areas in reading order. A glyph follows the cell or line that holds it.
    pub areas: Vec<Area>,
}

/// A rectangle of a page that holds one cell, line or glyph.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Area {
    /// What stands in the rectangle.
    pub kind: AreaKind,
    /// The code point of a cell, a name line or an ideograph.
    pub code: Option<u32>,
    /// The distance from the left edge of the paper.
    pub left: f32,
    /// The distance from the top edge of the paper.
    pub top: f32,
    /// The width of the rectangle.
    pub width: f32,
    /// The height of the rectangle.
    pub height: f32,
}

/// What an [`Area`] holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AreaKind {
    /// The cell of a character in a grid.
    Cell,
    /// The first line of a character's entry.
    Name,
    /// The first line of the entry of a reserved code.
    Reserved,
    /// An ideograph with the glyphs of its sources.
    Ideograph,
    /// The first line of an annotation.
    Annotation,
    /// The first line of a variation sequence or an alternate glyph.
    Variation,
    /// The first line of a subheader.
    Subheader,
    /// The first line of a notice that belongs to the block or a subheader.
    Notice,
    /// The rest of the line above.
    Continuation,
    /// A chart glyph.
    Glyph,
    /// Holds a glyph that belongs to no entry.
    Aside,
    /// Something that changes when pages only move: a footer, a page number, a date or a thumb tab.
    Footer,
    /// A cell in a table of joining forms, syllables or conjuncts.
    Form,
}

impl Page {
    pub(super) fn of(page: &frame::Page, paper: Paper) -> Self {
        let areas = page.frame.regions().filter_map(|region| Area::of(region.page_part()?, region.rect));
        Self {
            label: page.number.to_string(),
            width: paper.width.0,
            height: paper.height.0,
            block: page.block.as_ref().map(|block| block.name.clone()),
            areas: areas.collect(),
        }
    }
}

impl Area {
    fn of(part: PagePart, rect: Rect) -> Option<Self> {
        let kind = match part {
            PagePart::Cell(_) => AreaKind::Cell,
            PagePart::Name(_) => AreaKind::Name,
            PagePart::Reserved(_) => AreaKind::Reserved,
            PagePart::Ideograph(_) => AreaKind::Ideograph,
            PagePart::Note => AreaKind::Annotation,
            PagePart::Variation => AreaKind::Variation,
            PagePart::Subheader => AreaKind::Subheader,
            PagePart::Notice => AreaKind::Notice,
            PagePart::Continued => AreaKind::Continuation,
            PagePart::Symbol => AreaKind::Glyph,
            PagePart::Form(_) => AreaKind::Form,
            PagePart::Aside => AreaKind::Aside,
            PagePart::Footer => AreaKind::Footer,
            PagePart::Text(_) | PagePart::Source(_) | PagePart::Subtitle(_) => return None,
        };
        let code = part.code().map(|code| code.value());
        Some(Self { kind, code, left: rect.left.0, top: rect.top.0, width: rect.width().0, height: rect.height().0 })
    }
}
