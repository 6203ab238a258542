//! Recognises glyphs that already include the dashed box or the dotted circle of a chart.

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

/// Whether the glyph includes a ring of dots of similar size. Fonts made for charts often draw marks that way.
pub(super) fn draws_dotted_circle(face: &Face, glyph: GlyphId) -> bool {
    const MIN_DOTS: usize = 8;
    let size = |dot: &Bounds| face.ems(dot.width().hypot(dot.height()));
    let mut dots: Vec<Bounds> = face.contours(glyph).into_iter().filter(|dot| size(dot) < 0.2).collect();
    dots.sort_by(|a, b| size(a).total_cmp(&size(b)));
    let Some(median_size) = dots.get(dots.len() / 2).map(size) else { return false };
    dots.retain(|dot| (size(dot) - median_size).abs() < median_size * 0.25);
    let Some(ring) = dots.iter().copied().reduce(Bounds::union) else { return false };
    let radius = (ring.width() + ring.height()) / 4.0;
    let on_ring = |dot: &&Bounds| {
        ((dot.centre_x() - ring.centre_x()).hypot(dot.centre_y() - ring.centre_y()) / radius - 0.85).abs() < 0.17
    };
    face.ems(radius) > 0.15 && dots.iter().filter(on_ring).count() >= MIN_DOTS.max(dots.len() * 3 / 4)
}
