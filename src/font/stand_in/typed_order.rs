//! Recognises a font whose rules expect the characters as they are typed.
//!
//! A font at private-use codes is tried with the plain shaper, which neither moves signs nor cuts words into syllables.
//! Its maker then writes rules that the Universal Shaping Engine would not find.

use super::font::StandInFont;
use crate::{
    font::{basics::GlyphId, face::Face, shape::ShapingOptions},
    unicode::CodePoint,
};

/// The features that only the shapers of Indic scripts apply.
#[rustfmt::skip]
const SYLLABIC_FEATURES: [&[u8; 4]; 16] = [
    b"nukt", b"akhn", b"rphf", b"pref", b"rkrf", b"abvf", b"blwf", b"half", b"pstf", b"vatu", b"cjct",
    b"pres", b"abvs", b"blws", b"psts", b"haln",
];

/// Whether the font substitutes some of `glyphs`, and only by features that every shaper applies.
pub(super) fn has_only_plain_rules(face: &Face, glyphs: &[GlyphId]) -> bool {
    let rules = face.shaper().rules();
    let is_used =
        |tag: &[u8; 4]| rules.substitutes_by(*tag) && glyphs.iter().any(|glyph| rules.substitutes(*tag, *glyph));
    rules.substitutes_any(glyphs) && !SYLLABIC_FEATURES.into_iter().any(is_used)
}

/// Whether, for one of `letters` and one of `others` after it, `plain` finds a rule that `universal` loses or undoes.
pub(super) fn loses_rules(
    face: &Face,
    plain: &StandInFont,
    universal: &StandInFont,
    letters: &[CodePoint],
    others: &[CodePoint],
) -> bool {
    /// An Indic script has fewer characters than this.
    const MAX_TRIED: usize = 128;
    let loses = |pair: [CodePoint; 2]| {
        let text = String::from_iter(pair.iter().filter_map(|code| code.to_char()));
        let glyphs = |font: &StandInFont| {
            Vec::from_iter(font.shape(&text, ShapingOptions::default()).iter().map(|glyph| glyph.id))
        };
        let (own, as_typed) = (pair.map(|code| face.glyph(code)), glyphs(plain));
        let has_moved_the_letter =
            as_typed.len() > 1 && as_typed.last().copied() == own[0] && as_typed.first().copied() != own[0];
        as_typed.iter().map(|glyph| Some(*glyph)).ne(own) && {
            let as_encoded = glyphs(universal);
            as_typed.iter().any(|glyph| !as_encoded.contains(glyph)) || (has_moved_the_letter && as_typed != as_encoded)
        }
    };
    letters.iter().take(MAX_TRIED).any(|letter| others.iter().take(MAX_TRIED).any(|other| loses([*letter, *other])))
}
