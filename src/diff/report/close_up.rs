//! Finds where a glyph changed, if that is so small a part that it needs a close-up.

use hayro::kurbo::{Point, Rect, Size};

use crate::{
    diff::{characters::GlyphPair, comparison::Comparison, pdfs::ScannedSet},
    raster::Bitmap,
};

/// The same part of the glyph on the old page and on the new one, each with the page's index.
pub(super) type CloseUp = [(usize, Rect); 2];

pub(super) fn close_up(comparison: &Comparison, pair: &GlyphPair) -> Option<CloseUp> {
    /// Pixels per point. One pixel is then about 3 units of a font with 1000 to the em.
    const SCALE: f64 = 14.0;
    const EDGE_TOLERANCE: u8 = 110;
    /// In points. A cell is about 32 wide.
    const MAX_CHANGE: f64 = 12.0;
    const MIN_SIDE: f64 = 2.0;
    let (old, new) = pair.old.zip(pair.new)?;
    let size = old.area.size().max(new.area.size());
    let changed_part = |new_centre: Point| {
        let ink = old.ink.union(new.ink - (new_centre - old.area.center())).inflate(0.2, 0.2);
        let picture = |side: &ScannedSet, page: usize, centre: Point| {
            let mut picture = Bitmap::of(side.pages[page].page, Rect::from_center_size(centre, size), SCALE);
            // The rules and the code of a cell are not aligned when its glyphs are.
            picture.keep_only(ink + (centre - old.area.center()));
            picture
        };
        let first = picture(&comparison.old, old.page, old.area.center());
        let second = picture(&comparison.new, new.page, new_centre);
        let shares = first.differences(&second, EDGE_TOLERANCE).into_iter().reduce(|a, b| a.union(b))?;
        let part =
            Rect::new(shares.x0 * size.width, shares.y0 * size.height, shares.x1 * size.width, shares.y1 * size.height);
        Some((part - size.to_vec2() / 2.0, new_centre))
    };
    // A glyph is centred by its ink, so one moved point can shift it all. It is then aligned by its origin instead.
    let by_origin =
        old.origin.zip(new.origin).map(|(old_origin, new_origin)| new_origin + (old.area.center() - old_origin));
    let parts = by_origin.into_iter().chain([new.area.center()]).filter_map(changed_part);
    let (part, new_centre) = parts
        .min_by(|a, b| a.0.area().total_cmp(&b.0.area()))
        .filter(|(part, _)| part.size().max_side() <= MAX_CHANGE)?;
    let side = (part.size().max_side() * 1.3).max(MIN_SIDE);
    let around = |centre: Point| Rect::from_center_size(centre + part.center().to_vec2(), Size::new(side, side));
    Some([(old.page, around(old.area.center())), (new.page, around(new_centre))])
}
