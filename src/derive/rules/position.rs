//! The Indic positional category: the sides of a consonant on which a sign is drawn.

use super::ink::{INDIC_FEATURES, Trial, contours, sides_of_own_circle, without_part};
use crate::{
    derive::{
        derived::{Derived, doubtful, sure},
        precedents::{Likeness, Precedent},
        remarks::Remarks,
        script::ProposedScript,
        subject::{Decider, Glyph, Subject},
    },
    font::{Bounds, ShapedGlyph, widest_gap},
    unicode::{CodePoint, Properties, Property},
};

/// A gap of this many ems has room for a consonant.
const MIN_GAP: f32 = 0.3;

#[rustfmt::skip]
const PHRASES: [(&str, &str); 10] = [
    ("both sides", "Left_And_Right"), ("to the left", "Left"), ("on the left", "Left"), ("left of", "Left"),
    ("left side", "Left"), ("before the consonant", "Left"), ("precedes the consonant", "Left"),
    ("to the right", "Right"), ("on the right", "Right"), ("right of", "Right"),
];

pub(super) fn positional_category<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    let trial = Trial::new(script);
    let is_indic =
        script.subjects.iter().any(|subject| !["", "Other", "Number"].contains(&subject.get(Property::Syllabic)));
    Box::new(move |subject| {
        Some(match subject.get(Property::Syllabic) {
            "Invisible_Stacker" | "Number_Joiner" => sure("NA", "it is not drawn"),
            "Consonant_Preceding_Repha"
                if subject.glyph.as_ref().is_some_and(|own| own.has_advance() && own.ink.left < -0.1) =>
            {
                doubtful("Right", "its glyph leans on the letter before it, and takes room after that")
            }
            "Consonant_Preceding_Repha" | "Consonant_Prefixed" => {
                doubtful("Top", "most such forms lie above the next consonant")
            }
            _ if subject.category() == "Me" => sure("NA", "it lies all around its letter"),
            _ if !subject.is_mark() => sure("NA", "it is not a mark"),
            "Other" if !is_indic => sure("NA", "the script is not Indic"),
            _ => by_decomposition(script, subject, &trial).unwrap_or_else(|| {
                let by_font = || as_split_vowel(script, subject, &trial);
                Remarks::in_comments(subject, &PHRASES)
                    .weighed_with(|| by_font().unwrap_or_else(|| of_whole(script, subject, &trial)))
            }),
        })
    })
}

/// A sign beside its consonant is Mc, and one that is only above, below or across it is Mn. Corrects whichever of the
/// two the author has not stated, and returns whether that was the category.
pub(super) fn reconcile_category(subject: &mut Subject) -> bool {
    let (Some(position), Some(category)) = (subject.derived(Property::Positional), subject.derived(Property::Category))
    else {
        return false;
    };
    let is_beside = position.value.contains("Left") || position.value.contains("Right");
    let (wrong, right, other_side) = if is_beside { ("Mn", "Mc", "Top") } else { ("Mc", "Mn", "Right") };
    if position.value == "NA" || category.value != wrong || (category.is_stated && position.is_stated) {
        return false;
    }
    let (property, corrected) = match category.is_stated {
        true => {
            (Property::Positional, doubtful(other_side, format!("its category is {wrong}, though {}", position.reason)))
        }
        false => {
            let reason = format!("its position is {}: {}", position.value, position.reason);
            (Property::Category, Derived { is_doubtful: position.is_doubtful, ..sure(right, reason) })
        }
    };
    subject.derived_mut(property).into_iter().for_each(|own| own.clone_from(&corrected));
    property == Property::Category
}

/// Joins sides into one value, such as `Top_And_Left`. Sides that no value has together are dropped.
fn joined(sides: &[&str]) -> String {
    let has = |side: &&str| sides.iter().any(|own| own.split("_And_").any(|own| own == *side));
    let mut sides = Vec::from_iter(["Top", "Bottom", "Left", "Right"].into_iter().filter(has));
    if sides.ends_with(&["Bottom", "Left", "Right"]) {
        sides.retain(|side| *side != "Bottom");
    }
    sides.join("_And_")
}

