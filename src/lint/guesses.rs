//! Reports the derived properties that are guesses and that change the chart.

use std::collections::BTreeMap;

use super::font_use::list_codes;
use crate::{
    derive::{Derivation, Derived},
    document::{Diagnostic, Rule},
    unicode::Property,
};

/// Tells the author how to confirm or correct `value`.
fn advice(character: &Derivation, property: Property, value: &str) -> String {
    format!(
        "confirm or correct it in the project file, with a `[[properties]]` table that has `codes = \"{}\"` and \
         `{} = \"{value}\"`",
        character.code,
        property.short()
    )
}

/// Reports a spacing sign that is drawn on one side of its circle by a guess.
pub(crate) fn guessed_side(sign: &Derivation, position: &Derived) -> Option<Diagnostic> {
    let Derived { value, reason, is_doubtful, is_disputed, .. } = position;
    let (side, advice) = (value.to_lowercase().replace('_', " "), advice(sign, Property::Positional, value));
    let message =
        format!("{} is drawn at the {side} of its consonant, which is a guess ({reason}); {advice}", sign.code);
    (*is_doubtful && !is_disputed).then(|| Diagnostic::new(Rule::GuessedSide, &sign.location, message))
}

/// One warning for each value that a comment or notice puts in doubt, with all the characters that have it.
pub(crate) fn unclear_comments(characters: &[Derivation]) -> Vec<Diagnostic> {
    let mut disputes: BTreeMap<(Property, &str, &str), Vec<&Derivation>> = BTreeMap::new();
    for character in characters {
        for (property, derived) in character.values.iter().filter(|(_, derived)| derived.is_disputed) {
            disputes.entry((*property, &derived.value, &derived.reason)).or_default().push(character);
        }
    }
    let report = |((property, value, reason), characters): ((Property, &str, &str), Vec<&Derivation>)| {
        let (first, codes) = (characters.first()?, list_codes(&Vec::from_iter(characters.iter().map(|one| one.code))));
        let (name, advice) = (property.long().replace('_', " "), advice(first, property, value));
        let message = format!("the {name} of {codes} was taken as {value}: {reason}; {advice}");
        Some(Diagnostic::new(Rule::UnclearComment, &first.location, message))
    };
    disputes.into_iter().filter_map(report).collect()
}
