//! Case pairs and decompositions.

use rustc_hash::FxHashMap;

use super::position::split_vowel_parts;
use crate::{
    derive::{
        script::ProposedScript,
        subject::{Decider, Derived, Subject, doubtful, sure},
    },
    unicode::{CodePoint, Properties, Property},
};

pub(super) fn uppercase<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    other_case(script, ["Ll", "Lu"], "uppercase is ", &[("SMALL ", "CAPITAL "), ("SMALL ", "")])
}

pub(super) fn lowercase<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    other_case(script, ["Lu", "Ll"], "lowercase is ", &[("CAPITAL ", "SMALL "), ("LETTER ", "SMALL LETTER ")])
}

pub(super) fn titlecase(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let upper = subject.derived(Property::Uppercase).filter(|upper| !Property::Uppercase.is_default(&upper.value))?;
    Some(sure(upper.value.clone(), "it is the uppercase"))
}

/// Finds the partner of a letter of category `from`: in a comment that starts with `cue`, or by one of the `renamings`.
fn other_case<'a>(
    script: &'a ProposedScript,
    [from, to]: [&'static str; 2],
    cue: &'static str,
    renamings: &'static [(&str, &str)],
) -> Decider<'a> {
    let partners = script.subjects.iter().filter(|subject| subject.category() == to);
    let partners: FxHashMap<String, CodePoint> =
        partners.map(|partner| (partner.entry.name.to_uppercase(), partner.code())).collect();
    Box::new(move |subject| {
        (subject.category() == from).then_some(())?;
        let in_comment = |comment: String| {
            let word = comment.strip_prefix(cue)?.split(|c: char| !c.is_alphanumeric()).next()?.to_uppercase();
            Some(sure(CodePoint::from_standard_hex(&word)?.to_string(), format!("a comment says \"{}\"", cue.trim())))
        };
        let by_name = |(old, new): &(&str, &str)| {
            let name = subject.entry.name.to_uppercase().replacen(old, new, 1);
            let encoded = || {
                CodePoint::named(&name).filter(|code| Property::Category.built_in(*code).is_some_and(|own| own == to))
            };
            let partner = partners.get(&name).copied().or_else(|| script.encoded.and_then(|_| encoded()))?;
            Some(sure(partner.to_string(), format!("that is {name}")))
        };
        subject.comments().find_map(in_comment).or_else(|| renamings.iter().find_map(by_name))
    })
}

pub(super) fn decomposition(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let [left, other] = split_vowel_parts(script, subject)?;
    Some(doubtful(format!("{left} {other}"), "its glyph is made of the glyphs of these two signs"))
}

pub(super) fn decomposition_type(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    subject.derived(Property::Decomposition).filter(|mapping| !Property::Decomposition.is_default(&mapping.value))?;
    Some(sure("can", "its mapping has no tag"))
}
