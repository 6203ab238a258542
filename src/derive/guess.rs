//! Guesses the properties of a proposed character that has no data yet.

use crate::{
    document::Document,
    font::{FontSet, RepresentativeGlyph, representative_glyph},
    unicode::{CodePoint, Properties},
};

/// A property's value from the data, or for a proposed character a first guess from its name and glyph.
pub(crate) fn property_or_guess(
    document: &Document,
    fonts: &FontSet,
    properties: &Properties,
    name: &str,
    code: CodePoint,
) -> Option<String> {
    let Some(entry) = document.entry(code).filter(|entry| entry.is_character() && properties.is_draft(code)) else {
        return properties.value(name, code);
    };
    if let Some(value) = properties.data.get(name, code) {
        return Some(value.into());
    }
    let category = || {
        let has = |word: &str| entry.name.split(' ').any(|part| part == word);
        let is_spacing = || fonts.plain_glyph(code).is_some_and(|(face, glyph)| face.advance(glyph) > 0.0);
        let is_on_circle = || matches!(representative_glyph(fonts, code, properties), RepresentativeGlyph::Drawn(cluster) if cluster.circle.is_some());
        let by_word = [
            ("CAPITAL", "Lu"),
            ("SMALL", "Ll"),
            ("MODIFIER", "Lm"),
            ("LETTER", "Lo"),
            ("DIGIT", "Nd"),
            ("NUMBER", "No"),
            ("FRACTION", "No"),
            ("SYMBOL", "So"),
        ];
        let punctuation = ["PUNCTUATION", "STOP", "COMMA", "DANDA", "SEPARATOR"].map(|word| (word, "Po"));
        match properties.is_mark(code, true).unwrap_or_else(is_on_circle) {
            true if is_spacing() => "Mc",
            true => "Mn",
            false => by_word
                .into_iter()
                .chain(punctuation)
                .find(|(word, _)| has(word))
                .map_or("Lo", |(_, category)| category),
        }
    };
    let digit = || {
        let words = ["ZERO", "ONE", "TWO", "THREE", "FOUR", "FIVE", "SIX", "SEVEN", "EIGHT", "NINE"];
        words.iter().position(|word| entry.name.ends_with(&format!("DIGIT {word}")))
    };
    Some(match name {
        "gc" => category().into(),
        "ccc" => "0".into(),
        "bc" if category() == "Mn" => "NSM".into(),
        "bc" => {
            properties.value("bc", code).filter(|class| ["R", "AL"].contains(&class.as_str())).unwrap_or("L".into())
        }
        "Bidi_M" => "N".into(),
        "nt" => digit().map(|_| "De")?.into(),
        "nv" => digit()?.to_string(),
        _ => return None,
    })
}
