//! Reads a glyph's outline as a path.

use kurbo::{BezPath, PathEl, Shape};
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
        let mut pen = PathPen(BezPath::new());
        match self.glyphs.get(glyph) {
            Some(outline) => {
                _ = outline
                    .draw(DrawSettings::unhinted(Size::unscaled(), &self.location), &mut pen)
                    .map_err(|error| error.to_string())?
            }
            None if self.glyphs.format().is_some() => return Err("its data cannot be read".into()),
            None => {}
        }
        Ok(pen.0)
    }
}

/// The bounds of the curves of `path`. They do not depend on the control points, so they are the same in every format.
pub(crate) fn path_bounds(path: &[PathEl]) -> Option<Bounds> {
    Some(path.bounding_box()).filter(|rect| rect.width() > 0.0 && rect.height() > 0.0).map(Bounds::of_rect)
}

pub(crate) fn contours_of(path: &BezPath) -> impl Iterator<Item = &[PathEl]> {
    path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)))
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
