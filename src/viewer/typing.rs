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
        let document = &chart.content.document;
        let keys_of =
            |font: &GivenFont| font.keys(document.entries().map(|own| own.code), |key| document.has_character(key));
        FxHashMap::from_iter(chart.fonts.given.iter().rev().flat_map(keys_of))
    } else {
        FxHashMap::default()
    };
    let meant = |code: CodePoint| keys.get(&code).copied().unwrap_or(code);
    Ok(text.chars().take(MAX_CHARACTERS).map(CodePoint::from).map(meant).collect())
}
