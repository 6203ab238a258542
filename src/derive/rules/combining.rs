//! The canonical combining class.

use super::{ink::Trial, position::level_in_name, syllabic::VIRAMAS};
use crate::{
    derive::{
        derived::{Derived, doubtful, like, sure},
        kin::Closeness,
        precedents::{Likeness, Precedent},
        script::ProposedScript,
        subject::{Decider, Subject},
    },
    unicode::{Properties, Property},
};

pub(super) fn combining_class<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    let trial = Trial::new(script);
    Box::new(move |subject| {
        // A few scripts give their nukta or their killer another class.
        let clear = subject.derived(Property::Syllabic).filter(|own| !own.is_doubtful && subject.kin.is_some());
        let model = clear.and_then(|own| own.model);
        let as_model = model.and_then(|model| Some(like(Property::CombiningClass.built_in(model)?, model)));
        if let Some(class) = as_model.filter(|_| subject.category() == "Mn" && subject.says(&["VIRAMA"]).is_none()) {
            return Some(class);
        }
        Some(match subject.get(Property::Syllabic) {
            _ if subject.says(&["SELECTOR"]).is_some() => sure("0", "a selector is not reordered"),
            _ if !subject.is_mark() => sure("0", "it is not a mark"),
            category if VIRAMAS.contains(&category) || category == "Number_Joiner" => sure("9", "it is a virama"),
            "Nukta" => sure("7", "it is a nukta"),
            _ if subject.category() != "Mn" => sure("0", "a spacing or enclosing mark is not reordered"),
            "Other" | "Tone_Mark" | "Cantillation_Mark" => by_position(script, subject, &trial),
            _ => sure("0", "the signs of an Indic syllable are not reordered"),
        })
    })
}

fn by_position(script: &ProposedScript, subject: &Subject, trial: &Trial) -> Derived {
    let vote = script.precedents.vote(subject, Property::CombiningClass, Precedent::is_mark);
    let vote = vote.filter(|vote| vote.likeness == Likeness::Whole && vote.is_clear());
    let in_font = || {
        let ink = trial.attached_ink(subject, subject.glyph.as_ref()?);
        Some(sure(trial.level_of(ink), "the font draws it there on a letter"))
    };
    let stated = subject.derived(Property::Positional).filter(|position| position.is_stated && position.value != "NA");
    let by_kin =
        subject.as_kin(Closeness::Name, Property::CombiningClass, |own| own.has_same_script || own.is_in_block);
    // The vowel points of some scripts have a class each, which does not go by their place.
    let has_own_class = |vote: &Derived| vote.value.parse::<u8>().is_ok_and(|class| (10..200).contains(&class));
    if let Some(vote) =
        by_kin.clone().filter(|vote| has_own_class(vote) && stated.is_none() && level_in_name(subject).is_none())
    {
        return Derived { is_doubtful: true, ..vote };
    }
    let Some(level) = stated.cloned().or_else(|| level_in_name(subject)).or_else(in_font) else {
        if let Some(vote) = by_kin {
            return vote;
        }
        return vote.map_or(doubtful("230", "most marks lie above, and no glyph shows where this one lies"), |vote| {
            vote.derived()
        });
    };
    if subject.says(&["NUKTA"]).is_some() {
        return sure("7", "it is a nukta");
    }
    let ends_with = |words: [&str; 2]| words.iter().any(|ending| subject.head().ends_with(ending));
    // Its kin may span two letters, or touch theirs.
    let is_disputed = by_kin.is_some_and(|vote| !["220", "230"].contains(&&*vote.value));
    let (class, place) = match &*level.value {
        "Top" if ends_with(["ABOVE LEFT", "LEFT ABOVE"]) => ("228", "above, at the left"),
        "Top" if ends_with(["ABOVE RIGHT", "RIGHT ABOVE"]) => ("232", "above, at the right"),
        "Bottom" if ends_with(["BELOW LEFT", "LEFT BELOW"]) => ("218", "below, at the left"),
        "Bottom" if ends_with(["BELOW RIGHT", "RIGHT BELOW"]) => ("222", "below, at the right"),
        "Top" => ("230", "above"),
        "Bottom" => ("220", "below"),
        "Overstruck" => ("1", "across the letter"),
        _ => return doubtful("0", "it lies on more than one side"),
    };
    Derived {
        is_doubtful: class == "1" || (is_disputed && ["220", "230"].contains(&class)),
        ..sure(class, format!("it lies {place}: {}", level.reason))
    }
}
