//! The general category.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    ink::{Trial, sides_of_own_circle},
    numbers::number_in_name,
};
use crate::{
    derive::{
        derived::{Derived, doubtful, like, sure},
        precedents::{Likeness, Precedent},
        script::{LETTER_WORDS, ProposedScript},
        subject::{Decider, Subject},
    },
    unicode::{Properties, Property},
};

const MARK_WORDS: [&str; 6] =
    ["COMBINING", "VOWEL SIGN", "CONSONANT SIGN", "SUBJOINED", "SIGN NUKTA", "VARIATION SELECTOR"];

/// If more names than this start with the same word, such as SIGN, they are the letters of their script.
const MAX_SIGNS: usize = 24;

/// How the names of a script show the case of its letters.
#[derive(Clone, Copy, PartialEq)]
enum Case {
    None,
    Named,
    OnlySmallNamed,
}

fn first_word<'a>(subject: &'a Subject) -> &'a str {
    subject.tail.split(' ').next().unwrap_or_default()
}

/// The category of a character of a new script.
pub(super) fn category<'a>(script: &'a ProposedScript, properties: &'a Properties) -> Decider<'a> {
    let trial = Trial::new(script);
    let has_capitals = script.subjects.iter().any(|subject| subject.says(&["CAPITAL"]).is_some());
    let tails = FxHashSet::from_iter(script.subjects.iter().map(|subject| subject.tail.as_str()));
    let small_forms =
        tails.iter().filter(|tail| tail.strip_prefix("SMALL ").is_some_and(|large| tails.contains(large)));
    let case = match () {
        _ if has_capitals => Case::Named,
        _ if small_forms.count() * 3 > tails.len() => Case::OnlySmallNamed,
        _ => Case::None,
    };
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    script.subjects.iter().for_each(|subject| *counts.entry(first_word(subject)).or_default() += 1);
    Box::new(move |subject| {
        if subject.entry.name.is_empty() {
            let glyph = subject.glyph.as_ref()?;
            let category = match glyph.face.is_mark(glyph.id) {
                true if glyph.has_advance() => "Mc",
                true => "Mn",
                false => "Lo",
            };
            return Some(doubtful(category, "only its glyph is known"));
        }
        let declared = properties.declared_mark(subject.code());
        if let Some(form) = as_unseen_form(script, subject).filter(|_| declared.is_none()) {
            return Some(form);
        }
        let mark = match declared {
            Some(is_mark) => is_mark.then(|| sure("M", "the project lists it among the marks")),
            None => as_mark(script, subject, &trial),
        };
        Some(match mark {
            Some(mark) => kind_of_mark(script, subject, &trial, mark),
            None => (as_number(script, subject))
                .or_else(|| as_letter(subject, case))
                .unwrap_or_else(|| as_other(script, subject, counts.get(first_word(subject)) > Some(&MAX_SIGNS))),
        })
    })
}

/// The category of a stacker, or of a repha that is typed before its consonant. A chart's glyph for those is never seen
/// in text, so it says nothing about them.
pub(super) fn as_unseen_form(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let is_unseen =
        |own: &Precedent| ["Invisible_Stacker", "Consonant_Preceding_Repha"].contains(&own.get(Property::Syllabic));
    let vote = script
        .precedents
        .vote_on(subject, |own| Some(if is_unseen(own) { own.get(Property::Category) } else { "" }))?;
    let ends_alike = matches!(vote.likeness, Likeness::Whole | Likeness::LastTwoWords | Likeness::LastWord);
    let is_clear = ends_alike && !vote.value.is_empty() && vote.agreeing == vote.voters && !script.is_common;
    is_clear.then(|| like(vote.value, vote.example))
}

pub(super) fn mark_by_name(subject: &Subject) -> Option<Derived> {
    let words = subject.says(&MARK_WORDS).filter(|_| !subject.tail.starts_with("LETTER "))?;
    Some(sure("M", format!("its name has {words}")))
}

/// `is_named_otherwise` means that the name is that of a letter or a number.
pub(super) fn mark_by_glyph(subject: &Subject, is_named_otherwise: bool) -> Option<Derived> {
    let glyph = subject.glyph.as_ref()?;
    match () {
        _ if !glyph.has_advance() => {
            Some(Derived { is_doubtful: is_named_otherwise, ..sure("M", "its glyph has no advance") })
        }
        _ if is_named_otherwise => None,
        _ if glyph.face.is_mark(glyph.id) => Some(sure("M", "the font puts it in the class of marks")),
        _ if glyph.ink.left < -0.2 => Some(doubtful("M", "its glyph reaches far into the letter before it")),
        _ => sides_of_own_circle(glyph)
            .filter(|sides| !sides.is_empty())
            .map(|_| sure("M", "its glyph has a dotted circle")),
    }
}