/// The position of a sign that is a part of another.
fn of_part(script: &ProposedScript, part: &Subject, trial: &Trial) -> Derived {
    let own = || Remarks::in_comments(part, &PHRASES).weighed_with(|| of_whole(script, part, trial));
    part.derived(Property::Positional).cloned().unwrap_or_else(own)
}

fn of_parts(parts: &[Derived], reason: &'static str) -> Option<Derived> {
    let value = joined(&Vec::from_iter(parts.iter().map(|part| &*part.value)));
    let is_doubtful = parts.iter().any(|part| part.is_doubtful);
    (!value.is_empty()).then(|| Derived { is_doubtful, ..sure(value, reason) })
}

/// The position of a sign that the list makes of other signs.
fn by_decomposition(script: &ProposedScript, subject: &Subject, trial: &Trial) -> Option<Derived> {
    let mapping = subject.entry.decomposition().filter(|mapping| mapping.tag.is_none())?;
    let part = |code: CodePoint| match script.find(code) {
        Some(part) => as_drawn_in_parts(script, part, trial).unwrap_or_else(|| of_part(script, part, trial)),
        None => sure(Property::Positional.built_in(code).unwrap_or_default(), ""),
    };
    of_parts(&Vec::from_iter(mapping.parts().0.into_iter().map(part)), "the signs of its decomposition lie there")
}

/// The position of a sign that the font makes of other signs.
fn as_split_vowel(script: &ProposedScript, subject: &Subject, trial: &Trial) -> Option<Derived> {
    let shaped = if trial.has(subject) { trial.shape(&[subject.code()], &INDIC_FEATURES) } else { Vec::new() };
    if shaped.len() > 1 {
        let part = |(index, shaped): (usize, &ShapedGlyph)| {
            let is_it = |other: &&Subject| {
                other.code() != subject.code() && other.glyph.as_ref().is_some_and(|own| own.id == shaped.id)
            };
            let unlisted = || match trial.face.and_then(|face| face.ink(shaped.id)) {
                Some(ink) if shaped.advance < 0.02 => sure(trial.level_of(ink), ""),
                _ if index == 0 => doubtful("Left", ""),
                _ => sure("Right", ""),
            };
            let listed = script.near(subject).iter().filter(|other| other.is_mark()).find(is_it);
            listed.map_or_else(unlisted, |part| of_part(script, part, trial))
        };
        let parts = Vec::from_iter(shaped.iter().enumerate().map(part));
        return of_parts(&parts, "the font splits it into signs that lie there");
    }
    as_drawn_in_parts(script, subject, trial)
}

fn as_drawn_in_parts(script: &ProposedScript, subject: &Subject, trial: &Trial) -> Option<Derived> {
    let parts = drawn_parts(script, subject)?.map(|part| of_part(script, part, trial));
    of_parts(&parts, "its glyph is made of the glyphs of signs that lie there")
        .filter(|whole| whole.value.contains("_And_"))
}

