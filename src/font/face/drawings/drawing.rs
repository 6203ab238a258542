//! One SVG file as the outline of its ink.

use kurbo::{Affine, BezPath, Size};

use super::{ink::ink_of, loss::Losses, svg::read_svg};

/// A drawing in pixels, with y down from the top of its canvas.
pub(super) struct Drawing {
    /// Closed contours that do not cross.
    pub path: BezPath,
    pub canvas: Size,
    /// The pixels in one unit of the `viewBox`.
    pub unit: f64,
    pub losses: Losses,
}

impl Drawing {
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        let mut losses = Losses::new();
        let svg = read_svg(bytes, &mut losses)?;
        // Tolerances are fixed, so the shapes are worked out at one size.
        let scale = 1000.0 / svg.canvas.height;
        let path = Affine::scale(scale.recip()) * ink_of(&svg, scale, &mut losses)?;
        Ok(Self { path, canvas: svg.canvas, unit: svg.unit, losses })
    }
}
