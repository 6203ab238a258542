//! Turns the items of a page into text, fills, strokes and clips, for either writer.

use super::text::{TextArranger, TextCanvas};
use crate::{
    error::Result,
    frame::{DASH_FRACTION, FrameItem, Point, Rect, Shape},
    template::{Colour, Pt},
};

#[derive(Clone, Copy)]
pub(super) enum PathStep {
    Move(Point),
    Line(Point),
    Cubic([Point; 3]),
    Close,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct StrokeStyle {
    pub width: Pt,
    pub colour: Colour,
    /// The length of a dash and of a gap. The line starts in the middle of a dash.
    pub dash: Option<[Pt; 2]>,
}

/// A page that is being drawn.
pub(super) trait Canvas: TextCanvas {
    fn fill(&mut self, path: &[PathStep], colour: Colour);
    /// Strokes `path`, and shows only what lies inside `clip`.
    fn stroke(&mut self, path: &[PathStep], style: StrokeStyle, clip: Option<&[PathStep]>);
}

/// Draws one item after another. Neighbours that are painted alike become one path.
pub(super) struct Painter<C: Canvas> {
    canvas: C,
    /// The shapes that are not drawn yet, and how they will be painted.
    waiting: Vec<Shape>,
    paint: Option<Paint>,
    text: TextArranger,
}

#[derive(Clone, Copy, PartialEq)]
enum Paint {
    Fill(Colour),
    Stroke(StrokeStyle),
}

impl<C: Canvas> Painter<C> {
    pub fn new(canvas: C) -> Self {
        Self { canvas, waiting: Vec::new(), paint: None, text: TextArranger::default() }
    }

    pub fn paint(&mut self, item: &FrameItem) -> Result<()> {
        if item.face().is_none() {
            self.text.flush(&mut self.canvas)?;
        }
        match *item {
            FrameItem::Text(ref run) => {
                self.flush();
                return self.text.add(&mut self.canvas, run);
            }
            FrameItem::Fill { shape, colour } => self.add(shape, Paint::Fill(colour)),
            FrameItem::Stroke { shape, width, colour, dash } => {
                let dash = dash.map(|period| [period * DASH_FRACTION, period * (1.0 - DASH_FRACTION)]);
                self.add(shape, Paint::Stroke(StrokeStyle { width, colour, dash }));
                if dash.is_some() {
                    self.flush();
                }
            }
            FrameItem::Hatch { shape, width, spacing, colour } if width > Pt::ZERO => {
                self.flush();
                let lines = path_of(hatching(shape.bounds().inset(-width), spacing));
                self.canvas.stroke(&lines, StrokeStyle { width, colour, dash: None }, Some(&path_of([shape])));
            }
            FrameItem::Hatch { .. } => {}
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<C> {
        self.flush();
        self.text.flush(&mut self.canvas)?;
        Ok(self.canvas)
    }

    fn add(&mut self, shape: Shape, paint: Paint) {
        if self.paint != Some(paint) {
            self.flush();
        }
        self.paint = Some(paint);
        self.waiting.push(shape);
    }

    fn flush(&mut self) {
        let Some(paint) = self.paint.take() else { return };
        // Viewers draw a hairline for a fill that has no area.
        let has_area = |shape: &Shape| shape.bounds().width() != Pt::ZERO && shape.bounds().height() != Pt::ZERO;
        match paint {
            Paint::Fill(colour) => self.canvas.fill(&path_of(self.waiting.drain(..).filter(has_area)), colour),
            Paint::Stroke(style) => self.canvas.stroke(&path_of(self.waiting.drain(..)), style, None),
        }
    }
}

fn path_of(shapes: impl IntoIterator<Item = Shape>) -> Vec<PathStep> {
    let mut path = Vec::new();
    for shape in shapes {
        match shape {
            Shape::Line(from, to) => polyline(&mut path, &[from, to]),
            Shape::Triangle(points) => polyline(&mut path, &points),
            Shape::Rect(rect) => polyline(&mut path, &corners(rect)),
            Shape::Rounded(rect, radius) => rounded_rect(&mut path, rect, radius),
        }
    }
    path
}

fn corners(Rect { left, top, right, bottom }: Rect) -> [Point; 4] {
    [Point::new(left, top), Point::new(right, top), Point::new(right, bottom), Point::new(left, bottom)]
}

/// Adds lines through `points` to `path`, and closes the shape if it has more than two points.
fn polyline(path: &mut Vec<PathStep>, points: &[Point]) {
    for (index, point) in points.iter().copied().enumerate() {
        path.push(if index == 0 { PathStep::Move(point) } else { PathStep::Line(point) });
    }
    if points.len() > 2 {
        path.push(PathStep::Close);
    }
}

fn rounded_rect(path: &mut Vec<PathStep>, rect: Rect, radius: Pt) {
    /// The distance from a corner to the Bézier control points of its quarter circle, in radii.
    const HANDLE: f32 = 0.448;
    let corners = corners(rect);
    for (index, corner) in corners.into_iter().enumerate() {
        let towards = |other: usize, share: f32| {
            let other = corners[other % 4];
            let part = radius / ((other.x - corner.x).abs() + (other.y - corner.y).abs()).max(radius) * share;
            Point::new(corner.x + (other.x - corner.x) * part, corner.y + (other.y - corner.y) * part)
        };
        let start = towards(index + 3, 1.0);
        path.push(if index == 0 { PathStep::Move(start) } else { PathStep::Line(start) });
        path.push(PathStep::Cubic([towards(index + 3, HANDLE), towards(index + 1, HANDLE), towards(index + 1, 1.0)]));
    }
    path.push(PathStep::Close);
}

/// The lines that hatch `area`. They are separate, because viewers show seams between the tiles of a PDF pattern.
fn hatching(area: Rect, spacing: Pt) -> impl Iterator<Item = Shape> {
    // Each line is y = x + offset.
    let steps =
        ((area.top - area.right) / spacing).ceil() as i32..=((area.bottom - area.left) / spacing).floor() as i32;
    steps.map(move |step| {
        let offset = spacing * step as f32;
        let (from, to) = (area.left.max(area.top - offset), area.right.min(area.bottom - offset));
        Shape::Line(Point::new(from, from + offset), Point::new(to, to + offset))
    })
}
