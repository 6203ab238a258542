//! The joining type and the joining group.

use super::ink::Trial;
use crate::{
    derive::{
        derived::{Derived, doubtful, like, sure},
        kin::{Closeness, Relative},
        remarks::Remarks,
        script::ProposedScript,
        subject::{Decider, Subject},
    },
    unicode::{Properties, Property},
};

const FORMS: [[u8; 4]; 3] = [*b"init", *b"medi", *b"fina"];

const PHRASES: [(&str, &str); 5] =
    [("dual joining", "D"), ("right joining", "R"), ("left joining", "L"), ("non joining", "U"), ("join causing", "C")];

pub(super) fn joining_type<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    let trial = Trial::new(script);
    let has_forms = trial.face.is_some_and(|face| FORMS.iter().any(|form| face.shaper().rules().substitutes_by(*form)));
    let letters = Vec::from_iter(trial.letters().filter(|_| has_forms));
    // A few final forms, as in Greek or Hebrew, do not make a script join.
    let font_joins = letters.iter().filter(|letter| by_forms(letter, &trial) != "U").count() * 4 > letters.len();
    let is_joining = |subject: &Subject| ["D", "R", "L"].contains(&subject.get(Property::JoiningType));
    let is_said_to_join = ["cursive", "joining"].iter().any(|word| script.notices.contains(word))
        && !["non-joining", "non-cursive", "not "].iter().any(|word| script.notices.contains(word));
    let is_said_to_join = is_said_to_join || script.subjects.iter().any(is_joining);
    Box::new(move |subject| {
        if ["Mn", "Me", "Cf"].contains(&subject.category()) {
            return Some(sure("T", "joining passes over a nonspacing mark"));
        }
        let in_script = || as_in_script(subject, Property::JoiningType);
        let may_join =
            font_joins && trial.has(subject) && in_script().is_none_or(|usual| usual.value != "U" || usual.is_doubtful);
        let in_font = || match may_join.then(|| by_forms(subject, &trial))? {
            "D" => Some(sure("D", "the font has forms for joining on both sides")),
            "R" => Some(sure("R", "the font has only a final form")),
            "L" => Some(sure("L", "the font has only an initial form")),
            _ if subject.is_letter() => Some(doubtful("U", "the font has joining forms, but none for this letter")),
            _ => None,
        };
        let usual = || match in_script() {
            Some(usual) => Derived { is_doubtful: usual.value != "U", ..usual },
            None if is_said_to_join && subject.is_letter() => {
                doubtful("D", "the script joins, and most joining letters join on both sides")
            }
            None => sure("U", "nothing shows that it joins"),
        };
        // A comment on joining may say that the letter is not like the one that it is named after.
        let is_discussed = subject.comments().any(|comment| comment.contains("join") || comment.contains("connect"));
        let by_name = || as_base_letter(script, subject, Property::JoiningType);
        let by_name = || by_name().map(|own| Derived { is_doubtful: own.is_doubtful || is_discussed, ..own });
        let known = || in_font().or_else(by_name);
        Some(Remarks::in_comments(subject, &PHRASES).weighed_with(|| known().unwrap_or_else(usual)))
    })
}

/// The joining type that the font's positional forms show.
fn by_forms(subject: &Subject, trial: &Trial) -> &'static str {
    let glyphs = |features: &[_]| Vec::from_iter(trial.shape(&[subject.code()], features).iter().map(|glyph| glyph.id));
    let has = |form: [u8; 4]| {
        let has_rule =
            subject.glyph.as_ref().is_some_and(|glyph| glyph.face.shaper().rules().substitutes(form, glyph.id));
        has_rule || glyphs(&[(form, 1)]) != glyphs(&[])
    };
    match FORMS.map(has) {
        [_, true, _] | [true, _, true] => "D",
        [true, ..] => "L",
        [.., true] => "R",
        _ => "U",
    }
}

fn as_in_script(subject: &Subject, property: Property) -> Option<Derived> {
    subject.as_kin(Closeness::Place, property, |own| own.has_same_script && !is_presentation_form(own))
}

fn is_presentation_form(relative: Relative) -> bool {
    relative.get(Property::DecompositionType) != "none" && relative.get(Property::JoiningType) == "U"
}

/// The value of the encoded letter that the subject is named after, as BEH WITH THREE DOTS and THIN BEH are after BEH.
fn as_base_letter(script: &ProposedScript, subject: &Subject, property: Property) -> Option<Derived> {
    subject.kin.as_ref()?;
    let base = subject.entry.name.split_once(" WITH ").and_then(|(name, _)| script.precedents.named(name));
    let by_noun = || {
        subject.as_kin(Closeness::Name, property, |own| {
            own.has_same_script && own.has_same_noun && !is_presentation_form(own)
        })
    };
    let as_base = base.and_then(|base| Some(like(property.built_in(base)?, base)));
    as_base.or_else(|| by_noun().map(|vote| Derived { is_doubtful: !property.is_default(&vote.value), ..vote }))
}

pub(super) fn joining_group(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    ["D", "R", "L"].contains(&subject.get(Property::JoiningType)).then_some(())?;
    let has_groups =
        as_in_script(subject, Property::JoiningGroup).is_some_and(|usual| usual.value != "No_Joining_Group");
    let none =
        Derived { is_doubtful: has_groups, ..sure("No_Joining_Group", "it is not named after an encoded letter") };
    Some(as_base_letter(script, subject, Property::JoiningGroup).unwrap_or(none))
}
