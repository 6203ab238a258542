//! The things that a page draws.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::geometry::{Point, Rect, Shape};
use crate::{
    font::{Face, TextGlyph},
    template::{Colour, Pt},
};

/// The share of a dashed line that is drawn.
pub(crate) const DASH_FRACTION: f32 = 0.6;

/// Glyphs of one font on one baseline.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct TextRun<F = Arc<Face>> {
    pub face: F,
    pub size: Pt,
    /// The horizontal scale.
    pub stretch: f32,
    pub colour: Colour,
    pub text: String,
    pub glyphs: Vec<TextGlyph>,
    pub origin: Point,
    /// The distance from `origin` to where the next glyph would go.
    pub width: Pt,
}

impl TextRun {
    /// Whether glyphs in this style that start `at` this point can be added to the run.
    pub fn is_continued_by(&self, face: &Arc<Face>, size: Pt, stretch: f32, colour: Colour, at: Point) -> bool {
        let has_same_style =
            Arc::ptr_eq(&self.face, face) && (self.size, self.stretch, self.colour) == (size, stretch, colour);
        has_same_style && self.origin.y == at.y && (at.x - self.origin.x - self.width).abs() < Pt(0.01)
    }
}

impl<F> TextRun<F> {
    pub fn text_of(&self, glyph: &TextGlyph) -> &str {
        self.text.get(glyph.text.start as usize..glyph.text.end as usize).unwrap_or_default()
    }

    pub fn with_face<G>(self, face: G) -> TextRun<G> {
        let Self { size, stretch, colour, text, glyphs, origin, width, .. } = self;
        TextRun { face, size, stretch, colour, text, glyphs, origin, width }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum FrameItem<F = Arc<Face>> {
    Text(TextRun<F>),
    Fill {
        shape: Shape,
        colour: Colour,
    },
    /// An outline. `dash` is the distance from one dash to the next; the first dash is centred on the start.
    Stroke {
        shape: Shape,
        width: Pt,
        colour: Colour,
        dash: Option<Pt>,
    },
    /// Hatching: lines that go down to the right at 45 degrees. The lines of neighbouring shapes line up.
    Hatch {
        shape: Shape,
        width: Pt,
        spacing: Pt,
        colour: Colour,
    },
}

impl<F> FrameItem<F> {
    pub fn map_text<G>(self, map: impl FnOnce(TextRun<F>) -> TextRun<G>) -> FrameItem<G> {
        match self {
            Self::Text(run) => FrameItem::Text(map(run)),
            Self::Fill { shape, colour } => FrameItem::Fill { shape, colour },
            Self::Stroke { shape, width, colour, dash } => FrameItem::Stroke { shape, width, colour, dash },
            Self::Hatch { shape, width, spacing, colour } => FrameItem::Hatch { shape, width, spacing, colour },
        }
    }
}

impl FrameItem {
    pub fn face(&self) -> Option<&Arc<Face>> {
        if let Self::Text(run) = self { Some(&run.face) } else { None }
    }

    /// The bounds of what this item draws, or `None` if it draws nothing.
    pub fn ink(&self) -> Option<Rect> {
        match self {
            Self::Fill { shape, .. } | Self::Hatch { shape, .. } => Some(shape.bounds()),
            Self::Stroke { shape, width, .. } => Some(shape.bounds().inset(-*width / 2.0)),
            Self::Text(run) => {
                let mut pen = 0.0;
                let inks = run.glyphs.iter().filter_map(|glyph| {
                    pen += glyph.advance;
                    Some(run.face.ink(glyph.id)?.moved(pen - glyph.advance + glyph.x_offset, glyph.y_offset))
                });
                let (ink, across) = (inks.reduce(|a, b| a.union(b))?, run.size * run.stretch);
                let (left, top) = (run.origin.x + across * ink.left, run.origin.y - run.size * ink.top);
                Some(Rect::new(left, top, across * ink.width(), run.size * ink.height()))
            }
        }
    }

    pub fn shift(&mut self, by: Point) {
        match self {
            Self::Text(run) => run.origin = run.origin.moved(by),
            Self::Fill { shape, .. } | Self::Stroke { shape, .. } | Self::Hatch { shape, .. } => {
                *shape = shape.moved(by)
            }
        }
    }
}
