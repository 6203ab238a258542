//! Reports the derived properties that are guesses and that change the chart.

use std::collections::BTreeMap;

use super::fonts::list_codes;
use crate::{
    advice::{Advice, Message},
    derive::{Derivation, Derived},
    document::{Diagnostic, Rule},
    unicode::Property,
};

/// `guesses` holds only the values that are guessed.
pub(crate) fn guessed_values(guesses: &[Derivation]) -> Vec<Diagnostic> {
    guesses.iter().filter_map(guessed_side).chain(unclear_comments(guesses)).collect()
}

/// Tells the author how to confirm or correct `value`.
fn advice(character: &Derivation, property: Property, value: &str) -> Message {
    Advice::StateProperty.with_example(format!(
        "`codes = \"{}\"` and `{} = \"{value}\"`",
        character.code,
        property.short()
    ))
}

/// Reports a spacing sign that is drawn on one side of its circle by a guess.
fn guessed_side(sign: &Derivation) -> Option<Diagnostic> {
    let Derived { value, reason, .. } = sign.get(Property::Positional).filter(|position| !position.is_disputed)?;
    let (side, advice) = (value.to_lowercase().replace('_', " "), advice(sign, Property::Positional, value));
    let message =
        advice.after(format!("{} is drawn at the {side} of its consonant, which is a guess ({reason}); ", sign.code));
    Some(Diagnostic::new(Rule::GuessedSide, &sign.location, message))
}

/// One warning for each value that a comment or notice puts in doubt, with all the characters that have it.
fn unclear_comments(characters: &[Derivation]) -> Vec<Diagnostic> {
    let mut disputes: BTreeMap<(Property, &str, &str), Vec<&Derivation>> = BTreeMap::new();
    for character in characters {
        for (property, derived) in character.values.iter().filter(|(_, derived)| derived.is_disputed) {
            disputes.entry((*property, &derived.value, &derived.reason)).or_default().push(character);
        }
    }
    let report = |((property, value, reason), characters): ((Property, &str, &str), Vec<&Derivation>)| {
        let (first, codes) = (characters.first()?, list_codes(&Vec::from_iter(characters.iter().map(|one| one.code))));
        let (name, advice) = (property.long().replace('_', " "), advice(first, property, value));
        let message = advice.after(format!("the {name} of {codes} was taken as {value}: {reason}; "));
        Some(Diagnostic::new(Rule::UnclearComment, &first.location, message))
    };
    disputes.into_iter().filter_map(report).collect()
}
