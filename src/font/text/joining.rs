//! Cursive joining for proposed letters, whose joining types no shaper knows yet.

use std::ops::Range;

use icu_properties::{CodePointMapData, props::JoiningType};

use crate::{
    font::{
        face::Face,
        shape::{FeatureSetting, ShapingOptions},
    },
    unicode::{CodePoint, Properties},
};

const FORMS: [[u8; 4]; 4] = [*b"isol", *b"init", *b"medi", *b"fina"];

/// The positional feature (`isol`, `init`, `medi` or `fina`) to set on the bytes of each letter.
/// The result is empty if the font has none of these features.
pub(super) fn forms(
    face: &Face,
    text: &str,
    shaping: ShapingOptions,
    properties: &Properties,
) -> Vec<(FeatureSetting, Range<usize>)> {
    if !FORMS.into_iter().any(|form| face.shaper().has_feature(form)) {
        return Vec::new();
    }
    let sides = |(at, letter): (usize, char)| Some((at, sides(face, letter, shaping, properties)?));
    let letters: Vec<(usize, Sides)> = text.char_indices().filter_map(sides).collect();
    let joins = |first: usize| matches!(letters.get(first..first + 2), Some([(_, a), (_, b)]) if a.next && b.previous);
    let mut settings = Vec::new();
    for (index, (at, _)) in letters.iter().enumerate() {
        let form = match (index.checked_sub(1).is_some_and(joins), joins(index)) {
            (false, false) => *b"isol",
            (false, true) => *b"init",
            (true, true) => *b"medi",
            (true, false) => *b"fina",
        };
        // The other forms are turned off, since the shaper may have chosen one for an encoded neighbour.
        settings.extend(FORMS.map(|tag| ((tag, u32::from(tag == form)), *at..at + 1)));
    }
    settings
}

/// Which neighbours a letter can join.
struct Sides {
    previous: bool,
    next: bool,
}

/// The sides on which `letter` joins, or `None` for a mark, which joining skips.
/// A proposed letter joins on a side if the font has a form for that.
fn sides(face: &Face, letter: char, shaping: ShapingOptions, properties: &Properties) -> Option<Sides> {
    let code = CodePoint::from(letter);
    if !properties.is_draft(code) {
        let kind = CodePointMapData::<JoiningType>::new().get(letter);
        let is_both = [JoiningType::DualJoining, JoiningType::JoinCausing].contains(&kind);
        return (kind != JoiningType::Transparent).then_some(Sides {
            previous: is_both || kind == JoiningType::RightJoining,
            next: is_both || kind == JoiningType::LeftJoining,
        });
    }
    if properties.is_mark(code, true).unwrap_or_else(|| face.glyph(code).is_some_and(|glyph| face.is_mark(glyph))) {
        return None;
    }
    let glyphs = |features: &[FeatureSetting]| -> Vec<_> {
        let shaped = face.shape(letter.encode_utf8(&mut [0; 4]), ShapingOptions { features, ..shaping });
        shaped.iter().map(|glyph| glyph.id).collect()
    };
    let has =
        |form: &[u8; 4]| glyphs(&FORMS.map(|tag| (tag, u32::from(tag == *form)))) != glyphs(&FORMS.map(|tag| (tag, 0)));
    Some(Sides { previous: has(b"fina") || has(b"medi"), next: has(b"init") || has(b"medi") })
}
