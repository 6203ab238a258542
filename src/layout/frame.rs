//! What a page is made of. The origin is at the top left, and y grows downwards.

use std::sync::Arc;

use crate::{
    font::{Face, TextGlyph},
    template::{Colour, Pt},
    unicode::CodePoint,
};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Point {
    pub x: Pt,
    pub y: Pt,
}

impl Point {
    pub fn new(x: Pt, y: Pt) -> Self {
        Self { x, y }
    }

    pub fn moved(self, by: Self) -> Self {
        Self::new(self.x + by.x, self.y + by.y)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Rect {
    pub left: Pt,
    pub top: Pt,
    pub right: Pt,
    pub bottom: Pt,
}

impl Rect {
    pub fn new(left: Pt, top: Pt, width: Pt, height: Pt) -> Self {
        Self { left, top, right: left + width, bottom: top + height }
    }

    pub fn width(self) -> Pt {
        self.right - self.left
    }

    pub fn height(self) -> Pt {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        Point::new((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    pub fn moved(self, by: Point) -> Self {
        Self::new(self.left + by.x, self.top + by.y, self.width(), self.height())
    }

    /// Never past its own middle.
    pub fn inset(self, by: Pt) -> Self {
        let by = by.min(self.width() * 0.4).min(self.height() * 0.4);
        Self { left: self.left + by, top: self.top + by, right: self.right - by, bottom: self.bottom - by }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Line(Point, Point),
    Rect(Rect),
    Rounded(Rect, Pt),
    Triangle([Point; 3]),
}

/// Glyphs of one font on one baseline.
#[derive(Clone)]
pub(crate) struct TextRun {
    pub face: Arc<Face>,
    pub size: Pt,
    /// The horizontal scale.
    pub stretch: f32,
    pub colour: Colour,
    pub origin: Point,
    /// Where the next glyph would go.
    pub width: Pt,
    pub text: String,
    pub glyphs: Vec<TextGlyph>,
}

#[derive(Clone)]
pub(crate) enum FrameItem {
    Text(TextRun),
    Packed(Box<super::packed::PackedItems>),
    Fill {
        shape: Shape,
        colour: Colour,
    },
    /// `dash` is the length from one dash to the next; the first is centred on the start.
    Stroke {
        shape: Shape,
        width: Pt,
        colour: Colour,
        dash: Option<Pt>,
    },
    /// Lines that fall to the right at 45 degrees. They run on from one shape to the next.
    Hatch {
        shape: Shape,
        width: Pt,
        spacing: Pt,
        colour: Colour,
    },
}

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

#[derive(Clone, Default)]
pub(crate) struct Frame {
    /// In painting order.
    pub items: Vec<FrameItem>,
    pub regions: Vec<Region>,
}

impl Frame {
    pub fn fill(&mut self, shape: Shape, colour: Colour) {
        self.items.push(FrameItem::Fill { shape, colour });
    }

    /// A width of nothing draws nothing.
    pub fn stroke(&mut self, shape: Shape, width: Pt, colour: Colour) {
        if width > Pt::ZERO {
            self.items.push(FrameItem::Stroke { shape, width, colour, dash: None });
        }
    }

    pub fn region(&mut self, rect: Rect, kind: RegionKind) {
        self.regions.push(Region { rect, kind });
    }

    /// Says what this frame, a line with its baseline at y = 0, is.
    pub fn describe_line(&mut self, part: PagePart, width: Pt, size: Pt) {
        let rect = Rect::new(Pt::ZERO, -size * 0.5, width, size * 0.8);
        self.regions.insert(0, Region { rect, kind: RegionKind::Part(part) });
    }

    pub fn place(&mut self, mut other: Self, at: Point) {
        other.shift(at);
        self.items.append(&mut other.items);
        self.regions.append(&mut other.regions);
    }

    pub fn shift(&mut self, by: Point) {
        for region in &mut self.regions {
            region.rect = region.rect.moved(by);
        }
        for item in &mut self.items {
            match item {
                FrameItem::Text(run) => run.origin = run.origin.moved(by),
                FrameItem::Packed(packed) => packed.offset = packed.offset.moved(by),
                FrameItem::Fill { shape, .. } | FrameItem::Stroke { shape, .. } | FrameItem::Hatch { shape, .. } => {
                    *shape = match *shape {
                        Shape::Line(from, to) => Shape::Line(from.moved(by), to.moved(by)),
                        Shape::Rect(rect) => Shape::Rect(rect.moved(by)),
                        Shape::Rounded(rect, radius) => Shape::Rounded(rect.moved(by), radius),
                        Shape::Triangle(corners) => Shape::Triangle(corners.map(|corner| corner.moved(by))),
                    }
                }
            }
        }
    }
}