/// Why the character is a combining mark, if it is one.
fn as_mark(script: &ProposedScript, subject: &Subject, trial: &Trial) -> Option<Derived> {
    let is_named_otherwise = subject.says(&LETTER_WORDS).is_some() || number_in_name(subject.head()).is_some();
    let evident = mark_by_name(subject).or_else(|| mark_by_glyph(subject, is_named_otherwise));
    if evident.is_some() || is_named_otherwise {
        return evident;
    }
    if let Some(word) =
        ["combining", "dependent vowel", "diacritic"].into_iter().find(|word| subject.subheader.starts_with(word))
    {
        return Some(sure("M", format!("its subheader says \"{word}\"")));
    }
    // A glyph that stands on the line like a letter is not like a nonspacing mark, whatever its name.
    let stands = subject.glyph.as_ref().is_some_and(|glyph| !trial.floats(glyph.ink));
    let vote = script.precedents.vote_on(subject, |precedent| match precedent.get(Property::Category) {
        "Mn" if stands => None,
        _ => Some(if precedent.is_mark() { "M" } else { "" }),
    });
    match vote {
        _ if stands && !script.near(subject).iter().any(is_sign) => None,
        Some(vote) if vote.likeness == Likeness::Whole || (vote.is_clear() && vote.likeness < Likeness::FirstWord) => {
            (vote.value == "M").then(|| vote.derived())
        }
        _ if follows_a_sign(script, subject) => Some(doubtful("M", "it follows the combining signs in the list")),
        vote => vote
            .filter(|vote| vote.value == "M" && !stands && vote.likeness < Likeness::FirstWord)
            .map(|vote| vote.derived()),
    }
}

fn is_sign(subject: &Subject) -> bool {
    subject.says(&MARK_WORDS).is_some() || subject.glyph.as_ref().is_some_and(|glyph| !glyph.has_advance())
}

/// Whether the subject may be a spacing sign of an Indic script, which lists its signs together.
fn follows_a_sign(script: &ProposedScript, subject: &Subject) -> bool {
    subject.says(&["MARK", "SYMBOL", "PUNCTUATION"]).is_none()
        && !subject.subheader.contains("punctuation")
        && script.find(subject.code().step(-1)).is_some_and(is_sign)
        && script.near(subject).iter().any(|other| other.tail.starts_with("VOWEL SIGN"))
}

pub(super) fn kind_of_mark(script: &ProposedScript, subject: &Subject, trial: &Trial, mark: Derived) -> Derived {
    let vote = || script.precedents.vote(subject, Property::Category, Precedent::is_mark);
    let kind = match &subject.glyph {
        _ if subject.says(&["SELECTOR"]).is_some() => sure("Mn", "a selector is a nonspacing mark"),
        _ if subject.says(&["ENCLOSING"]).is_some() => sure("Me", "its name has ENCLOSING"),
        Some(glyph) if !glyph.has_advance() => {
            // Some fonts give a spacing sign its advance by a rule.
            let stands_after = || {
                let ink = trial.attached_ink(subject, glyph);
                ink.right > 0.12 && ink.bottom < trial.letter_height * 0.5 && ink.top > trial.letter_height * 0.6
            };
            let may_be_spacing =
                || script.precedents.vote(subject, Property::Category, |own| own.get(Property::Category) == "Mc");
            match may_be_spacing().is_some_and(|vote| vote.likeness == Likeness::Whole) && stands_after() {
                true => doubtful("Mc", "it stands after its letter, though its glyph has no advance"),
                false => sure("Mn", "its glyph has no advance"),
            }
        }
        Some(glyph) => match sides_of_own_circle(glyph) {
            Some(sides) if sides.contains(&"Left") || sides.contains(&"Right") => {
                sure("Mc", "it stands beside its circle")
            }
            Some(_) => sure("Mn", "it lies over or under its circle"),
            None if trial.overhangs(glyph) => {
                doubtful("Mn", "it lies over or under its letter, though its glyph has an advance")
            }
            None if trial.floats(glyph.ink) && vote().is_none_or(|vote| vote.value == "Mn") => {
                doubtful("Mn", "it lies over or under the letters, though its glyph has an advance")
            }
            None => sure("Mc", "its glyph has an advance"),
        },
        None if subject.says(&["COMBINING"]).is_some() => sure("Mn", "such marks are nonspacing"),
        None => vote().map_or(doubtful("Mn", "most marks are nonspacing"), |vote| vote.derived()),
    };
    let reason =
        if kind.reason == mark.reason { kind.reason } else { format!("{}; {}", mark.reason, kind.reason).into() };
    Derived { reason, is_doubtful: mark.is_doubtful || kind.is_doubtful, ..kind }
}