/// Two other vowel signs whose contours together are those of the subject's glyph.
fn drawn_parts<'a>(script: &'a ProposedScript, subject: &Subject) -> Option<[&'a Subject<'a>; 2]> {
    let is_vowel_sign = |own: &Subject| own.is_mark() && own.get(Property::Syllabic) == "Vowel_Dependent";
    let whole = contours(subject.glyph.as_ref().filter(|_| is_vowel_sign(subject))?);
    let near = script.near(subject).iter();
    let others = near.filter(|other| other.code() != subject.code() && is_vowel_sign(other));
    (whole.len() > 1).then_some(())?;
    let others = Vec::from_iter(others.filter_map(|other| Some((other, contours(other.glyph.as_ref()?)))));
    let exactly = others.iter().find_map(|(first, part)| {
        let rest = without_part(whole, part).filter(|rest| !rest.is_empty())?;
        let (second, _) =
            others.iter().find(|(_, part)| without_part(&rest, part).is_some_and(|rest| rest.is_empty()))?;
        Some([*first, *second])
    });
    // A designer may have adjusted the parts, so the two sides of a gap need only be about as large as two signs.
    exactly.or_else(|| {
        let glyph = subject.glyph.as_ref()?;
        let (gap_start, _) = widest_gap(&glyph.face, glyph.id).filter(|(left, right)| right - left > MIN_GAP)?;
        let nearest = |is_left: bool| {
            let side = whole.iter().copied().filter(|part| (part.left < gap_start) == is_left).reduce(Bounds::union)?;
            let distance = |other: &Subject| {
                let ink = other.glyph.as_ref().filter(|own| own.has_advance())?.ink;
                Some((ink.width() - side.width()).abs() + (ink.top - side.top).abs() + (ink.bottom - side.bottom).abs())
            };
            let near =
                others.iter().filter_map(|(other, _)| Some((distance(other).filter(|sum| *sum < 0.15)?, *other)));
            near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, other)| other)
        };
        Some([nearest(true)?, nearest(false)?])
    })
}

/// The left sign and the other sign that the glyph of a split vowel is made of, if the font does not split it itself.
pub(super) fn split_vowel_parts(script: &ProposedScript, subject: &Subject) -> Option<[CodePoint; 2]> {
    let (position, glyph) = (subject.get(Property::Positional), subject.glyph.as_ref()?);
    (position.contains("Left") && position != "Left").then_some(())?;
    let is_split_by_font =
        [*b"ccmp", *b"akhn", *b"locl"].into_iter().any(|tag| glyph.face.shaper().rules().substitutes(tag, glyph.id));
    let mut parts = drawn_parts(script, subject).filter(|_| !is_split_by_font)?;
    parts.sort_by_key(|part| !part.get(Property::Positional).contains("Left"));
    parts[0].get(Property::Positional).contains("Left").then(|| parts.map(Subject::code))
}

/// The position of a sign by its own glyph and name.
fn of_whole(script: &ProposedScript, subject: &Subject, trial: &Trial) -> Derived {
    let Some(glyph) = &subject.glyph else {
        let is_voter = |own: &Precedent| {
            own.get(Property::Category) == subject.category() && own.get(Property::Positional) != "NA"
        };
        let by_name = || script.precedents.vote(subject, Property::Positional, is_voter).map(|vote| vote.derived());
        let usual = || doubtful(if subject.category() == "Mc" { "Right" } else { "Top" }, "most such signs lie there");
        let side = ["Left", "Right"].into_iter().find(|side| subject.head().ends_with(&side.to_uppercase()));
        let beside = side.filter(|_| subject.category() == "Mc").map(|side| doubtful(side, "its name says so"));
        return beside.or_else(|| level_in_name(subject)).or_else(by_name).unwrap_or_else(usual);
    };
    if let Some(sides) = sides_of_own_circle(glyph).filter(|sides| !sides.is_empty()) {
        return sure(joined(&sides), "it lies there beside its own dotted circle");
    } else if subject.category() != "Mc" {
        return sure(trial.level_of(trial.attached_ink(subject, glyph)), "the font draws it there on a letter");
    }
    side_of_spacing_sign(script, subject, glyph, trial)
}

pub(super) fn level_in_name(subject: &Subject) -> Option<Derived> {
    let word = subject.says(&["ABOVE", "BELOW", "OVERLAY"])?;
    let level = match word {
        "ABOVE" => "Top",
        "BELOW" => "Bottom",
        _ => "Overstruck",
    };
    Some(sure(level, format!("its name has {word}")))
}

