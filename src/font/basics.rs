//! The small types that every part of the font code uses.

use std::fmt::Display;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub(crate) struct GlyphId(pub u16);

impl From<GlyphId> for skrifa::GlyphId {
    fn from(glyph: GlyphId) -> Self {
        glyph.0.into()
    }
}

/// A bounding box, with y up.
#[derive(Debug, Clone, Copy, Default, PartialEq, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Bounds {
    pub left: f32,
    pub bottom: f32,
    pub right: f32,
    pub top: f32,
}

impl Bounds {
    pub fn of_rect(rect: kurbo::Rect) -> Self {
        Self { left: rect.x0 as f32, bottom: rect.y0 as f32, right: rect.x1 as f32, top: rect.y1 as f32 }
    }

    pub fn width(self) -> f32 {
        self.right - self.left
    }

    pub fn height(self) -> f32 {
        self.top - self.bottom
    }

    pub fn centre_x(self) -> f32 {
        (self.left + self.right) / 2.0
    }

    pub fn centre_y(self) -> f32 {
        (self.bottom + self.top) / 2.0
    }

    pub fn moved(self, x: f32, y: f32) -> Self {
        Self { left: self.left + x, bottom: self.bottom + y, right: self.right + x, top: self.top + y }
    }

    pub fn scaled(self, by: f32) -> Self {
        Self { left: self.left * by, bottom: self.bottom * by, right: self.right * by, top: self.top * by }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            bottom: self.bottom.min(other.bottom),
            right: self.right.max(other.right),
            top: self.top.max(other.top),
        }
    }
}

/// The message for a font that is broken, and not only of a kind that is not supported.
pub(crate) fn damaged(problem: impl Display) -> String {
    format!("this font is damaged ({problem}); export it again from your font editor")
}
