//! Puts a combining mark on exactly one dotted circle.

use std::sync::Arc;

use icu_properties::props::{CanonicalCombiningClass as Class, GeneralCategory};

use super::{
    cluster::{Cluster, PlacedGlyph, place_glyphs},
    outline_shapes::{dotted_circle, widest_gap},
};
use crate::{
    font::{
        basics::{Bounds, GlyphId},
        face::Face,
        select::{FontSet, GlyphMatch, bundled},
        shape::{ShapedGlyph, ShapingOptions, script_of},
    },
    unicode::{Properties, Property},
};

const CIRCLE: char = '\u{25CC}';
const NOTDEF: GlyphId = GlyphId(0);
/// The minimum gap between the circle and a mark that we place above or below it.
const CLEARANCE: f32 = 0.05;

struct Circle {
    face: Arc<Face>,
    id: GlyphId,
    advance: f32,
    ink: Bounds,
}

impl Circle {
    fn of(face: &Arc<Face>) -> Option<Self> {
        let id = face.glyph(CIRCLE.into())?;
        Some(Self { face: face.clone(), id, advance: face.advance(id), ink: face.ink(id)? })
    }

    fn bundled() -> Option<Self> {
        bundled::for_charts().find_map(|face| Self::of(face.open_for(CIRCLE.into())?))
    }

    /// Adds this circle to the cluster of `mark`, at `x` and `y`.
    fn under(self, mut mark: Cluster, x: f32, y: f32) -> Cluster {
        mark.ink = mark.ink.union(self.ink.moved(x, y));
        mark.circle = Some((self.face, PlacedGlyph { id: self.id, x, y }));
        mark
    }
}

/// Draws `mark` on a dotted circle, by the font's anchors if it has them. `None` if the mark draws nothing.
pub(super) fn on_circle(mark: char, found: &GlyphMatch, fonts: &FontSet, properties: &Properties) -> Option<Cluster> {
    let face = &found.face;
    let font_circle = Circle::of(face);
    let base = font_circle.as_ref().map_or(NOTDEF, |circle| circle.id);
    let class = properties.combining_class(mark.into());
    let unshaped = |id| ShapedGlyph::plain(id, face.advance(id));
    let shaping = ShapingOptions { script: Some(script_of(mark)), ..ShapingOptions::default() };
    let mut shaped =
        found.typed.map(|typed| fonts.shape(face, &format!("{CIRCLE}{typed}"), shaping)).unwrap_or_default();
    let has_own_glyph = shaped.iter().any(|glyph| glyph.id == found.glyph);
    // Shaping may split a vowel into parts around the circle. Any other mark must keep its own glyph.
    let was_replaced = !has_own_glyph && class != Class::NotReordered;
    let circles = shaped.iter().filter(|glyph| glyph.id == base).count();
    let lost_a_part = base != NOTDEF && shaped.iter().any(|glyph| glyph.id == NOTDEF);
    if was_replaced || circles != 1 || lost_a_part || shaped.len() < 2 {
        shaped = vec![unshaped(base), unshaped(found.glyph)];
    }
    if shaped.iter().any(|glyph| glyph.id != base && dotted_circle(face, glyph.id).is_some()) {
        return Cluster::single(mark.into(), face, found.glyph);
    }
    if shaped.len() == 2
        && let Some(cluster) = around_circle(mark, found, properties)
    {
        return Some(cluster);
    }
    let position = shaped.iter().position(|glyph| glyph.id == base)?;
    // An overlay's anchor is not used: fonts anchor overlays for narrow letters, or not at all.
    let is_anchored =
        class != Class::Overlay && shaped.iter().any(|glyph| glyph.x_offset != 0.0 || glyph.y_offset != 0.0);
    if font_circle.is_some() && is_anchored {
        let (mut glyphs, advance) = place_glyphs(&shaped);
        let at = glyphs.remove(position);
        return Some(font_circle?.under(Cluster::new(mark.into(), face, glyphs, advance)?, at.x, at.y));
    }
    let circle = font_circle.or_else(Circle::bundled)?;
    shaped[position].advance = circle.advance;
    for glyph in &mut shaped {
        (glyph.x_offset, glyph.y_offset) = (0.0, 0.0);
    }
    let (mut glyphs, advance) = place_glyphs(&shaped);
    let at = glyphs.remove(position);
    shaped.remove(position);
    let is_enclosing = properties.category(mark.into(), found.given) == Some(GeneralCategory::EnclosingMark);
    for (glyph, _) in glyphs.iter_mut().zip(&shaped).filter(|(_, shaped)| shaped.advance < 0.02) {
        if let Some(ink) = face.ink(glyph.id) {
            let (x, y) = fallback_offset(is_enclosing, class, ink.moved(glyph.x, 0.0), circle.ink.moved(at.x, 0.0));
            (glyph.x, glyph.y) = (glyph.x + x, y);
        }
    }
    Some(circle.under(Cluster::new(mark.into(), face, glyphs, advance)?, at.x, 0.0))
}

/// Draws a proposed split vowel whose one glyph has both parts, with the circle in the gap between them.
fn around_circle(mark: char, found: &GlyphMatch, properties: &Properties) -> Option<Cluster> {
    properties.derived.get(Property::Positional.short(), mark.into()).filter(|at| at.ends_with("Left_And_Right"))?;
    let circle = Circle::of(&found.face).or_else(Circle::bundled)?;
    let (left, right) =
        widest_gap(&found.face, found.glyph).filter(|(left, right)| right - left > circle.ink.width() / 2.0)?;
    let x = (left + right) / 2.0 - circle.ink.centre_x();
    Some(circle.under(Cluster::single(mark.into(), &found.face, found.glyph)?, x, 0.0))
}

/// How far to move a non-spacing mark that the font does not anchor to the circle.
fn fallback_offset(is_enclosing: bool, class: Class, ink: Bounds, circle: Bounds) -> (f32, f32) {
    let to_centre = circle.centre_x() - ink.centre_x();
    if class == Class::Overlay || is_enclosing {
        return (to_centre, 0.0);
    }
    let is_centred = [Class::Above, Class::Below].contains(&class);
    let is_double = [Class::DoubleAbove, Class::DoubleBelow].contains(&class);
    let corners = [Class::AboveRight, Class::BelowRight, Class::AboveLeft, Class::BelowLeft, Class::AttachedAboveRight];
    let is_off_centre = is_double || corners.contains(&class);
    let is_above = ink.bottom > circle.centre_y() && ink.top > circle.top;
    let is_below = ink.top < circle.centre_y() && ink.bottom < circle.bottom;
    let is_far_off = to_centre.abs() > circle.width() * if is_above || is_below { 0.45 } else { 0.9 };
    let x = if !is_off_centre && (is_far_off || (is_centred && (is_above || is_below))) { to_centre } else { 0.0 };
    let y = match (is_above, is_below) {
        _ if is_off_centre => 0.0,
        (true, _) => (circle.top + CLEARANCE - ink.bottom).max(0.0),
        (_, true) => (circle.bottom - CLEARANCE - ink.top).min(0.0),
        _ => 0.0,
    };
    (x, y)
}
