//! Replaces the codes in one line of a names list.

use super::moves::Moves;
use crate::{
    document::words,
    unicode::{CodePoint, CodeRange},
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum LineKind {
    /// A remark or an empty line.
    Remark,
    /// A block header, with the block's range before the move.
    Header(CodeRange),
    Subheader,
    /// A name line, with its code before the move.
    Name(CodePoint),
    /// An annotation or a notice.
    Annotation,
    Other,
}

fn code_in(word: &str) -> Option<CodePoint> {
    word.parse().ok().filter(|_| word.len() >= 4)
}

pub(super) fn kind_of(line: &str) -> LineKind {
    let (body, mut fields) = (line.trim(), line.split_whitespace());
    let (first, is_indented) =
        (fields.next().unwrap_or_default(), line.trim_start_matches([' ', '\u{A0}']).starts_with('\t'));
    let rest = &body[first.len()..];
    let is_name = || {
        rest.starts_with('\t')
            || rest.trim_start().starts_with('<')
            || !rest.split('(').next().unwrap_or_default().contains(char::is_lowercase)
    };
    match (first, code_in(first)) {
        _ if body.is_empty() || (body.starts_with(';') && (is_indented || !body.starts_with(";;"))) => LineKind::Remark,
        (_, Some(code)) if !rest.is_empty() && is_name() && (!is_indented || rest.starts_with('\t')) => {
            LineKind::Name(code)
        }
        ("@@", _) => fields
            .next()
            .and_then(code_in)
            .zip(fields.next_back().and_then(code_in))
            .map_or(LineKind::Other, |(first, last)| LineKind::Header(CodeRange::new(first, last))),
        ("@", _) => LineKind::Subheader,
        _ if body.starts_with('@') && !body.starts_with("@+") && !is_indented => LineKind::Other,
        _ => LineKind::Annotation,
    }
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

pub(super) fn renumber_line(line: &str, moves: &Moves) -> String {
    // The word at `at` gets `code`, and keeps its `U+`.
    let with_code = |line: &str, word: &str, at: usize, code: CodePoint| match code_in(word) == Some(code) {
        true => line.to_owned(),
        false => {
            format!("{}{code}{}", &line[..at + word.find('+').map_or(0, |plus| plus + 1)], &line[at + word.len()..])
        }
    };
    let field = |word: Option<&'_ str>| word.unwrap_or_default().to_owned();
    match kind_of(line) {
        LineKind::Remark => line.into(),
        LineKind::Header(old) => {
            let (new, first, last) =
                (moves.block_range(old), field(line.split_whitespace().nth(1)), field(line.split_whitespace().last()));
            let line = with_code(line, &last, line.trim_end().len() - last.len(), new.last);
            with_code(&line, &first, line.find(&first).unwrap_or_default(), new.first)
        }
        LineKind::Name(code) => {
            let word = field(line.split_whitespace().next());
            with_code(
                &replace_in_name(line, code, moves),
                &word,
                line.len() - line.trim_start().len(),
                moves.apply(code),
            )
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
