//! The bidi class, and mirroring.

use crate::{
    derive::{
        remarks::{Remarks, sentences},
        script::ProposedScript,
        subject::{Decider, Derived, Subject, doubtful, has_words, sure},
    },
    unicode::{Properties, Property},
};

pub(super) fn bidi_class<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    let letters = direction(script);
    Box::new(move |subject: &Subject| {
        let in_script = || script.as_in_script(subject, Property::BidiClass);
        Some(match subject.category() {
            "Mn" | "Me" => sure("NSM", "it is a nonspacing mark"),
            "Ps" | "Pe" | "Pi" | "Pf" => sure("ON", "a bracket or quotation mark has no direction"),
            "Pd" => sure("ON", "a dash has no direction"),
            "Sc" => sure("ET", "it is a currency sign"),
            "Zs" => sure("WS", "it is a space"),
            _ if script.is_common && !subject.is_letter() => sure("ON", "a symbol of no script has no direction"),
            "Nd" if letters.value != "L" => in_script().unwrap_or_else(|| {
                let other = "it runs as the letters do; give AN if the highest digit of a number is on the left";
                Remarks::in_comments(subject, &[("left to right", "AN")])
                    .weighed_with(|| doubtful(letters.value.clone(), other))
            }),
            _ => in_script().unwrap_or_else(|| letters.clone()),
        })
    })
}

/// The class of the script's letters.
fn direction(script: &ProposedScript) -> Derived {
    let is_right_to_left = |class: &str| ["R", "AL"].contains(&class);
    let mut stated =
        script.subjects.iter().filter(|subject| subject.is_letter()).map(|letter| letter.get(Property::BidiClass));
    if let Some(class) = stated.find(|class| *class == "L" || is_right_to_left(class)) {
        return sure(class.to_owned(), "you gave this class to another letter of the script");
    }
    let first = script.subjects.first();
    let of_area =
        first.and_then(|first| Property::BidiClass.built_in(first.code())).filter(|class| is_right_to_left(class));
    // What a sentence says from a word such as "numbers" on is not about the letters.
    let about_letters = sentences(&script.notices).map(|sentence| {
        let digits = ["number", "numbers", "digits", "numerals"].into_iter().filter(|word| has_words(sentence, word));
        &sentence[..digits.filter_map(|word| sentence.find(word)).min().unwrap_or(sentence.len())]
    });
    let phrases = [("right to left", of_area.as_deref().unwrap_or("R")), ("left to right", "L")];
    let remarks = Remarks::of("notice", about_letters, &phrases, first.map_or("", |first| &first.entry.name));
    match of_area.clone() {
        Some(class) => match remarks.weighed_with(|| sure(class, "its code is in a right-to-left area")) {
            said if said.value == "L" => {
                doubtful("L", format!("{}, though its code is in a right-to-left area", said.reason))
            }
            derived => derived,
        },
        None => {
            // Many drafts have no final codes yet, so here any notice counts for more than the area.
            let derived = remarks.weighed_with(|| doubtful("L", "its code is outside the right-to-left areas"));
            Derived { is_doubtful: derived.is_disputed, ..derived }
        }
    }
}

pub(super) fn mirrored(_: &ProposedScript, subject: &Subject) -> Option<Derived> {
    Some(match subject.category() {
        "Ps" | "Pe" => sure("Y", "it is a bracket"),
        _ => sure("N", "it is not a bracket"),
    })
}
