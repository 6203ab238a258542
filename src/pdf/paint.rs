//! Draws the items of a page on a krilla surface.

use std::ops::Range;

use krilla::{
    color::{luma, rgb},
    geom::{self, Path, PathBuilder, Transform},
    paint::{Fill, FillRule, Paint, Stroke, StrokeDash},
    surface::{Location, Surface},
    text::{Glyph, GlyphId},
};

use super::fonts::EmbeddedFonts;
use crate::{
    error::Result,
    font::TextGlyph,
    frame::{FrameItem, Point, Rect, Shape, TextRun},
    template::{Colour, Pt},
};

#[derive(Default)]
pub(super) struct Painter {
    pub fonts: EmbeddedFonts,
}

impl Painter {
    pub fn paint(&mut self, surface: &mut Surface, items: &[FrameItem]) -> Result<()> {
        for batch in items.chunk_by(can_share_path) {
            let shapes = batch.iter().filter_map(|item| match item {
                FrameItem::Fill { shape, .. } | FrameItem::Stroke { shape, .. } | FrameItem::Hatch { shape, .. } => {
                    Some(*shape)
                }
                FrameItem::Text(_) => None,
            });
            match &batch[0] {
                FrameItem::Text(run) => self.text(surface, run)?,

                FrameItem::Fill { colour, .. } => {
                    set_fill(surface, *colour);
                    draw(surface, shapes);
                }
                FrameItem::Stroke { width, colour, dash, .. } => {
                    set_stroke(surface, *width, *colour, *dash);
                    draw(surface, shapes);
                }
                FrameItem::Hatch { width, spacing, colour, .. } => {
                    shapes.for_each(|shape| hatch(surface, shape, *width, *spacing, *colour))
                }
            }
        }
        Ok(())
    }

    fn text(&mut self, surface: &mut Surface, run: &TextRun) -> Result<()> {
        let font = self.fonts.font_for(run)?;
        set_fill(surface, run.colour);
        let (x, y) = rounded(run.origin);
        if run.stretch == 1.0 {
            surface.draw_glyphs(geom::Point::from_xy(x, y), &run.glyphs, font, &run.text, run.size.0, false);
        } else {
            surface.push_transform(&Transform::from_row(run.stretch, 0.0, 0.0, 1.0, x, y));
            surface.draw_glyphs(geom::Point::from_xy(0.0, 0.0), &run.glyphs, font, &run.text, run.size.0, false);
            surface.pop();
        }
        Ok(())
    }
}

impl Glyph for TextGlyph {
    fn glyph_id(&self) -> GlyphId {
        GlyphId::new(self.id.0.into())
    }

    fn text_range(&self) -> Range<usize> {
        self.text.start as usize..self.text.end as usize
    }

    fn x_advance(&self, size: f32) -> f32 {
        self.advance * size
    }

    fn x_offset(&self, size: f32) -> f32 {
        self.x_offset * size
    }

    fn y_offset(&self, size: f32) -> f32 {
        self.y_offset * size
    }

    fn y_advance(&self, _: f32) -> f32 {
        0.0
    }

    fn location(&self) -> Option<Location> {
        None
    }
}

/// Whether two items can be drawn as one path: fills of one colour, or solid strokes of one width and colour.
fn can_share_path(a: &FrameItem, b: &FrameItem) -> bool {
    match (a, b) {
        (
            FrameItem::Stroke { width, colour, dash: None, .. },
            FrameItem::Stroke { width: other_width, colour: other_colour, dash: None, .. },
        ) => (width, colour) == (other_width, other_colour),
        (FrameItem::Fill { colour, .. }, FrameItem::Fill { colour: other, .. }) => colour == other,
        _ => false,
    }
}

/// Rounds `point` to 1/64 pt. The difference is invisible, and the numbers in the file stay short.
fn rounded(point: Point) -> (f32, f32) {
    ((point.x.0 * 64.0).round() / 64.0, (point.y.0 * 64.0).round() / 64.0)
}

fn paint_of(Colour([red, green, blue]): Colour) -> Paint {
    if red == green && green == blue { luma::Color::new(red).into() } else { rgb::Color::new(red, green, blue).into() }
}

