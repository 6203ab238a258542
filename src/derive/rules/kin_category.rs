//! The general category of a character that has close encoded kin.

use super::{
    category::{self, as_bracket, as_number, as_unseen_form, kind_of_mark, mark_by_glyph, mark_by_name},
    ink::Trial,
    syllabic::is_indic,
};
use crate::{
    derive::{
        derived::{Derived, doubtful, sure},
        kin::{Closeness, Kin, Relative},
        script::ProposedScript,
        subject::{Decider, Subject, has_words},
    },
    unicode::{Properties, Property},
};

fn is_mark(relative: Relative) -> bool {
    relative.category().starts_with('M')
}

pub(super) fn category<'a>(script: &'a ProposedScript, properties: &'a Properties) -> Decider<'a> {
    if script.subjects.iter().all(|subject| subject.kin.is_none()) {
        return category::category(script, properties);
    }
    let trial = Trial::new(script);
    Box::new(move |subject| {
        let declared = properties.declared_mark(subject.code());
        let form = as_unseen_form(script, subject).filter(|_| declared.is_none());
        form.or_else(|| Some(category_by_kin(script, subject, subject.kin.as_ref()?, &trial, declared)))
    })
}

/// `declared` is what the project says: whether it is a mark.
fn category_by_kin(
    script: &ProposedScript,
    subject: &Subject,
    kin: &Kin,
    trial: &Trial,
    declared: Option<bool>,
) -> Derived {
    let mark = match declared {
        Some(is_mark) => is_mark.then(|| sure("M", "the project lists it among the marks")),
        None => mark_by_name(subject)
            .or_else(|| mark_by_kin(subject, kin, trial))
            .or_else(|| mark_by_place(script, subject)),
    };
    let Some(mark) = mark else {
        let other = of_other(script, subject, kin);
        let rival = kin.vote(Closeness::Name, Property::Category, |_| declared.is_none() && subject.glyph.is_none());
        return Derived {
            is_doubtful: other.is_doubtful || rival.is_some_and(|vote| vote.value.starts_with('M')),
            ..other
        };
    };
    let is_told = subject.says(&["SELECTOR", "ENCLOSING"]).is_some();
    // Outside the Indic scripts, a font's maker often gives a nonspacing mark an advance.
    let is_seen = subject.glyph.as_ref().is_some_and(|glyph| !glyph.has_advance() || is_indic(script));
    let is_beside = is_indic(script) && [" LEFT", " RIGHT"].iter().any(|side| subject.head().ends_with(side));
    match kin.vote(Closeness::Name, Property::Category, |own| is_mark(own) && own.category() != "Me") {
        _ if is_beside && !is_seen => doubtful("Mc", "its name says that it stands beside its letter"),
        Some(vote) if !is_told && !is_seen => Derived { is_doubtful: vote.is_doubtful || mark.is_doubtful, ..vote },
        _ => kind_of_mark(script, subject, trial, mark),
    }
}

/// In a script, a sign that is named only by its shape and its place lies on a letter.
fn mark_by_place(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let is_open = script.encoded.is_some() && subject.glyph.is_none() && subject.says(&["LETTER", "SYMBOL"]).is_none();
    let place = ["ABOVE", "BELOW"].into_iter().find(|place| is_open && subject.head().ends_with(place))?;
    Some(doubtful("M", format!("its name ends with {place}")))
}

