//! Sample words, shaped by the chart font's own rules.

use std::sync::Arc;

use super::joining;
use crate::{
    font::{
        basics::GlyphId,
        face::Face,
        glyph::{Cluster, place_glyphs},
        select::FontSet,
        shape::{ShapedGlyph, ShapingOptions},
    },
    unicode::{CodePoint, Properties},
};

/// Shapes `text` into one cluster for each run in one font, from left to right.
/// A character that no font has gives `None`.
pub(crate) fn shape_sample(
    fonts: &FontSet,
    text: &str,
    right_to_left: bool,
    properties: &Properties,
) -> Vec<Option<Cluster>> {
    let mut parts: Vec<(Option<Arc<Face>>, String)> = Vec::new();
    for character in text.chars() {
        let code = CodePoint::from(character);
        let face = fonts.plain_glyph(code).map(|(face, _)| face);
        let is_neutral = properties.is_invisible(code);
        match parts.last_mut() {
            Some((Some(last), part))
                if (is_neutral && !character.is_whitespace())
                    || face.as_ref().is_some_and(|face| Arc::ptr_eq(face, last)) =>
            {
                part.push(character);
            }
            _ => parts.push((face, character.into())),
        }
    }
    if right_to_left {
        parts.reverse();
    }
    let shape = |(face, text): (Option<Arc<Face>>, String)| {
        face.map(|face| {
            let (glyphs, advance) = place_glyphs(&shape_in_face(&face, &text, right_to_left, properties));
            Cluster::new(text.clone(), &face, glyphs, advance).unwrap_or_else(|| Cluster::blank(text, &face, advance))
        })
    };
    parts.into_iter().map(shape).collect()
}

/// Shapes `text` in one face. A draft font may keep its rules under any existing script, so for proposed characters
/// each of the font's scripts is tried, and the one that changes the glyphs most is used.
fn shape_in_face(face: &Face, text: &str, right_to_left: bool, properties: &Properties) -> Vec<ShapedGlyph> {
    let plain = ShapingOptions { right_to_left: Some(right_to_left), ..ShapingOptions::default() };
    if !text.chars().any(|character| properties.is_draft(character.into())) {
        return face.shape(text, plain);
    }
    let shape = |fallback_script| {
        let shaping = ShapingOptions { fallback_script, ..plain };
        face.shape(text, ShapingOptions { spans: &joining::forms(face, text, shaping, properties), ..shaping })
    };
    let nominal: Vec<GlyphId> = text.chars().filter_map(|character| face.glyph(character.into())).collect();
    let changes = |glyph: &ShapedGlyph| {
        let is_moved = (glyph.x_offset, glyph.y_offset, glyph.advance) != (0.0, 0.0, face.advance(glyph.id));
        usize::from(!nominal.contains(&glyph.id)) + usize::from(is_moved)
    };
    let trials = [None].into_iter().chain(face.shaper().scripts(right_to_left).map(Some)).map(shape);
    trials.min_by_key(|glyphs| std::cmp::Reverse(glyphs.iter().map(changes).sum::<usize>())).unwrap_or_default()
}
