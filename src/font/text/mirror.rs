//! Brackets and other signs that are drawn as their mirror image in right-to-left text.

use icu_properties::{CodePointMapData, props::BidiMirroringGlyph};

use crate::font::{basics::GlyphId, face::Face, shape::ShapingOptions};

/// The character whose glyph stands for `character` in right-to-left text, such as `)` for `(`.
pub(super) fn mirrored(character: char) -> char {
    CodePointMapData::<BidiMirroringGlyph>::new().get(character).mirroring_glyph.unwrap_or(character)
}

/// `text` as the shaper must get it. The shaper mirrors most pairs itself, but not those that are newer than its data.
/// Every character keeps its byte offset.
pub(super) fn for_shaper(face: &Face, text: &str, right_to_left: bool) -> String {
    let options = ShapingOptions { right_to_left: Some(true), ..ShapingOptions::default() };
    let is_unknown_to_shaper = |character: char| {
        let own = face.glyph(character.into()).unwrap_or(GlyphId(0));
        face.shape(character.encode_utf8(&mut [0; 4]), options).iter().all(|glyph| glyph.id == own)
    };
    let swap = |character: char| {
        let other = mirrored(character);
        let can_swap =
            other != character && other.len_utf8() == character.len_utf8() && face.glyph(other.into()).is_some();
        if can_swap && is_unknown_to_shaper(character) { other } else { character }
    };
    if right_to_left { text.chars().map(swap).collect() } else { text.into() }
}
