//! The properties Alphabetic, Diacritic and Extender.

use super::syllabic::VIRAMAS;
use crate::{
    derive::{
        precedents::Likeness,
        script::ProposedScript,
        subject::{Derived, Subject, sure},
    },
    unicode::Property,
};

/// The vote of characters of the same kind, if their names are much like the subject's.
fn by_name(script: &ProposedScript, subject: &Subject, property: Property) -> Option<Derived> {
    let kind = subject.category().get(..1)?;
    let vote = script.precedents.vote(subject, property, |own| own.get(Property::Category).starts_with(kind))?;
    (vote.likeness <= Likeness::LastTwoWords).then(|| vote.derived())
}

fn is_sound(subject: &Subject) -> bool {
    let category = subject.get(Property::Syllabic);
    category.starts_with("Vowel") || category.starts_with("Consonant") || ["Bindu", "Visarga"].contains(&category)
}

pub(super) fn alphabetic(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    Some(match subject.category() {
        _ if subject.is_letter() => sure("Y", "it is a letter"),
        "Nl" => sure("Y", "it is a number that is written as a letter"),
        _ if !subject.is_mark() => sure("N", "it is not a letter or a mark"),
        _ if is_sound(subject) || subject.says(&["VOWEL", "LETTER"]).is_some() => sure("Y", "it stands for a sound"),
        _ if is_virama_or_nukta(subject) => sure("N", "a virama or nukta is not alphabetic"),
        _ => by_name(script, subject, Property::Alphabetic)
            .unwrap_or(sure("N", "its name does not say that it has a sound")),
    })
}

fn is_virama_or_nukta(subject: &Subject) -> bool {
    let category = subject.get(Property::Syllabic);
    category == "Nukta" || VIRAMAS.contains(&category)
}

pub(super) fn diacritic(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    Some(match subject.category() {
        _ if is_virama_or_nukta(subject) => sure("Y", "a virama or nukta changes its letter"),
        "Mn" | "Mc" | "Lm" | "Sk" if subject.says(&["TONE"]).is_some() => sure("Y", "it marks a tone"),
        "Mn" | "Mc" if subject.get(Property::Alphabetic) == "Y" => sure("N", "it stands for a sound of its own"),
        "Mn" | "Mc" | "Lm" | "Sk" => by_name(script, subject, Property::Diacritic).unwrap_or_else(|| Derived {
            is_doubtful: subject.category() != "Mn",
            ..sure("Y", "it changes another letter")
        }),
        _ => sure("N", "it is not a mark or a modifier"),
    })
}

pub(super) fn extender(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    const WORDS: [&str; 7] =
        ["ITERATION", "REPETITION", "REDUPLICATION", "GEMINATION", "LENGTHENER", "PROLONGED", "TATWEEL"];
    let may_extend = subject.category() == "Lm" || (subject.is_mark() && !is_sound(subject));
    let by_name = || by_name(script, subject, Property::Extender).filter(|vote| vote.value == "Y");
    Some(match subject.says(&WORDS) {
        Some(word) => sure("Y", format!("its name has {word}")),
        None => may_extend.then(by_name).flatten().unwrap_or(sure("N", "it does not lengthen or repeat a letter")),
    })
}
