//! Case pairs and decompositions.

use rustc_hash::FxHashMap;

use super::position::split_vowel_parts;
use crate::{
    derive::{
        derived::{Derived, doubtful, sure},
        script::ProposedScript,
        subject::{Decider, Subject},
    },
    unicode::{CodePoint, Properties, Property},
};

pub(super) fn uppercase<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    other_case(script, ["Ll", "Lu"], ["uppercase is ", "lowercase is "], &[("SMALL ", "CAPITAL "), ("SMALL ", "")])
}

pub(super) fn lowercase<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    other_case(
        script,
        ["Lu", "Ll"],
        ["lowercase is ", "uppercase is "],
        &[("CAPITAL ", "SMALL "), ("LETTER ", "SMALL LETTER "), ("CAPITAL ", "")],
    )
}

pub(super) fn titlecase(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let upper = subject.derived(Property::Uppercase).filter(|upper| !Property::Uppercase.is_default(&upper.value))?;
    Some(sure(upper.value.clone(), "it is the uppercase"))
}

/// Finds the partner of a letter of category `from`: in a comment of either that starts with its cue, or by one of the `renamings`.
fn other_case<'a>(
    script: &'a ProposedScript,
    [from, to]: [&'static str; 2],
    [cue, other_cue]: [&'static str; 2],
    renamings: &'static [(&str, &str)],
) -> Decider<'a> {
    let partners = script.subjects.iter().filter(|subject| subject.category() == to);
    let cited = |subject: &Subject, cue: &str| {
        subject.comments().find_map(|comment| {
            let rest = comment.strip_prefix(cue)?.trim_start_matches("u+");
            CodePoint::from_standard_hex(&rest.split(|c: char| !c.is_alphanumeric()).next()?.to_uppercase())
        })
    };
    let citing =
        FxHashMap::from_iter(partners.clone().filter_map(|partner| Some((cited(partner, other_cue)?, partner.code()))));
    let partners: FxHashMap<String, CodePoint> =
        partners.map(|partner| (partner.entry.name.to_uppercase(), partner.code())).collect();
    Box::new(move |subject| {
        (subject.category() == from).then_some(())?;
        let in_comment =
            cited(subject, cue).map(|code| sure(code.to_string(), format!("a comment says \"{}\"", cue.trim())));
        let by_name = |(old, new): &(&str, &str)| {
            let name = subject.entry.name.to_uppercase().replacen(old, new, 1);
            let encoded = || {
                script
                    .precedents
                    .named(&name)
                    .filter(|code| Property::Category.built_in(*code).is_some_and(|own| own == to))
            };
            let partner = partners.get(&name).copied().or_else(|| script.encoded.and_then(|_| encoded()))?;
            Some(sure(partner.to_string(), format!("that is {name}")))
        };
        let pointing_back = || Some(sure(citing.get(&subject.code())?.to_string(), "a comment on that letter says so"));
        in_comment.or_else(|| renamings.iter().find_map(by_name)).or_else(pointing_back)
    })
}

/// The folding of an encoded letter never changes. So it is always the new letter of a pair that folds.
pub(super) fn folding(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let partner = |property| CodePoint::from_hex(subject.get(property));
    let is_encoded = |code: &CodePoint| script.find(*code).is_none() && script.precedents.knows(*code);
    match partner(Property::Lowercase).or(partner(Property::Uppercase)).filter(is_encoded) {
        Some(other) => {
            Some(sure(Property::Folding.built_in(other).unwrap_or(other.to_string()), "it folds as its partner does"))
        }
        None => Some(sure(partner(Property::Lowercase)?.to_string(), "that is its lowercase")),
    }
}

/// The Latin, Greek or Cyrillic letter that a modifier letter is named after, and the type of its decomposition.
fn plain_letter(script: &ProposedScript, subject: &Subject) -> Option<(CodePoint, &'static str)> {
    let name = Some(&subject.entry.name).filter(|_| subject.category() == "Lm")?;
    let kind = if name.contains("SUBSCRIPT ") { "sub" } else { "sup" };
    let words = name.split(' ').filter(|word| !["MODIFIER", "SUBSCRIPT", "SUPERSCRIPT", "LETTER"].contains(word));
    let words = Vec::from_iter(words);
    let (own, words) = match words[..] {
        [own @ ("LATIN" | "GREEK" | "CYRILLIC"), ref rest @ ..] => (own, rest),
        _ => ("LATIN", &words[..]),
    };
    let plain = match words {
        [case @ ("SMALL" | "CAPITAL"), rest @ ..] if rest.first() != Some(&"CAPITAL") => {
            format!("{own} {case} LETTER {}", rest.join(" "))
        }
        _ => format!("{own} LETTER {}", words.join(" ")),
    };
    let proposed = || script.near(subject).iter().find(|other| other.entry.name == plain).map(Subject::code);
    Some((script.precedents.named(&plain).or_else(proposed).filter(|code| *code != subject.code())?, kind))
}

pub(super) fn decomposition(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    if let Some((letter, _)) = plain_letter(script, subject) {
        return Some(doubtful(letter.to_string(), "it is a raised or lowered form of the letter with the same name"));
    }
    let [left, other] = split_vowel_parts(script, subject)?;
    // Normalization needs a second part that is simple.
    split_vowel_parts(script, script.find(other)?).is_none().then_some(())?;
    Some(doubtful(format!("{left} {other}"), "its glyph is made of the glyphs of these two signs"))
}

pub(super) fn decomposition_type(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    subject.derived(Property::Decomposition).filter(|mapping| !Property::Decomposition.is_default(&mapping.value))?;
    Some(
        match plain_letter(script, subject)
            .filter(|(letter, _)| letter.to_string() == subject.get(Property::Decomposition))
        {
            Some((_, kind)) => sure(kind, "its name says whether it is raised or lowered"),
            None => sure("can", "its mapping has no tag"),
        },
    )
}
