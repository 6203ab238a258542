//! Replaces the codes in one line of a names list.

use super::{blocks::block_range, moves::Moves};
use crate::{
    document::words,
    read::LineKind,
    unicode::{CodePoint, CodeRange},
};

fn code_in(word: &str) -> Option<CodePoint> {
    word.parse().ok().filter(|_| word.len() >= 4)
}

/// Replaces each word that is a moved code, in either case. This is for places where only codes can stand.
pub(super) fn replace_every_code(text: &str, moves: &Moves) -> String {
    let is_code = |word: &&str| word.contains(|c: char| !c.is_ascii_lowercase());
    let replace = |(_, word): (usize, &str)| {
        Some(word)
            .filter(is_code)
            .and_then(code_in)
            .and_then(|code| moves.target(code))
            .map_or_else(|| moves.in_text(word), |code| code.to_string())
    };
    words(text).map(replace).collect()
}

/// Replaces the code at the end of a name such as `NUSHU CHARACTER-1B170`.
pub(super) fn replace_in_name(name: &str, code: CodePoint, moves: &Moves) -> String {
    let own = code.to_string();
    words(name)
        .map(
            |(at, word)| {
                if word == own && name[..at].ends_with('-') { moves.apply(code).to_string() } else { word.into() }
            },
        )
        .collect()
}

/// The words of `line` that are `code`, each with its offset.
fn places_of(line: &str, code: CodePoint) -> impl Iterator<Item = (usize, &str)> {
    words(line).filter(move |(_, word)| code_in(word) == Some(code))
}

/// Writes `code` in the `place` of another code. A code that stays keeps its spelling.
fn with_code(line: &str, place: Option<(usize, &str)>, code: CodePoint) -> String {
    match place.filter(|(_, word)| code_in(word) != Some(code)) {
        Some((at, word)) => format!("{}{code}{}", &line[..at], &line[at + word.len()..]),
        None => line.into(),
    }
}

pub(super) fn renumber_line(line: &str, moves: &Moves) -> String {
    match LineKind::of(line) {
        LineKind::Remark => line.into(),
        LineKind::Header(old) => {
            let new = block_range(moves, old);
            let line = with_code(line, places_of(line, old.last).last(), new.last);
            with_code(&line, places_of(&line, old.first).next(), new.first)
        }
        LineKind::Name(code) => {
            let line = replace_in_name(line, code, moves);
            with_code(&line, places_of(&line, code).next(), moves.apply(code))
        }
        LineKind::Annotation if line.trim_start().starts_with(['x', ':', '#', '~', '→', '≡', '≈', '⁓']) => {
            replace_every_code(line, moves)
        }
        _ => moves.in_text(line),
    }
}

/// What the user should check in `text` after its codes have been replaced.
pub(super) fn doubt_in(text: &str, moves: &Moves) -> Option<String> {
    let all = Vec::from_iter(words(text).filter(|(_, word)| word.starts_with(char::is_alphanumeric) && *word != "U"));
    let code = |word: &str| CodePoint::from_standard_hex(word);
    let torn_range = all.windows(2).find_map(|pair| {
        let [(at, first), (next, last)] = [pair[0], pair[1]];
        let joint = text[at + first.len()..next].trim_end_matches("U+").trim();
        let range = CodeRange::new(code(first)?, code(last)?);
        let is_range =
            ["-", "–", "..", "..."].contains(&joint) && range.first < range.last && !text[..at].ends_with('-');
        (is_range && moves.touches(range) && moves.parts(range).len() > 1)
            .then(|| format!("only a part of the range {range} has moved; check that the new range says what you mean"))
    });
    let kept = all.iter().find_map(|(at, word)| {
        let typed = CodePoint::from_hex(word.trim_start_matches("0x"))
            .filter(|_| word.len() >= 4 && word.contains(|c: char| !c.is_ascii_lowercase()));
        let to = typed.filter(|code| moves.own_entry(*code).is_some()).and_then(|code| moves.target(code))?;
        let context = &text[..at + word.len()];
        let is_kept = *at < 2000 && moves.in_text(context).ends_with(word) && !text[..*at].ends_with('-');
        is_kept.then(|| {
            format!("{word} is not printed as a code here, so it was left; if it means the character, write {to}")
        })
    });
    torn_range.or(kept)
}
