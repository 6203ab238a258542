//! Reads a text that was typed to be shaped.

use rustc_hash::FxHashMap;

use crate::{
    compile::LoadedChart,
    error::{Error, Result},
    font::GivenFont,
    unicode::{CodePoint, Sequence, parse_in_full},
};

/// `typed` holds codes, or characters. A character that is a key of the user's font stands for the one that has its glyph.
pub(super) fn typed_codes(chart: &LoadedChart, typed: &str) -> Result<Vec<CodePoint>> {
    const MAX_CHARACTERS: usize = 400;
    let words = Vec::from_iter(typed.split([' ', ',']).filter(|word| !word.is_empty()));
    let is_code = |word: &&str| word.len() >= 4 && Sequence::text_of(word) != **word;
    let (codes, others): (Vec<&str>, Vec<&str>) = words.into_iter().partition(is_code);
    let is_like_code = |word: &&str| word.is_ascii() && word.contains(|c: char| c.is_ascii_digit());
    if let Some(word) = others.first().filter(|_| !codes.is_empty() && others.iter().all(is_like_code)) {
        let problem = parse_in_full::<CodePoint>(word).err().unwrap_or(format!("`{word}` is no character"));
        return Err(Error::input(problem));
    }
    let text = Sequence::text_of(typed);
    let keys = if text == typed {
        FxHashMap::from_iter(chart.fonts.given.iter().rev().flat_map(|font| keys_of(font, chart)))
    } else {
        FxHashMap::default()
    };
    let meant = |code: CodePoint| keys.get(&code).copied().unwrap_or(code);
    Ok(text.chars().take(MAX_CHARACTERS).map(CodePoint::from).map(meant).collect())
}

/// The codes of the font itself whose glyphs now stand for other characters, each with that character.
fn keys_of(font: &GivenFont, chart: &LoadedChart) -> Vec<(CodePoint, CodePoint)> {
    /// Symbol fonts have the glyphs of the keys 20..FF at these codes.
    const SYMBOLS: std::ops::Range<u32> = 0xF020..0xF100;
    let (document, mut keys) = (&chart.content.document, Vec::new());
    let owners =
        FxHashMap::from_iter(document.entries().filter_map(|entry| Some((font.face.glyph(entry.code)?, entry.code))));
    for (key, glyph) in font.unmapped.mappings().filter(|(key, _)| !document.has_character(*key)) {
        let plain = SYMBOLS.contains(&key.value()).then(|| key.step(-0xF000));
        keys.extend([key].into_iter().chain(plain).filter_map(|key| Some((key, *owners.get(&glyph)?))));
    }
    keys
}
