//! Finds the encoded character that an addition sorts after.

use crate::{
    derive::model_of,
    unicode::{CodePoint, CodeRange, Properties, Property, Weight, is_widely_sorted, last_sorted, unicode_block},
};

/// What an addition and its kin must both be.
#[derive(PartialEq)]
pub(super) enum Class {
    Letter,
    Modifier,
    Mark,
    Number,
    Punctuation,
    Currency,
    Symbol,
    Invisible,
}

impl Class {
    pub fn of(category: &str) -> Self {
        match category.as_bytes() {
            b"Lm" => Self::Modifier,
            b"Sc" => Self::Currency,
            b"Cf" | b"Cc" => Self::Invisible,
            [b'M', _] => Self::Mark,
            [b'N', _] => Self::Number,
            [b'P' | b'Z', _] => Self::Punctuation,
            [b'S', _] => Self::Symbol,
            _ => Self::Letter,
        }
    }
}

/// `is_known` is false for the characters that are proposed.
pub(super) fn kin(
    code: CodePoint,
    name: &str,
    properties: &Properties,
    is_known: &dyn Fn(CodePoint) -> bool,
) -> Option<CodePoint> {
    let own = |property: Property| properties.get_or_default(property, code);
    let of_kin = |property: Property, kin: CodePoint| property.built_in(kin).unwrap_or_default();
    let (class, script) = (Class::of(&own(Property::Category)), own(Property::Script));
    let is_fit = |kin: &CodePoint| {
        Class::of(&of_kin(Property::Category, *kin)) == class
            && of_kin(Property::Script, *kin) == script
            && is_known(*kin)
            && (class == Class::Mark || Weight::of(*kin) == Weight::Letter)
            // The rules of CLDR cannot name it.
            && *kin != char::REPLACEMENT_CHARACTER.into()
    };
    let is_good = |kin: &CodePoint| is_fit(kin) && is_widely_sorted(*kin);
    let by_name = || shorter_names(name).iter().filter_map(|name| CodePoint::named(name)).find(is_good);
    let stated = || model_of(code, properties.project.get("like", code)?).filter(is_good);
    let last = || last_sorted().filter(is_fit).find(|kin| of_kin(Property::Syllabic, *kin) == own(Property::Syllabic));
    let block = unicode_block(code).map_or(CodeRange::single(code), |(range, _)| range);
    let near = || CodeRange::new(block.first, code).codes().rev().chain(CodeRange::new(code, block.last).codes());
    let found = by_name().or_else(stated).or_else(last).or_else(|| near().find(is_good));
    let is_shared = ["Common", "Inherited"].contains(&&*script);
    let found = found.or_else(|| last_sorted().find(is_fit)).or_else(|| near().filter(|_| !is_shared).find(is_fit))?;
    let small = Property::Lowercase.built_in(found).and_then(|small| CodePoint::from_hex(&small));
    small.filter(is_good).or(Some(found))
}

/// The names of what the character may be a form of, the nearest first: Q WITH HOOK for Q WITH HOOK AND LOOP, and then
/// TURNED Q and Q for TURNED Q WITH HOOK.
fn shorter_names(name: &str) -> Vec<String> {
    /// Each choice of the words is tried.
    const MAX_WORDS: usize = 8;
    let words = Vec::from_iter(name.split(' '));
    let joints = (2..words.len()).filter(|index| ["WITH", "AND"].contains(&words[*index]));
    let mut names = Vec::from_iter(joints.clone().rev().map(|end| words[..end].join(" ")));
    let head = &words[..joints.min().unwrap_or(words.len()).min(MAX_WORDS)];
    // The last word says most about what it is, so a choice that has it comes first.
    let mut choices = Vec::from_iter(1..1_u32 << head.len());
    choices.sort_by_key(|choice| std::cmp::Reverse((choice >> (head.len() - 1), choice.count_ones(), *choice)));
    for choice in choices {
        let chosen = Vec::from_iter((0..head.len()).filter(|index| choice >> index & 1 == 1).map(|index| head[index]));
        names.push(chosen.join(" "));
        // A small capital or a caseless letter is a form of the small letter.
        names.extend(head.contains(&"LETTER").then(|| format!("{} SMALL LETTER {}", head[0], chosen.join(" "))));
    }
    names
}
