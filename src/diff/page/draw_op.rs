//! One thing that a page draws, in terms that can be compared from one file to another.

use std::{
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash},
    sync::Arc,
};

use hayro::kurbo::{Point, Rect, Vec2};
use smallvec::SmallVec;

/// Most operations are glyphs, which have three points.
pub(super) type Points = SmallVec<[[f32; 2]; 3]>;

/// One glyph, path or picture. Lengths are in points, with y down.
#[derive(Debug, Clone, Default)]
pub(crate) struct DrawOp {
    /// A hash of the outline or pixels, independent of position and size.
    pub shape: u64,
    pub pen: Pen,
    /// The points that fix the position and size. For a glyph, they are its origin and two corners of its em square.
    pub points: Points,
    /// The bounds of what is drawn, or `None` if nothing is.
    pub ink: Option<Rect>,
    /// The text of a glyph, which may be empty. `None` for anything that is not a glyph.
    pub text: Option<Arc<str>>,
    /// The advance of a glyph in ems, if the PDF's font states it.
    pub advance: Option<f32>,
    /// Whether `shape` and `pen` miss something, such as a pattern or a mask, so that pixels must be compared.
    pub needs_pixels: bool,
}

/// How a path or glyph is painted.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Pen {
    /// A hash of all the paint settings.
    pub settings: u64,
    pub colour: [u8; 4],
    /// The stroke width, or zero for a fill.
    pub width: f32,
}

impl DrawOp {
    /// A hash of the shape and the paint, without the position and size.
    pub fn appearance(&self) -> u64 {
        self.shape ^ self.pen.settings
    }

    fn has_same_position(&self, other: &Self) -> bool {
        let mut coordinates = self.points.as_flattened().iter().zip(other.points.as_flattened());
        coordinates.all(|(a, b)| (a - b).abs() <= TOLERANCE)
    }

    /// Whether both are glyphs for the same text, and their ink is so far apart that no picture is needed.
    pub fn is_plainly_other_glyph(&self, other: &Self) -> bool {
        const PLAIN: f64 = 0.5;
        let covers = |a: Rect, b: Rect| a.inflate(PLAIN, PLAIN).contains_rect(b);
        let is_apart = self.ink.zip(other.ink).is_some_and(|(a, b)| !covers(a, b) || !covers(b, a));
        is_apart && self.text.is_some() && self.text == other.text
    }

    /// Whether `other` has the same outline, at any size and in any place.
    pub fn is_scaled(&self, other: &Self) -> bool {
        const TOLERANCE: f64 = 0.004;
        // A glyph's hash covers its whole outline, but that of a path only the kinds of its segments.
        let (Some(a), Some(b), None) = (self.ink, other.ink, self.advance) else { return self.shape == other.shape };
        let share = |[x, y]: &[f32; 2], ink: Rect| {
            (Point::new((*x).into(), (*y).into()) - ink.origin()) / ink.size().max_side().max(1.0)
        };
        let mut points = self.points.iter().zip(&other.points);
        self.shape == other.shape && points.all(|(own, others)| (share(own, a) - share(others, b)).hypot() <= TOLERANCE)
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

/// The largest shift, in points, that does not count as a move.
pub(crate) const TOLERANCE: f32 = 0.14;

/// Whether both lists draw the same things in the same places. If not, their pixels may still be the same.
pub(crate) fn are_alike(old: &[DrawOp], new: &[DrawOp]) -> bool {
    let is_alike = |(a, b): (&DrawOp, &DrawOp)| {
        a.appearance() == b.appearance() && !a.needs_pixels && !b.needs_pixels && a.has_same_position(b)
    };
    old.len() == new.len() && old.iter().zip(new).all(is_alike)
}

/// Whether a line or letter has kept its place but changed its weight or colour.
/// A comparison of pixels could mistake that for a small shift.
pub(crate) fn is_restyled(old: &[DrawOp], new: &[DrawOp]) -> bool {
    const WIDTH_TOLERANCE: f32 = 0.02;
    const COLOUR_TOLERANCE: u8 = 4;
    const NEAR: f64 = 1.0;
    let covers = |a: Rect, b: Rect| a.inflate(NEAR, NEAR).contains_rect(b);
    let has_same_bounds =
        |(a, b): &(&DrawOp, &DrawOp)| a.ink.zip(b.ink).is_some_and(|(a, b)| covers(a, b) && covers(b, a));
    let differs = |(a, b): (&DrawOp, &DrawOp)| {
        (a.pen.width - b.pen.width).abs() > WIDTH_TOLERANCE
            || a.pen.colour.iter().zip(b.pen.colour).any(|(a, b)| a.abs_diff(b) > COLOUR_TOLERANCE)
    };
    old.len() == new.len() && old.iter().zip(new).filter(has_same_bounds).any(differs)
}

pub(crate) fn ink_of(ops: &[DrawOp]) -> Option<Rect> {
    ops.iter().filter_map(|op| op.ink).reduce(|a, b| a.union(b))
}

pub(crate) fn hash_of(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
