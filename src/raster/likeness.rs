//! Decides whether two glyphs are the same, by what is seen. `diff` and proofs both ask here.

use hayro::hayro_syntax::page::Page;
use kurbo::{Point, Rect};

use super::bitmap::Bitmap;

/// At this size, a pixel is about 3 units of a font with 1000 to the em.
const PIXELS_PER_EM: f64 = 300.0;
/// The bounds and the position of a glyph may differ by this many ems. Converting a font's curves moves them less.
const TOLERANCE: f64 = 0.003;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Same,
    /// The shape is the same, but a side bearing or the advance differs.
    Spacing,
    Different,
}

/// A glyph as it is drawn on a page. Lengths are in the page's points, with y down.
pub(crate) struct GlyphOnPage<'a> {
    pub page: &'a Page<'a>,
    pub ink: Rect,
    pub origin: Point,
    pub size: f64,
    /// In ems, if it is known.
    pub advance: Option<f32>,
}

/// Whether two advances, in ems, differ by more than rounding to a font's units would explain.
pub(crate) fn advances_differ(old: Option<f32>, new: Option<f32>) -> bool {
    old.zip(new).is_some_and(|(old, new)| (old - new).abs() > 0.0015)
}

pub(crate) fn compare_glyphs(old: &GlyphOnPage, new: &GlyphOnPage) -> Likeness {
    /// An edge must move by 0.8 pixels to change a sample by more than this.
    const EDGE_TOLERANCE: u8 = 200;
    /// In pixels. A new weight moves all edges one way, so a far smaller move than that of one edge is seen.
    const MAX_MEAN_SHIFT: f64 = 0.2;
    let [a, b] = [old, new].map(|glyph| (glyph.ink - glyph.origin.to_vec2()).scale_from_origin(1.0 / glyph.size));
    let is_near = |a: f64, b: f64| (a - b).abs() <= TOLERANCE;
    if !is_near(a.y0, b.y0) || !is_near(a.y1, b.y1) || !is_near(a.width() / 2.0, b.width() / 2.0) {
        return Likeness::Different;
    }
    // Both pictures have one size in pixels, and are aligned by the middle of their ink.
    let pixels = (a.size() * PIXELS_PER_EM).ceil() + kurbo::Size::new(6.0, 6.0);
    let picture = |glyph: &GlyphOnPage| {
        let scale = PIXELS_PER_EM / glyph.size;
        Bitmap::of(glyph.page, Rect::from_center_size(glyph.ink.center(), pixels / scale), scale)
    };
    let (first, second) = (picture(old), picture(new));
    if !first.differences(&second, EDGE_TOLERANCE).is_empty() || first.mean_edge_shift(&second) > MAX_MEAN_SHIFT {
        Likeness::Different
    } else if !is_near(a.center().x, b.center().x) || advances_differ(old.advance, new.advance) {
        Likeness::Spacing
    } else {
        Likeness::Same
    }
}
