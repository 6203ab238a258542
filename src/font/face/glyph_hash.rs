//! A hash that changes when a glyph's appearance does.

use std::hash::{DefaultHasher, Hash, Hasher};

use ttf_parser::{OutlineBuilder, RgbaColor, Transform, colr};

use crate::font::basics::GlyphId;

/// Hashes the glyph's advance, and its outline, colour layers or bitmap.
pub(super) fn hash_glyph(font: &ttf_parser::Face, glyph: GlyphId) -> u64 {
    let mut hasher = GlyphHasher { font, hasher: DefaultHasher::new() };
    hasher.add(&[font.glyph_hor_advance(glyph.into()).unwrap_or(0).into()]);
    font.outline_glyph(glyph.into(), &mut hasher);
    font.paint_color_glyph(glyph.into(), 0, RgbaColor::new(0, 0, 0, 255), &mut hasher);
    font.glyph_raster_image(glyph.into(), u16::MAX).map(|image| image.data).hash(&mut hasher.hasher);
    hasher.hasher.finish()
}

struct GlyphHasher<'a> {
    font: &'a ttf_parser::Face<'a>,
    hasher: DefaultHasher,
}

impl GlyphHasher<'_> {
    /// Hashes `lengths` in ems, so that the font's units per em do not affect the hash.
    fn add(&mut self, lengths: &[f32]) {
        let em = f32::from(self.font.units_per_em());
        lengths.iter().for_each(|length| self.hasher.write_i32((length / em * 8192.0).round() as i32));
        self.hasher.write_usize(lengths.len());
    }
}

impl OutlineBuilder for GlyphHasher<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.add(&[x, y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add(&[x, y]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add(&[x1, y1, x, y]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.add(&[x1, y1, x2, y2, x, y]);
    }

    fn close(&mut self) {
        self.add(&[]);
    }
}

impl<'a> colr::Painter<'a> for GlyphHasher<'_> {
    fn outline_glyph(&mut self, glyph: ttf_parser::GlyphId) {
        self.font.outline_glyph(glyph, self);
    }

    fn paint(&mut self, paint: colr::Paint<'a>) {
        let stops: Vec<RgbaColor> = match paint {
            colr::Paint::Solid(colour) => vec![colour],
            colr::Paint::LinearGradient(gradient) => gradient.stops(0, &[]).map(|stop| stop.color).collect(),
            colr::Paint::RadialGradient(gradient) => gradient.stops(0, &[]).map(|stop| stop.color).collect(),
            colr::Paint::SweepGradient(gradient) => gradient.stops(0, &[]).map(|stop| stop.color).collect(),
        };
        stops.iter().for_each(|colour| self.hasher.write(&[colour.red, colour.green, colour.blue, colour.alpha]));
    }

    fn push_transform(&mut self, Transform { a, b, c, d, e, f }: Transform) {
        [a, b, c, d, e, f].map(f32::to_bits).hash(&mut self.hasher);
    }

    fn pop_transform(&mut self) {}
    fn push_clip(&mut self) {}
    fn push_clip_box(&mut self, _: colr::ClipBox) {}
    fn pop_clip(&mut self) {}
    fn push_layer(&mut self, _: colr::CompositeMode) {}
    fn pop_layer(&mut self) {}
}
