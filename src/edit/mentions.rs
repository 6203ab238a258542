//! Finds where a text mentions a character that is moved or renamed, and says what to write there.

use super::{
    intent::Edit,
    plan::Plan,
    splices::{Replacements, changed},
};
use crate::{
    document::{Annotation, Quotes, SourceLocation, Span, code_in_prose, expand, words},
    read::{ListLine, ParsedLine},
    unicode::{CodePoint, CodeRange, Sequence, UnicodeSet, parse_in_full},
};

/// Each word of `text` that may be a code, in any form that a reader takes: its offset, its digits and its code.
fn hex_words(text: &str) -> impl Iterator<Item = (usize, &str, CodePoint)> {
    words(text).filter_map(|(at, word)| {
        let escape = word.strip_prefix(['u', 'U']).filter(|_| text[..at].ends_with('\\'));
        let digits = word.strip_prefix("0x").or(word.strip_prefix("0X")).or(escape).unwrap_or(word);
        let has_prefix = digits != word || text[..at].ends_with("U+") || text[..at].ends_with("u+");
        Some((at, digits, CodePoint::from_hex(digits).filter(|_| has_prefix || digits.len() >= 4)?))
    })
}

/// The new digits for one of [`hex_words`]. At the end of a name, they keep their case.
fn moved_word<'a>(
    text: &str,
    (at, digits, code): (usize, &'a str, CodePoint),
    plan: &Plan,
) -> Option<(&'a str, String)> {
    let new = plan.moves.target(code)?;
    let is_small = text[..at].ends_with('-') && digits.contains(|c| matches!(c, 'a'..='f')) && !new.is_placeholder();
    Some((digits, if is_small { new.to_string().to_lowercase() } else { new.to_string() }))
}

/// The characters of `text` that move, of those that `is_meant` accepts.
pub(super) fn characters<'a>(text: &'a str, plan: &Plan, is_meant: impl Fn(CodePoint) -> bool) -> Replacements<'a> {
    let moved = |(at, character): (usize, char)| {
        let new = plan.moves.target(character.into()).filter(|_| is_meant(character.into()))?.to_char()?;
        Some((&text[at..at + character.len_utf8()], new.into()))
    };
    text.char_indices().filter_map(moved).collect()
}

/// The mentions in a text from which the reader got the codes that `is_read` accepts.
pub(super) fn codes<'a>(text: &'a str, plan: &Plan, is_read: impl Fn(CodePoint) -> bool) -> Replacements<'a> {
    // A letter is a character of the draft only if it stands alone, and one of ASCII only if there are no words.
    let has_words = words(text).any(|(_, word)| word.len() > 1 && word.is_ascii());
    let lone = words(text).filter(|(_, word)| word.chars().count() == 1 && !(word.is_ascii() && has_words));
    let typed = hex_words(text).filter(|(.., code)| is_read(*code));
    let mut found = Vec::from_iter(typed.filter_map(|word| moved_word(text, word, plan)));
    found.extend(lone.flat_map(|(_, word)| characters(word, plan, &is_read)));
    let may_have_name = matches!(plan.edit, Edit::RenameCharacter { .. }) && text.trim().len() > 1;
    let renamed = plan.by_character.keys().take_while(|_| may_have_name).filter(|code| is_read(**code));
    for (old, name) in renamed.filter_map(|code| plan.entry(*code).zip(plan.new_name(*code))) {
        let (capitals, old) = (text.to_ascii_uppercase(), old.name.to_ascii_uppercase());
        let is_whole = |at: &usize| {
            !text[..*at].ends_with(char::is_alphanumeric)
                && !text[at + old.len()..].trim_start().starts_with(char::is_alphabetic)
        };
        let places =
            capitals.match_indices(&old).map(|(at, _)| at).filter(is_whole).map(|at| &text[at..at + old.len()]);
        found.extend(places.map(|typed| (typed, if typed == old { name.into() } else { name.to_lowercase() })));
    }
    found
}

/// The code at the end of a name such as `NUSHU CHARACTER-1B170`.
pub(super) fn in_name<'a>(name: &'a str, code: CodePoint, plan: &Plan) -> Replacements<'a> {
    let own = hex_words(name).filter(|(at, _, own)| *own == code && name[..*at].ends_with('-'));
    own.filter_map(|word| moved_word(name, word, plan)).collect()
}

