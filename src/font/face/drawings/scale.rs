//! Puts the drawings of a folder on one scale and one baseline.

use kurbo::{Affine, Shape};

use super::drawing::Drawing;
use crate::font::face::truetype::Outline;

pub(super) const UNITS_PER_EM: f64 = 2048.0;
/// The share of the em that is above the baseline.
pub(super) const ASCENT: f64 = 0.8;

/// What a project says about its drawings. Lengths are in the units of their `viewBox`.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct DrawingScale {
    /// The length that becomes one em.
    pub em: Option<f64>,
    /// The distance of the baseline from the top of the canvas.
    pub baseline: Option<f64>,
    /// The space on each side of the ink. Without it, a glyph is as wide as its canvas.
    pub side_bearing: Option<f64>,
}

/// The scale that all the drawings of a folder share.
pub(super) struct CommonScale {
    chosen: DrawingScale,
    /// Whether lengths are in the units of each `viewBox`. They are in pixels if the drawings disagree about those.
    has_common_units: bool,
    has_common_height: bool,
    em: f64,
    /// The height of the tallest ink.
    tallest: f64,
}

fn are_equal(values: impl Iterator<Item = f64> + Clone) -> bool {
    values.clone().fold(0.0, f64::max) <= values.fold(f64::INFINITY, f64::min) * 1.01
}

impl CommonScale {
    pub fn of(drawings: &[&Drawing], chosen: DrawingScale) -> Self {
        let has_common_units = are_equal(drawings.iter().map(|drawing| drawing.unit))
            || are_equal(drawings.iter().map(|drawing| drawing.canvas.height / drawing.unit));
        let in_units = |drawing: &Drawing, pixels: f64| if has_common_units { pixels / drawing.unit } else { pixels };
        let heights = drawings.iter().map(|drawing| in_units(drawing, drawing.canvas.height));
        let tallest =
            drawings.iter().map(|drawing| in_units(drawing, drawing.path.bounding_box().height())).fold(0.0, f64::max);
        let em = chosen.em.unwrap_or(heights.clone().fold(0.0, f64::max));
        Self { chosen, has_common_units, has_common_height: are_equal(heights), em, tallest }
    }

    /// What the user should know about a scale that they did not choose.
    pub fn doubt(&self) -> Option<String> {
        const MIN_INK_SHARE: f64 = 0.25;
        let keys = "in the font's table in a project file";
        if !self.has_common_height && self.chosen.baseline.is_none() {
            Some(format!(
                "the canvases differ in height, so each drawing stands with the bottom of its canvas on the baseline; draw all on one canvas, or set `baseline` {keys}"
            ))
        } else if self.chosen.em.is_none() && self.tallest > 0.0 && self.tallest < self.em * MIN_INK_SHARE {
            Some(format!(
                "the canvas is {:.0} high and the tallest drawing only {:.0}, so the glyphs are small; set `em` and `baseline` {keys}",
                self.em, self.tallest
            ))
        } else {
            None
        }
    }

    /// `drawing` as a glyph that takes space.
    pub fn outline(&self, drawing: &Drawing) -> Outline {
        let unit = if self.has_common_units { drawing.unit } else { 1.0 };
        let (canvas, ink) = (drawing.canvas / unit, drawing.path.bounding_box().scale_from_origin(unit.recip()));
        let baseline =
            self.chosen.baseline.unwrap_or(canvas.height * if self.has_common_height { ASCENT } else { 1.0 });
        let (left, width) =
            self.chosen.side_bearing.map_or((0.0, canvas.width), |side| (ink.x0 - side, ink.width() + 2.0 * side));
        let scale = UNITS_PER_EM / self.em;
        let path = Affine::scale_non_uniform(scale, -scale)
            * Affine::translate((-left, -baseline))
            * Affine::scale(unit.recip())
            * &drawing.path;
        // TrueType's outer contours go clockwise.
        let path = if path.area() > 0.0 { path.reverse_subpaths() } else { path };
        Outline { path, advance: (width * scale).max(1.0) }
    }
}