fn side_of_spacing_sign(script: &ProposedScript, subject: &Subject, glyph: &Glyph, trial: &Trial) -> Derived {
    /// A headline reaches less far than this, in ems, into the next glyph.
    const MIN_REACH: f32 = 0.1;
    let may_be_left = subject.get(Property::Syllabic) == "Vowel_Dependent";
    let reach = (glyph.ink.right - glyph.advance).max(0.0) - (-glyph.ink.left).max(0.0);
    if !glyph.has_advance() {
        return sure("Right", "the font draws it after its letter");
    } else if may_be_left && widest_gap(&glyph.face, glyph.id).is_some_and(|(left, right)| right - left > MIN_GAP) {
        return sure("Left_And_Right", "its glyph has a gap for the consonant");
    } else if may_be_left && starts_a_split_vowel(script, subject) {
        return sure("Left", "it is the first part in the glyph of a split vowel");
    }
    let by_rules = || match (rules_with_letters(subject, trial, true), rules_with_letters(subject, trial, false)) {
        (before, after) if may_be_left && before > after * 2 + 1 => {
            Some(("Left", "the font has rules for it before a consonant"))
        }
        (before, after) if after > before * 2 + 1 => Some(("Right", "the font has rules for it after a consonant")),
        _ => None,
    };
    let in_font = match reach {
        _ if reach > MIN_REACH => Some(("Left", "its glyph reaches over the letter to its right")),
        _ if reach < -MIN_REACH => Some(("Right", "its glyph reaches over the letter to its left")),
        _ => by_rules(),
    };
    let side = |own: &'static Precedent| match own.get(Property::Positional) {
        _ if own.get(Property::Category) != "Mc" => None,
        position if position.ends_with("Left") => Some("Left"),
        _ => Some("Right"),
    };
    let vote =
        script.precedents.vote_on(subject, side).filter(|vote| vote.likeness == Likeness::Whole && vote.voters > 1);
    // A sign on the wrong side spoils the chart, so a side is sure only if the font and the name agree, or one is clear.
    match (in_font, vote) {
        (Some((side, reason)), vote) => {
            let is_clear = reach.abs() > 2.0 * MIN_REACH
                || vote.map_or(side == "Right" && !may_be_left, |vote| vote.value == side);
            Derived { is_doubtful: !is_clear, ..sure(side, reason) }
        }
        (None, Some(vote)) => Derived { is_doubtful: vote.value == "Left" || !vote.is_clear(), ..vote.derived() },
        _ if may_be_left || subject.get(Property::Syllabic).starts_with("Consonant") => {
            doubtful("Right", "most spacing signs stand there, and its glyph does not show its side")
        }
        _ => sure("Right", "nearly all such signs stand there"),
    }
}

/// Whether the glyph of another sign is the subject's glyph with a different spacing sign to its right.
fn starts_a_split_vowel(script: &ProposedScript, subject: &Subject) -> bool {
    let is_first_part = |whole: &Subject| {
        let all = contours(whole.glyph.as_ref()?);
        let rest = without_part(all, contours(subject.glyph.as_ref()?))?;
        let parts = drawn_parts(script, whole).filter(|parts| parts.iter().all(|part| part.category() == "Mc"))?;
        let left = |contours: &[Bounds]| contours.iter().map(|contour| contour.left).fold(f32::MAX, f32::min);
        let is_one_part = parts.iter().filter(|part| part.code() == subject.code()).count() == 1;
        Some(is_one_part && left(all) + MIN_GAP < left(&rest))
    };
    script.near(subject).iter().any(|whole| is_first_part(whole) == Some(true))
}

/// With how many letters the font changes or moves the sign, if it stands before them or else after them.
fn rules_with_letters(subject: &Subject, trial: &Trial, is_before: bool) -> usize {
    const MAX_LETTERS: usize = 60;
    let shape = |codes: &[CodePoint]| {
        let shaped = trial.shape(codes, &INDIC_FEATURES);
        Vec::from_iter(shaped.iter().map(|glyph| (glyph.id, glyph.advance, glyph.x_offset)))
    };
    let is_changed = |letter: &&Subject| {
        let [first, second] = if is_before { [subject.code(), letter.code()] } else { [letter.code(), subject.code()] };
        shape(&[first, second]) != [shape(&[first]), shape(&[second])].concat()
    };
    trial.letters().filter(|_| trial.has(subject)).take(MAX_LETTERS).filter(is_changed).count()
}
