//! Where a glyph puts ink.

use ttf_parser::{OutlineBuilder, RgbaColor, Transform, colr};

use super::face::{Face, GlyphId};

#[derive(Debug, Clone, Copy, Default, PartialEq, serde::Serialize)]
pub(crate) struct Bounds {
    pub left: f32,
    pub bottom: f32,
    pub right: f32,
    pub top: f32,
}

impl Bounds {
    fn point(x: f32, y: f32) -> Self {
        Self { left: x, bottom: y, right: x, top: y }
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

impl Face {
    /// `None` for a glyph that draws nothing.
    pub fn ink(&self, glyph: GlyphId) -> Option<Bounds> {
        let font = self.font();
        if font.is_color_glyph(glyph.into()) {
            let mut layers = Layers { face: self, transforms: Vec::new(), ink: None };
            font.paint_color_glyph(glyph.into(), 0, RgbaColor::new(0, 0, 0, 255), &mut layers);
            return layers.ink.map(|ink| ink.scaled(self.ems(1.0_f32)));
        }
        if let Some(image) = font
            .glyph_raster_image(glyph.into(), u16::MAX)
            .filter(|image| image.format == ttf_parser::RasterImageFormat::PNG)
        {
            let size = Bounds { left: 0.0, bottom: 0.0, right: image.width.into(), top: image.height.into() };
            return Some(
                size.moved(image.x.into(), image.y.into()).scaled(1.0 / f32::from(image.pixels_per_em.max(1))),
            );
        }
        self.contours(glyph.into())
            .into_iter()
            .reduce(Bounds::union)
            .filter(|ink| ink.width() > 0.0)
            .map(|ink| ink.scaled(self.ems(1.0_f32)))
    }

    /// The bounds of each contour, in font units.
    fn contours(&self, glyph: ttf_parser::GlyphId) -> Vec<Bounds> {
        let mut contours = Contours::default();
        self.font().outline_glyph(glyph, &mut contours);
        contours.0
    }

    /// Whether the glyph is ringed by small dashes, as a draft's format characters often are.
    pub(super) fn draws_dashed_box(&self, glyph: GlyphId) -> bool {
        const MIN_DASHES: usize = 10;
        let contours = self.contours(glyph.into());
        let Some(whole) = contours.iter().copied().reduce(Bounds::union) else { return false };
        let is_at_edge = |dash: &&Bounds| {
            let gaps =
                [dash.left - whole.left, whole.right - dash.right, dash.bottom - whole.bottom, whole.top - dash.top];
            dash.width().max(dash.height()) < whole.width() / 3.0 && gaps.iter().any(|gap| *gap < whole.width() / 20.0)
        };
        contours.iter().filter(is_at_edge).count() >= MIN_DASHES
    }

    /// Fonts made for charts often draw a mark together with its circle: a ring of like dots.
    pub(super) fn draws_dotted_circle(&self, glyph: GlyphId) -> bool {
        const MIN_DOTS: usize = 8;
        let size = |dot: &Bounds| self.ems(dot.width().hypot(dot.height()));
        let mut dots: Vec<Bounds> = self.contours(glyph.into()).into_iter().filter(|dot| size(dot) < 0.2).collect();
        dots.sort_by(|a, b| size(a).total_cmp(&size(b)));
        let Some(usual) = dots.get(dots.len() / 2).map(size) else { return false };
        dots.retain(|dot| (size(dot) - usual).abs() < usual * 0.25);
        let Some(ring) = dots.iter().copied().reduce(Bounds::union) else { return false };
        let radius = (ring.width() + ring.height()) / 4.0;
        let on_ring = |dot: &&Bounds| {
            ((dot.centre_x() - ring.centre_x()).hypot(dot.centre_y() - ring.centre_y()) / radius - 0.85).abs() < 0.17
        };
        self.ems(radius) > 0.15 && dots.iter().filter(on_ring).count() >= MIN_DOTS.max(dots.len() * 3 / 4)
    }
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

/// Adds up the outlines that a colour glyph paints.
struct Layers<'a> {
    face: &'a Face,
    transforms: Vec<Transform>,
    ink: Option<Bounds>,
}

impl<'a> colr::Painter<'a> for Layers<'_> {
    fn outline_glyph(&mut self, glyph: ttf_parser::GlyphId) {
        let t = self.transforms.last().copied().unwrap_or_default();
        let corners = |c: Bounds| [(c.left, c.top), (c.right, c.top), (c.left, c.bottom), (c.right, c.bottom)];
        let points = self.face.contours(glyph).into_iter().flat_map(corners);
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