pub(super) fn as_number(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let number = number_in_name(subject.head())?;
    let digit = |subject: &Subject| subject.says(&["DIGIT"]).and(number_in_name(subject.head())?.parse::<u8>().ok());
    let Some(value) = digit(subject).filter(|value| *value < 10) else {
        return Some(sure("No", format!("its name has the number {number}")));
    };
    let zero = subject.code().step(-i32::from(value));
    let is_run = (0..10).all(|value: u8| script.find(zero.step(value.into())).and_then(digit) == Some(value));
    let has_eleven = script.find(zero.step(11)).is_some_and(|other| other.tail.ends_with(" ELEVEN"));
    Some(match is_run {
        true if has_eleven => doubtful("No", "the digits go on after nine, so they are not decimal"),
        true => sure("Nd", "it is in a run of ten digits from zero to nine"),
        false => {
            doubtful("No", "decimal digits must be a run of ten from zero to nine, and this digit is not in such a run")
        }
    })
}

fn as_letter(subject: &Subject, case: Case) -> Option<Derived> {
    let word =
        subject.says(&LETTER_WORDS).filter(|_| subject.says(&["SIGN", "MARK", "SYMBOL", "PUNCTUATION"]).is_none());
    let word = word.or_else(|| LETTER_WORDS.into_iter().find(|word| first_word(subject) == *word))?;
    Some(match subject.says(&["MODIFIER", "SUBSCRIPT", "SUPERSCRIPT", "SMALL CAPITAL", "CAPITAL", "SMALL"]) {
        Some(word @ ("MODIFIER" | "SUBSCRIPT" | "SUPERSCRIPT")) => sure("Lm", format!("its name has {word}")),
        Some("SMALL CAPITAL") => sure("Ll", "a small capital counts as lowercase"),
        Some("CAPITAL") => sure("Lu", "its name has CAPITAL"),
        Some(_) if case != Case::None => sure("Ll", "its name has SMALL"),
        None if case == Case::OnlySmallNamed => doubtful("Lu", "the other letters have SMALL in their names"),
        _ => sure("Lo", format!("its name has {word}")),
    })
}

pub(super) fn as_bracket(subject: &Subject) -> Option<Derived> {
    subject.says(&["BRACKET", "PARENTHESIS"])?;
    Some(match subject.says(&["LEFT", "OPENING", "RIGHT", "CLOSING"])? {
        "LEFT" | "OPENING" => sure("Ps", "it is an opening bracket"),
        _ => sure("Pe", "it is a closing bracket"),
    })
}

fn as_other(script: &ProposedScript, subject: &Subject, is_one_of_many: bool) -> Derived {
    let is_other = |precedent: &Precedent| !precedent.get(Property::Category).starts_with(['M', 'N']);
    let vote = script.precedents.vote(subject, Property::Category, is_other);
    let by_subheader = [
        ("punctuation", "Po"),
        ("currency", "Sc"),
        ("symbol", "So"),
        ("letter", "Lo"),
        ("consonant", "Lo"),
        ("vowel", "Lo"),
    ]
    .into_iter()
    .find(|(word, _)| subject.subheader.contains(word));
    if let Some(bracket) = as_bracket(subject) {
        return bracket;
    }
    match (vote, by_subheader) {
        _ if subject.tail.ends_with("SPACE") => sure("Zs", "its name says so"),
        (Some(vote), _) if vote.likeness == Likeness::Whole && subject.tail.len() > 3 => vote.derived(),
        _ if subject.says(&["PUNCTUATION"]).is_some() => sure("Po", "its name has PUNCTUATION"),
        (_, Some((word, category))) => sure(category, format!("its subheader says \"{word}\"")),
        _ if is_one_of_many && first_word(subject) != "MARK" && !subject.tail.contains(" SYMBOL") => {
            doubtful("Lo", "many names of the script start like its name")
        }
        _ if subject.says(&["SYMBOL"]).is_some() => doubtful("So", "its name has SYMBOL"),
        (Some(vote), _) if vote.is_clear() || vote.likeness <= Likeness::FirstTwoWords => vote.derived(),
        _ if subject.says(&["MARK", "SIGN", "SEPARATOR", "INDICATOR"]).is_some() => {
            doubtful("Po", "most such signs are punctuation")
        }
        _ => doubtful("Lo", "most characters of a script are letters"),
    }
}