/// The mentions in a value of data that has nothing but codes, or that ends with one as a name does.
pub(super) fn in_value<'a>(value: &'a str, plan: &Plan) -> Replacements<'a> {
    let without_tag = value.strip_prefix('<').and_then(|rest| rest.split_once('>')).map_or(value, |(_, rest)| rest);
    let is_code = |(at, digits, code): &(usize, &str, CodePoint)| {
        value[..*at].ends_with("U+")
            || (value[..*at].ends_with('-') && is_named_by_code(*code, plan))
            || (without_tag.replace('#', "").parse::<Sequence>().is_ok() && digits.len() <= 6)
    };
    hex_words(value).filter(is_code).filter_map(|word| moved_word(value, word, plan)).collect()
}

/// The mentions in named sequences or lines of DoNotEmit.txt, as a cell or a project gives them.
pub(super) fn in_records<'a>(text: &'a str, plan: &Plan) -> Replacements<'a> {
    text.split([';', '\r', '\n']).flat_map(|field| in_value(field.trim(), plan)).collect()
}

fn is_named_by_code(code: CodePoint, plan: &Plan) -> bool {
    plan.entry(code).is_some_and(|entry| entry.name.ends_with(&format!("-{code}")))
}

/// The mentions in free text, apart from the codes in `read`. A word that may be something else stays, with a note.
pub(super) fn in_prose<'a>(
    text: &'a str,
    read: &[CodePoint],
    plan: &Plan,
    location: &SourceLocation,
) -> Replacements<'a> {
    const BEFORE_CODES: [&str; 8] = ["u+", "'", "\"", "..", "see ", "cf. ", "use ", "code "];
    // An encoded character in free text is itself, even where a draft has borrowed its code.
    let mut found = characters(text, plan, |code| !code.is_encoded());
    let all = Vec::from_iter(hex_words(text).filter(|(.., code)| !read.contains(code)));
    let is_decimal = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
    let is_range = |pair: &&[(usize, &str, CodePoint)]| {
        let joint = text[pair[0].0 + pair[0].1.len()..pair[1].0].trim_end_matches("U+").trim();
        ["-", "–", "..", "..."].contains(&joint) && pair[0].2 < pair[1].2 && !text[..pair[0].0].ends_with('-')
    };
    let ranges = Vec::from_iter(all.windows(2).filter(is_range));
    for range in ranges.iter().map(|pair| CodeRange::new(pair[0].2, pair[1].2)).filter(|_| plan.edit.is_move()) {
        let ends = CodeRange::new(plan.moves.apply(range.first), plan.moves.apply(range.last));
        if plan.moves.ranges(range).is_some_and(|new| new != [ends]) {
            let advice = "check that the new range says what you mean";
            plan.note(location, format!("only a part of the range {range} has moved; {advice}"));
        }
    }
    for &(at, digits, code) in &all {
        let Some(new) = plan.moves.target(code) else { continue };
        let before = text[text.floor_char_boundary(at.saturating_sub(8))..at].to_lowercase();
        let mut own_ranges = ranges.iter().filter(|pair| pair.iter().any(|end| end.0 == at));
        let is_announced = BEFORE_CODES.iter().any(|cue| before.ends_with(cue))
            || own_ranges.any(|pair| pair.iter().any(|end| !is_decimal(end.1)));
        let may_be_year = is_decimal(digits) && (0x1000..0x2100).contains(&code.value()) && !is_announced;
        let has_prefix = before.ends_with("u+") || !text[at..].starts_with(digits);
        let is_in_name = before.ends_with('-') && is_named_by_code(code, plan);
        let is_word = digits.bytes().all(|byte| byte.is_ascii_lowercase());
        if has_prefix || is_in_name || (code_in_prose(text, at, digits).is_some() && !may_be_year) {
            found.extend(moved_word(text, (at, digits, code), plan));
        } else if plan.entry(code).is_some() && !before.ends_with('-') && !is_word {
            let reason = if may_be_year { "may be a year" } else { "is not printed as a code here" };
            plan.note(location, format!("{digits} {reason}, so it was left; if it means the character, write {new}"));
        }
    }
    found
}

