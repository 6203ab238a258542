//! Points, rectangles and shapes on a page.

use serde::{Deserialize, Serialize};

use crate::template::Pt;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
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

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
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

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Moves each edge inwards by `by`, but by at most 40% of the shorter side. A negative `by` moves them outwards.
    pub fn inset(self, by: Pt) -> Self {
        let by = by.min(self.width() * 0.4).min(self.height() * 0.4);
        Self { left: self.left + by, top: self.top + by, right: self.right - by, bottom: self.bottom - by }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Shape {
    Line(Point, Point),
    Rect(Rect),
    /// A rectangle with rounded corners, and their radius.
    Rounded(Rect, Pt),
    Triangle([Point; 3]),
}

impl Shape {
    pub fn bounds(self) -> Rect {
        let at = |point: Point| Rect::new(point.x, point.y, Pt::ZERO, Pt::ZERO);
        match self {
            Self::Line(from, to) => at(from).union(at(to)),
            Self::Rect(rect) | Self::Rounded(rect, _) => rect,
            Self::Triangle([a, b, c]) => at(a).union(at(b)).union(at(c)),
        }
    }

    pub fn moved(self, by: Point) -> Self {
        match self {
            Self::Line(from, to) => Self::Line(from.moved(by), to.moved(by)),
            Self::Rect(rect) => Self::Rect(rect.moved(by)),
            Self::Rounded(rect, radius) => Self::Rounded(rect.moved(by), radius),
            Self::Triangle(corners) => Self::Triangle(corners.map(|corner| corner.moved(by))),
        }
    }
}
