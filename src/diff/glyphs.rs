//! Compares a character's glyph in one chart with its glyph in another.

use super::{
    contents::PlacedOnPage,
    page::{DrawOp, DrawnGlyph, TOLERANCE, are_alike, ink_of},
    pdfs::ScannedSet,
};
use crate::raster::{GlyphOnPage, Likeness, advances_differ, compare_glyphs};

/// The size of a glyph in the published charts.
const CHART_SIZE: f64 = 22.0;

pub(super) fn compare_placed(
    old: &ScannedSet,
    new: &ScannedSet,
    (old_page, a): PlacedOnPage,
    (new_page, b): PlacedOnPage,
) -> Likeness {
    let is_respaced =
        a.ops.len() == b.ops.len() && a.ops.iter().zip(&b.ops).any(|(a, b)| advances_differ(a.advance, b.advance));
    let by_advance = if is_respaced { Likeness::Spacing } else { Likeness::Same };
    if are_alike(&a.ops, &b.ops) {
        return by_advance;
    }
    let (Some(mut first), Some(mut second)) = (on_page(old, old_page, a), on_page(new, new_page, b)) else {
        return Likeness::Different;
    };
    let is_near = |a: f64, b: f64| (a - b).abs() <= f64::from(TOLERANCE);
    let has_same_cell = is_near(a.area.width(), b.area.width()) && is_near(a.area.height(), b.area.height());
    // A path has no font size and no origin, so both glyphs are then measured by their cell, or by their ink.
    if [a, b].iter().any(|glyph| letter(glyph).is_none()) {
        let size = [a, b].into_iter().find_map(letter).map_or(a.area.height().min(CHART_SIZE), DrawOp::size);
        for (glyph, area) in [(&mut first, a.area), (&mut second, b.area)] {
            (glyph.size, glyph.origin) = match has_same_cell {
                true => (size.max(1.0), area.center()),
                false => (glyph.ink.size().max_side().max(1.0), glyph.ink.center()),
            };
        }
    }
    if !has_same_cell {
        // In a cell of another size, the same glyph is fitted differently, so only the glyph itself is compared.
        let has_same_outlines = a.ops.len() == b.ops.len() && a.ops.iter().zip(&b.ops).all(|(a, b)| a.is_scaled(b));
        return by_advance.max(if has_same_outlines { Likeness::Same } else { compare_glyphs(&first, &second) });
    }
    // A project can also change a glyph's size and height in its cell.
    let (here, there) = (first.ink - a.area.center().to_vec2(), second.ink - b.area.center().to_vec2());
    if !is_near(here.y0, there.y0) || !is_near(here.y1, there.y1) || !is_near(here.width() / 2.0, there.width() / 2.0) {
        return Likeness::Different;
    }
    let by_position = if is_near(here.center().x, there.center().x) { Likeness::Same } else { Likeness::Spacing };
    compare_glyphs(&first, &second).max(by_advance).max(by_position)
}

/// The first part of `glyph` that is drawn as text.
fn letter(glyph: &DrawnGlyph) -> Option<&DrawOp> {
    glyph.ops.iter().find(|op| op.advance.is_some() && op.size() > 0.0)
}

fn on_page<'a>(side: &'a ScannedSet, page: usize, glyph: &DrawnGlyph) -> Option<GlyphOnPage<'a>> {
    let (centre, letter) = (glyph.area.center(), letter(glyph));
    Some(GlyphOnPage {
        page: side.pages[page].page,
        ink: ink_of(&glyph.ops)? + centre.to_vec2(),
        origin: letter.map_or(centre, |op| op.origin() + centre.to_vec2()),
        size: letter.map_or(CHART_SIZE, DrawOp::size),
        advance: letter.and_then(|op| op.advance).filter(|_| glyph.ops.len() == 1),
    })
}
