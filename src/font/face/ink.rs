//! Measures the bounding box of what a glyph draws (its ink).

use ttf_parser::{OutlineBuilder, RgbaColor, Transform, colr};

use crate::font::basics::{Bounds, GlyphId};

/// The bounds of the glyph's outline, colour layers or bitmap, in ems. `None` if the glyph draws nothing.
pub(super) fn ink_bounds(font: &ttf_parser::Face, glyph: GlyphId) -> Option<Bounds> {
    let em = 1.0 / f32::from(font.units_per_em());
    if font.is_color_glyph(glyph.into()) {
        let mut layers = Layers { font, transforms: Vec::new(), ink: None };
        font.paint_color_glyph(glyph.into(), 0, RgbaColor::new(0, 0, 0, 255), &mut layers);
        return layers.ink.map(|ink| ink.scaled(em));
    }
    if let Some(image) = font
        .glyph_raster_image(glyph.into(), u16::MAX)
        .filter(|image| image.format == ttf_parser::RasterImageFormat::PNG)
    {
        let size = Bounds { left: 0.0, bottom: 0.0, right: image.width.into(), top: image.height.into() };
        return Some(size.moved(image.x.into(), image.y.into()).scaled(1.0 / f32::from(image.pixels_per_em.max(1))));
    }
    contour_bounds(font, glyph.into())
        .into_iter()
        .reduce(Bounds::union)
        .filter(|ink| ink.width() > 0.0)
        .map(|ink| ink.scaled(em))
}

/// The bounds of each contour, in font units.
pub(super) fn contour_bounds(font: &ttf_parser::Face, glyph: ttf_parser::GlyphId) -> Vec<Bounds> {
    let mut contours = Contours::default();
    font.outline_glyph(glyph, &mut contours);
    contours.0
}

#[derive(Default)]
struct Contours(Vec<Bounds>);

impl OutlineBuilder for Contours {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(Bounds::point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        if let Some(contour) = self.0.last_mut() {
            *contour = contour.union(Bounds::point(x, y));
        }
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.line_to(x1, y1);
        self.line_to(x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.line_to(x1, y1);
        self.quad_to(x2, y2, x, y);
    }

    fn close(&mut self) {}
}

/// Collects the bounds of all the outlines that a colour glyph paints.
struct Layers<'a> {
    font: &'a ttf_parser::Face<'a>,
    transforms: Vec<Transform>,
    ink: Option<Bounds>,
}

impl<'a> colr::Painter<'a> for Layers<'_> {
    fn outline_glyph(&mut self, glyph: ttf_parser::GlyphId) {
        let t = self.transforms.last().copied().unwrap_or_default();
        let corners = |c: Bounds| [(c.left, c.top), (c.right, c.top), (c.left, c.bottom), (c.right, c.bottom)];
        let points = contour_bounds(self.font, glyph).into_iter().flat_map(corners);
        let placed = points.map(|(x, y)| Bounds::point(t.a * x + t.c * y + t.e, t.b * x + t.d * y + t.f));
        self.ink = placed.chain(self.ink).reduce(Bounds::union);
    }

    fn push_transform(&mut self, transform: Transform) {
        self.transforms.push(Transform::combine(self.transforms.last().copied().unwrap_or_default(), transform));
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn paint(&mut self, _: colr::Paint<'a>) {}
    fn push_clip(&mut self) {}
    fn push_clip_box(&mut self, _: colr::ClipBox) {}
    fn pop_clip(&mut self) {}
    fn push_layer(&mut self, _: colr::CompositeMode) {}
    fn pop_layer(&mut self) {}
}