fn mark_by_kin(subject: &Subject, kin: &Kin, trial: &Trial) -> Option<Derived> {
    let vote =
        |accept: &dyn Fn(Relative) -> bool| kin.vote_by_noun(accept, |own| if is_mark(own) { "M" } else { "" }.into());
    let (of_all, by_glyph) = (vote(&|_| true), mark_by_glyph(subject, false));
    let stands = subject.glyph.as_ref().is_some_and(|glyph| glyph.has_advance() && !trial.floats(glyph.ink));
    match (by_glyph, of_all) {
        (Some(seen), Some(vote)) if vote.value.is_empty() && !vote.is_doubtful => {
            // A glyph that only reaches to the left is less sure than such kin.
            (!seen.is_doubtful).then_some(Derived { is_doubtful: true, ..seen })
        }
        (Some(seen), vote) => {
            Some(Derived { is_doubtful: seen.is_doubtful && vote.is_none_or(|vote| vote.is_doubtful), ..seen })
        }
        (None, Some(unclear)) if unclear.is_doubtful && stands => {
            vote(&|own| own.category() != "Mn").filter(|vote| vote.value == "M")
        }
        (None, vote) => vote.filter(|vote| vote.value == "M"),
    }
}

fn of_other(script: &ProposedScript, subject: &Subject, kin: &Kin) -> Derived {
    let number = as_number(script, subject);
    let case = subject.says(&["CAPITAL LETTER", "SMALL CAPITAL", "CAPITAL", "SMALL"]);
    let has_side = ["LEFT", "RIGHT", "OPENING", "CLOSING", "BEGIN", "END", "REVERSED"]
        .iter()
        .any(|word| has_words(&subject.tail, word));
    if subject.subheader.contains("currenc") || subject.comments().any(|comment| has_words(&comment, "currency")) {
        let is_letter = subject.says(&["LETTER"]).is_some();
        if !is_letter && number.is_none() {
            return sure("Sc", "the list calls it a currency sign");
        }
    }
    let is_modifier = subject.says(&["MODIFIER LETTER"]).is_some();
    let is_possible = |own: Relative| match own.category() {
        "Lm" | "Sk" => true,
        _ if is_modifier => false,
        "Mn" | "Mc" | "Me" => false,
        "Nd" | "Nl" | "No" => number.is_some(),
        "Lu" | "Lt" => case.is_some() && own.has_same_script,
        "Ll" => case.or(subject.says(&["LETTER"])).is_some() && own.has_same_script,
        "Lo" => {
            // Where letters are called letters, a character with another name is something else.
            !subject.tail.starts_with("SMALL ")
                && (subject.says(&["LETTER"]).is_some() || !own.has_same_script || !own.name().contains(" LETTER "))
        }
        _ if subject.tail.starts_with("LETTER ") => false,
        "Ps" | "Pe" => has_side,
        _ => true,
    };
    let vote = kin.vote_by_noun(is_possible, |own| own.category().into());
    let vote =
        vote.unwrap_or(doubtful(if script.is_common { "So" } else { "Lo" }, "no encoded character has a name like it"));
    let raised = subject
        .entry
        .decomposition()
        .filter(|own| own.tag.as_deref().is_some_and(|tag| ["super", "sub"].contains(&tag)));
    let is_cased = kin
        .closest(Closeness::Place, |own| own.has_same_script)
        .iter()
        .any(|own| ["Lu", "Ll"].contains(&own.category()));
    let is_named_by_case = is_cased && ["CAPITAL L", "SMALL L"].iter().any(|start| subject.tail.starts_with(start));
    match (&*vote.value, case) {
        _ if is_modifier && raised.is_some() => sure("Lm", "it is a raised or lowered letter"),
        (category, Some(word)) if is_named_by_case || ["Lu", "Ll", "Lt"].contains(&category) => match word {
            "CAPITAL" | "CAPITAL LETTER" => sure("Lu", "its name has CAPITAL"),
            _ => sure("Ll", format!("its name has {word}")),
        },
        ("Nd" | "No", _) => number.unwrap_or(vote),
        (category, _) if !script.is_common && category != "Nl" && number.is_some() => number.unwrap_or(vote),
        ("Pi" | "Pf", _) if as_bracket(subject).is_some() => {
            as_bracket(subject).map_or(vote, |bracket| Derived { is_doubtful: true, ..bracket })
        }
        ("Ps" | "Pe" | "Po", _) => as_bracket(subject).unwrap_or(vote),
        _ => vote,
    }
}