fn set_fill(surface: &mut Surface, colour: Colour) {
    surface.set_stroke(None);
    surface.set_fill(Some(Fill { paint: paint_of(colour), ..Fill::default() }));
}

fn set_stroke(surface: &mut Surface, width: Pt, colour: Colour, dash: Option<Pt>) {
    const DASH_FRACTION: f32 = 0.6;
    let dash = dash.map(|Pt(period)| StrokeDash {
        array: vec![period * DASH_FRACTION, period * (1.0 - DASH_FRACTION)],
        offset: period * DASH_FRACTION / 2.0,
    });
    surface.set_fill(None);
    surface.set_stroke(Some(Stroke { paint: paint_of(colour), width: width.0, dash, ..Stroke::default() }));
}

fn draw(surface: &mut Surface, shapes: impl Iterator<Item = Shape>) {
    if let Some(path) = path_of(shapes) {
        surface.draw_path(&path);
    }
}

fn path_of(shapes: impl Iterator<Item = Shape>) -> Option<Path> {
    let mut path = PathBuilder::new();
    for shape in shapes {
        match shape {
            Shape::Line(from, to) => polyline(&mut path, &[from, to]),
            Shape::Triangle(points) => polyline(&mut path, &points),
            Shape::Rect(rect) => polyline(&mut path, &corners(rect)),
            Shape::Rounded(rect, radius) => rounded_rect(&mut path, rect, radius),
        }
    }
    path.finish()
}

fn corners(Rect { left, top, right, bottom }: Rect) -> [Point; 4] {
    [Point::new(left, top), Point::new(right, top), Point::new(right, bottom), Point::new(left, bottom)]
}

/// Adds lines through `points` to `path`, and closes the shape if it has more than two points.
fn polyline(path: &mut PathBuilder, points: &[Point]) {
    for (index, (x, y)) in points.iter().copied().map(rounded).enumerate() {
        if index == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
    }
    if points.len() > 2 {
        path.close();
    }
}

fn rounded_rect(path: &mut PathBuilder, rect: Rect, radius: Pt) {
    /// The distance from a corner to the Bézier control points of its quarter circle, in radii.
    const HANDLE: f32 = 0.448;
    let corners = corners(rect);
    for (index, corner) in corners.into_iter().enumerate() {
        let towards = |other: usize, share: f32| {
            let other = corners[other % 4];
            let part = radius / ((other.x - corner.x).abs() + (other.y - corner.y).abs()).max(radius) * share;
            rounded(Point::new(corner.x + (other.x - corner.x) * part, corner.y + (other.y - corner.y) * part))
        };
        let [start, first, second, end] =
            [towards(index + 3, 1.0), towards(index + 3, HANDLE), towards(index + 1, HANDLE), towards(index + 1, 1.0)];
        if index == 0 {
            path.move_to(start.0, start.1)
        } else {
            path.line_to(start.0, start.1)
        }
        path.cubic_to(first.0, first.1, second.0, second.1, end.0, end.1);
    }
    path.close();
}

/// Hatches `shape` with separate lines, because viewers show seams between the tiles of a PDF pattern.
fn hatch(surface: &mut Surface, shape: Shape, width: Pt, spacing: Pt, colour: Colour) {
    let (Shape::Rect(rect) | Shape::Rounded(rect, _)) = shape else { return };
    let Some(clip) = path_of([shape].into_iter()).filter(|_| width > Pt::ZERO) else { return };
    let area = rect.inset(-width);
    // Each line is y = x + offset.
    let steps =
        ((area.top - area.right) / spacing).ceil() as i32..=((area.bottom - area.left) / spacing).floor() as i32;
    let lines = steps.map(|step| {
        let offset = spacing * step as f32;
        let (from, to) = (area.left.max(area.top - offset), area.right.min(area.bottom - offset));
        Shape::Line(Point::new(from, from + offset), Point::new(to, to + offset))
    });
    surface.push_clip_path(&clip, &FillRule::NonZero);
    set_stroke(surface, width, colour, None);
    draw(surface, lines);
    surface.pop();
}
