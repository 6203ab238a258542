//! One thing that a page draws, in terms that can be compared from one file to another.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

use hayro::kurbo::{Point, Rect, Vec2};

/// One glyph, path or picture. Lengths are in points, with y down.
#[derive(Debug, Clone)]
pub(crate) struct DrawOp {
    /// A hash of its outline or pixels, whatever their place and size.
    pub shape: u64,
    pub pen: Pen,
    /// What fixes its place and size. For a glyph, its origin and the ends of its em.
    pub points: Vec<[f32; 2]>,
    /// `None` if it draws nothing.
    pub ink: Option<Rect>,
    /// Only glyphs have any, though it may be empty.
    pub text: Option<Arc<str>>,
    /// Whether `shape` and `pen` leave something out, so that only pixels can tell.
    pub is_opaque: bool,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Pen {
    /// A hash of all its settings.
    pub settings: u64,
    pub colour: [u8; 4],
    /// Zero for a fill.
    pub width: f32,
}

impl DrawOp {
    /// A hash of all but its place and size.
    pub fn appearance(&self) -> u64 {
        self.shape ^ self.pen.settings
    }

    fn has_place_of(&self, other: &Self) -> bool {
        let mut coordinates = self.points.as_flattened().iter().zip(other.points.as_flattened());
        coordinates.all(|(a, b)| (a - b).abs() <= TOLERANCE)
    }

    pub fn origin(&self) -> Point {
        self.points.first().map_or(Point::ZERO, |[x, y]| Point::new((*x).into(), (*y).into()))
    }

    /// The font size of a glyph.
    pub fn size(&self) -> f64 {
        self.points.get(2).map_or(0.0, |[x, y]| Point::new((*x).into(), (*y).into()).distance(self.origin()))
    }

    pub fn moved(mut self, by: Vec2) -> Self {
        self.points.iter_mut().for_each(|point| *point = [point[0] + by.x as f32, point[1] + by.y as f32]);
        self.ink = self.ink.map(|ink| ink + by);
        self
    }
}

/// Nothing that is drawn this near to where it was has moved.
pub(crate) const TOLERANCE: f32 = 0.14;

pub(crate) fn are_alike(old: &[DrawOp], new: &[DrawOp]) -> bool {
    let is_alike = |(a, b): (&DrawOp, &DrawOp)| {
        a.appearance() == b.appearance() && !a.is_opaque && !b.is_opaque && a.has_place_of(b)
    };
    old.len() == new.len() && old.iter().zip(new).all(is_alike)
}

/// Whether a line or letter has kept its place but has another weight or colour, which in pixels can pass for a shift.
pub(crate) fn is_restyled(old: &[DrawOp], new: &[DrawOp]) -> bool {
    const WIDTH: f32 = 0.02;
    const COLOUR: u8 = 4;
    const NEAR: f64 = 1.0;
    let is_twin = |(a, b): &(&DrawOp, &DrawOp)| {
        a.ink
            .zip(b.ink)
            .is_some_and(|(a, b)| a.inflate(NEAR, NEAR).contains_rect(b) && b.inflate(NEAR, NEAR).contains_rect(a))
    };
    let differs = |(a, b): (&DrawOp, &DrawOp)| {
        (a.pen.width - b.pen.width).abs() > WIDTH
            || a.pen.colour.iter().zip(b.pen.colour).any(|(a, b)| a.abs_diff(b) > COLOUR)
    };
    old.len() == new.len() && old.iter().zip(new).filter(is_twin).any(differs)
}

pub(crate) fn ink_of(ops: &[DrawOp]) -> Option<Rect> {
    ops.iter().filter_map(|op| op.ink).reduce(|a, b| a.union(b))
}

pub(crate) fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