/// The codes that an annotation holds as codes, and not as words of a comment.
pub(crate) fn codes_of(annotation: &Annotation) -> Vec<CodePoint> {
    let code = |span| if let Span::Code(code) | Span::Glyph(code) = span { Some(code) } else { None };
    match annotation {
        Annotation::CrossReference { target, .. } => vec![*target],
        Annotation::FreeCrossReference(text) => expand(text, &Quotes::default()).into_iter().filter_map(code).collect(),
        Annotation::Decomposition(mapping) | Annotation::Compatibility(mapping) => mapping.parts().0,
        Annotation::Variation(variation) => {
            variation.printed_codes().split(' ').filter_map(CodePoint::from_hex).collect()
        }
        _ => Vec::new(),
    }
}

/// The mentions in `typed`, which is a line of a names list, or the line of a cell that the reader made `line` of.
pub(super) fn in_line<'a>(typed: &'a str, line: &ListLine, plan: &Plan) -> Replacements<'a> {
    match line.parsed() {
        Some(ParsedLine::Ignored | ParsedLine::BlockHeader(_)) => Vec::new(),
        Some(ParsedLine::Entry(entry)) => {
            let comment = entry.iso_comment.as_ref().and_then(|comment| typed.rfind(comment)).unwrap_or(typed.len());
            let (before, name) = typed[..comment].split_at(typed[..comment].rfind(&entry.name).unwrap_or(comment));
            let mut found = [codes(before, plan, |code| code == entry.code), in_name(name, entry.code, plan)].concat();
            found.extend(in_prose(&typed[comment..], &[], plan, &line.location));
            found
        }
        Some(ParsedLine::Annotation(Annotation::CrossReference { target, .. })) => {
            codes(typed, plan, |code| code == *target)
        }
        _ => {
            let read = line.annotation().map(codes_of).unwrap_or_default();
            [codes(typed, plan, |code| read.contains(&code)), in_prose(typed, &read, plan, &line.location)].concat()
        }
    }
}

/// A UnicodeSet, or codes and ranges, with the same characters as `set` had. `None` if it stays as it is.
pub(super) fn moved_set(set: &str, plan: &Plan) -> Option<String> {
    let moved = |old: Vec<CodeRange>| {
        let old = CodeRange::merged(old);
        let new = old.iter().flat_map(|range| plan.exchanges.ranges(*range).unwrap_or(vec![*range]));
        Some(CodeRange::merged(new)).filter(|new| *new != old)
    };
    if !UnicodeSet::is_notation(set) {
        let old = set.split([' ', '\t', ',']).filter(|word| !word.is_empty()).map(parse_in_full);
        let new = moved(old.collect::<Result<_, _>>().ok()?)?;
        return Some(Vec::from_iter(new.iter().map(CodeRange::to_string)).join(" "));
    }
    changed(set, |set| {
        let members = UnicodeSet::members(set, &plan.chart.content.properties).into_iter();
        members.filter_map(|(typed, ranges)| Some((typed, set_members(&moved(ranges)?, typed)))).collect()
    })
}

/// `ranges` as members of a UnicodeSet, written in the way of `model`.
pub(super) fn set_members(ranges: &[CodeRange], model: &str) -> String {
    let is_plain = |c: &char| c.is_alphanumeric() || !(c.is_ascii() || c.is_whitespace() || c.is_control());
    let spelt = |code: CodePoint| match code.to_char().filter(is_plain) {
        _ if code.is_placeholder() || model.contains("\\x") => format!("\\x{{{code}}}"),
        Some(character) if !model.contains('\\') => character.into(),
        _ if code.value() > 0xFFFF => format!("\\U{:08X}", code.value()),
        _ => format!("\\u{code}"),
    };
    let member = |range: &CodeRange| {
        if range.count() == 1 { spelt(range.first) } else { spelt(range.first) + "-" + &spelt(range.last) }
    };
    Vec::from_iter(ranges.iter().map(member)).join(if model.contains(' ') { " " } else { "" })
}

/// The text of a sample, which is codes or characters. `None` if it stays as it is.
pub(super) fn moved_sample(typed: &str, plan: &Plan) -> Option<String> {
    if Sequence::text_of(typed) != typed {
        return changed(typed, |typed| codes(typed, plan, |_| true));
    }
    let new = changed(typed, |typed| characters(typed, plan, |_| true))?;
    let as_codes = Sequence(new.chars().map(CodePoint::from).collect());
    let is_clear = Sequence::text_of(&new) == new && !as_codes.0.iter().any(|code| code.is_placeholder());
    Some(if is_clear { new } else { as_codes.to_string() })
}
