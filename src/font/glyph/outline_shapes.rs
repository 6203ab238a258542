//! Recognises what an outline shows: the dashed box or the dotted circle of a chart, or a gap for a consonant.

use crate::font::{
    basics::{Bounds, GlyphId},
    face::Face,
};

/// Whether the glyph has a border of small dashes, as the format characters of a draft font often do.
pub(super) fn draws_dashed_box(face: &Face, glyph: GlyphId) -> bool {
    const MIN_DASHES: usize = 10;
    let contours = face.contours(glyph);
    let Some(whole) = contours.iter().copied().reduce(Bounds::union) else { return false };
    let is_at_edge = |dash: &&Bounds| {
        let gaps = [dash.left - whole.left, whole.right - dash.right, dash.bottom - whole.bottom, whole.top - dash.top];
        dash.width().max(dash.height()) < whole.width() / 3.0 && gaps.iter().any(|gap| *gap < whole.width() / 20.0)
    };
    contours.iter().filter(is_at_edge).count() >= MIN_DASHES
}

/// The bounds, in ems, of a ring of similar dots in the glyph. Fonts made for charts often draw marks that way.
pub(crate) fn dotted_circle(face: &Face, glyph: GlyphId) -> Option<Bounds> {
    const MIN_DOTS: usize = 8;
    let size = |dot: &Bounds| face.ems(dot.width().hypot(dot.height()));
    let mut dots: Vec<Bounds> = face.contours(glyph).into_iter().filter(|dot| size(dot) < 0.2).collect();
    dots.sort_by(|a, b| size(a).total_cmp(&size(b)));
    let median_size = size(dots.get(dots.len() / 2)?);
    dots.retain(|dot| (size(dot) - median_size).abs() < median_size * 0.25);
    let ring = dots.iter().copied().reduce(Bounds::union)?;
    let radius = (ring.width() + ring.height()) / 4.0;
    let on_ring = |dot: &&Bounds| {
        ((dot.centre_x() - ring.centre_x()).hypot(dot.centre_y() - ring.centre_y()) / radius - 0.85).abs() < 0.17
    };
    let is_ring = face.ems(radius) > 0.15 && dots.iter().filter(on_ring).count() >= MIN_DOTS.max(dots.len() * 3 / 4);
    is_ring.then(|| ring.scaled(face.ems(1.0)))
}

/// The left and right end, in ems, of the widest stretch between the glyph's contours at the height of the letters.
pub(crate) fn widest_gap(face: &Face, glyph: GlyphId) -> Option<(f32, f32)> {
    let contours = face.contours(glyph).into_iter().map(|contour| contour.scaled(face.ems(1.0)));
    let mut contours = Vec::from_iter(contours.filter(|contour| contour.bottom < 0.4 && contour.top > 0.1));
    contours.sort_by(|a, b| a.left.total_cmp(&b.left));
    let mut reached = contours.first()?.right;
    let gaps = contours.iter().map(|contour| {
        let gap = (reached, contour.left);
        reached = reached.max(contour.right);
        gap
    });
    gaps.filter(|(left, right)| left < right).max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))
}
