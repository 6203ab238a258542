//! Reads a glyph's outline as a path.

use kurbo::{BezPath, ParamCurve, ParamCurveExtrema, PathEl, PathSeg, Rect, segments};
use skrifa::{
    OutlineGlyphCollection,
    instance::{Location, Size},
    outline::{DrawSettings, OutlinePen},
};

use crate::font::basics::Bounds;

/// The outlines of a font, at one instance if it is variable.
pub(crate) struct Outlines<'a> {
    pub glyphs: OutlineGlyphCollection<'a>,
    pub location: Location,
}

impl Outlines<'_> {
    /// The outline in font units. It is empty if the glyph has none. An error says what is wrong with it.
    pub fn path(&self, glyph: skrifa::GlyphId) -> Result<BezPath, String> {
        const TYPICAL_ELEMENTS: usize = 128;
        let mut pen = PathPen(BezPath::with_capacity(TYPICAL_ELEMENTS));
        if let Some(outline) = self.glyphs.get(glyph) {
            let settings = DrawSettings::unhinted(Size::unscaled(), &self.location);
            outline.draw(settings, &mut pen).map_err(|error| error.to_string())?;
        } else if self.glyphs.format().is_some() {
            return Err("its data cannot be read".into());
        }
        Ok(pen.0)
    }
}

/// The bounds of the curves of `path`. They do not depend on the control points, so they are the same in every format.
pub(crate) fn path_bounds(path: &[PathEl]) -> Option<Bounds> {
    let curves = || segments(path.iter().copied());
    let mut rect = curves().map(|curve| Rect::from_points(curve.start(), curve.end())).reduce(|a, b| a.union(b))?;
    for curve in curves() {
        let controls = match curve {
            PathSeg::Line(_) => continue,
            PathSeg::Quad(quad) => Rect::from_points(quad.p1, quad.p1),
            PathSeg::Cubic(cubic) => Rect::from_points(cubic.p1, cubic.p2),
        };
        // Solving for a curve's extremes is slow, and most fonts have their points at the extremes.
        if !rect.contains_rect(controls) {
            rect = rect.union(curve.bounding_box());
        }
    }
    (rect.width() > 0.0 && rect.height() > 0.0).then(|| Bounds::of_rect(rect))
}

struct PathPen(BezPath);

impl OutlinePen for PathPen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, y1), (x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, y1), (x2, y2), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}

#[test]
fn bounds_are_those_that_kurbo_finds_from_every_curve() {
    for path in ["M0 0Q50 200 100 0Z", "M0 0C-90 30 190 60 100 90L5 5Z", "M0 0L90 0Q90 90 0 90ZM9 9C9 -99 20 20 30 9"] {
        let path = BezPath::from_svg(path).unwrap();
        assert_eq!(path_bounds(path.elements()), Some(Bounds::of_rect(kurbo::Shape::bounding_box(&path))));
    }
}
