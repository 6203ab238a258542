//! The bidi class, and mirroring.

use super::rule::Decider;
use crate::{
    derive::{
        script::ProposedScript,
        subject::{Derived, Subject, doubtful, sure},
    },
    unicode::{Properties, Property},
};

pub(crate) fn bidi_class<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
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
                let orders = [("left to right", "AN"), ("left-to-right", "AN")];
                let other = "it runs as the letters do; give AN if the highest digit of a number is on the left";
                subject.by_comment(&orders).unwrap_or_else(|| doubtful(letters.value.clone(), other))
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
    let says = |phrase: &str| script.notices.replace('-', " ").contains(phrase);
    let of_area = script.subjects.first().and_then(|first| Property::BidiClass.built_in(first.code()));
    match (of_area.filter(|class| is_right_to_left(class)), says("right to left"), says("left to right")) {
        (Some(_), false, true) => {
            doubtful("L", "a notice says \"left to right\", though its code is in a right-to-left area")
        }
        (Some(class), ..) => sure(class, "its code is in a right-to-left area"),
        (None, true, false) => sure("R", "a notice says \"right to left\""),
        (None, ..) => sure("L", "its code is outside the right-to-left areas"),
    }
}

pub(crate) fn mirrored<'a>(_: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    Box::new(|subject| {
        Some(match subject.category() {
            "Ps" | "Pe" => sure("Y", "it is a bracket"),
            _ => sure("N", "it is not a bracket"),
        })
    })
}
