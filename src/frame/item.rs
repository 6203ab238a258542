//! The things that a page draws.

use std::sync::Arc;

use super::geometry::{Point, Rect, Shape};
use crate::{
    font::{Face, TextGlyph},
    template::{Colour, Pt},
};

/// Glyphs of one font on one baseline.
#[derive(Clone)]
pub(crate) struct TextRun {
    pub face: Arc<Face>,
    pub size: Pt,
    /// The horizontal scale.
    pub stretch: f32,
    pub colour: Colour,
    pub origin: Point,
    /// The distance from `origin` to where the next glyph would go.
    pub width: Pt,
    pub text: String,
    pub glyphs: Vec<TextGlyph>,
}

#[derive(Clone)]
pub(crate) enum FrameItem {
    Text(TextRun),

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
                Some(Rect::new(
                    run.origin.x + across * ink.left,
                    run.origin.y - run.size * ink.top,
                    across * ink.width(),
                    run.size * ink.height(),
                ))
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
