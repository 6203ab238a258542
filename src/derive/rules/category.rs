//! The general category.

use icu_properties::props::Script;
use rustc_hash::FxHashSet;

use super::{
    ink::{Trial, sides_of_own_circle},
    numbers::number_in_name,
    rule::Decider,
};
use crate::{
    derive::{
        precedents::{Likeness, Precedent},
        script::{LETTER_WORDS, ProposedScript},
        subject::{Derived, Subject, doubtful, sure},
    },
    unicode::{CodePoint, Properties, Property},
};

const MARK_WORDS: [&str; 4] = ["COMBINING", "VOWEL SIGN", "CONSONANT SIGN", "SUBJOINED"];

pub(crate) fn category<'a>(script: &'a ProposedScript, properties: &'a Properties) -> Decider<'a> {
    let trial = Trial::new(script);
    let has_capitals = script.subjects.iter().any(|subject| subject.says(&["CAPITAL"]).is_some());
    let tails = FxHashSet::from_iter(script.subjects.iter().map(|subject| subject.tail.as_str()));
    Box::new(move |subject| {
        let mark = match properties.declared_mark(subject.code()) {
            Some(is_mark) => is_mark.then(|| sure("M", "the project lists it among the marks")),
            None => as_mark(script, subject, &trial),
        };
        Some(match mark {
            Some(mark) => kind_of_mark(script, subject, &trial, mark),
            None => (as_number(script, subject))
                .or_else(|| as_letter(script, subject, has_capitals, &tails))
                .unwrap_or_else(|| as_other(script, subject)),
        })
    })
}

/// Why the character is a combining mark, if it is one.
fn as_mark(script: &ProposedScript, subject: &Subject, trial: &Trial) -> Option<Derived> {
    if let Some(words) = subject.says(&MARK_WORDS) {
        return Some(sure("M", format!("its name has {words}")));
    }
    let is_named_otherwise = subject.says(&LETTER_WORDS).is_some() || number_in_name(subject.head()).is_some();
    if let Some(glyph) = &subject.glyph {
        if !glyph.has_advance() {
            return Some(Derived { is_doubtful: is_named_otherwise, ..sure("M", "its glyph has no advance") });
        } else if !is_named_otherwise && glyph.face.is_mark(glyph.id) {
            return Some(sure("M", "the font puts it in the class of marks"));
        } else if !is_named_otherwise && sides_of_own_circle(glyph).is_some_and(|sides| !sides.is_empty()) {
            return Some(sure("M", "its glyph has a dotted circle"));
        }
    }
    if is_named_otherwise {
        return None;
    }
    if let Some(word) =
        ["combining", "dependent vowel", "diacritic"].into_iter().find(|word| subject.subheader.starts_with(word))
    {
        return Some(sure("M", format!("its subheader says \"{word}\"")));
    }
    let vote = script.precedents.vote_on(subject, |precedent| Some(if precedent.is_mark() { "M" } else { "" }))?;
    // A glyph that stands on the line like a letter needs more than a slight likeness of names.
    let stands = subject.glyph.as_ref().is_some_and(|glyph| !trial.floats(glyph.ink));
    (vote.value == "M" && (vote.likeness <= Likeness::LastTwoWords || vote.is_clear() || !stands))
        .then(|| vote.derived())
}

fn kind_of_mark(script: &ProposedScript, subject: &Subject, trial: &Trial, mark: Derived) -> Derived {
    let vote = || script.precedents.vote(subject, Property::Category, Precedent::is_mark);
    let kind = match &subject.glyph {
        _ if subject.says(&["ENCLOSING"]).is_some() => sure("Me", "its name has ENCLOSING"),
        Some(glyph) if !glyph.has_advance() => sure("Mn", "its glyph has no advance"),
        Some(glyph) => match sides_of_own_circle(glyph) {
            Some(sides) if sides.contains(&"Left") || sides.contains(&"Right") => {
                sure("Mc", "it stands beside its circle")
            }
            Some(_) => sure("Mn", "it lies over or under its circle"),
            None if trial.floats(glyph.ink) && vote().is_none_or(|vote| vote.value == "Mn") => {
                doubtful("Mn", "it lies over or under the letters, though its glyph has an advance")
            }
            None => sure("Mc", "its glyph has an advance"),
        },
        None if subject.says(&["COMBINING"]).is_some() => sure("Mn", "such marks are nonspacing"),
        None => vote().map_or(doubtful("Mn", "most marks are nonspacing"), |vote| vote.derived()),
    };
    let is_repeated =
        kind.reason == mark.reason || (kind.reason.starts_with("as for") && mark.reason.starts_with("as for"));
    let reason = if is_repeated { kind.reason } else { format!("{}; {}", mark.reason, kind.reason).into() };
    Derived { reason, is_doubtful: mark.is_doubtful || kind.is_doubtful, ..kind }
}

fn as_number(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    let number = number_in_name(subject.head())?;
    let digit = |subject: &Subject| subject.says(&["DIGIT"]).and(number_in_name(subject.head())?.parse::<u8>().ok());
    let Some(value) = digit(subject).filter(|value| *value < 10) else {
        return Some(sure("No", format!("its name has the number {number}")));
    };
    let zero = subject.code().step(-i32::from(value));
    let is_run = (0..10).all(|value: u8| script.find(zero.step(value.into())).and_then(digit) == Some(value));
    Some(match is_run {
        true => sure("Nd", "it is in a run of ten digits from zero to nine"),
        false => doubtful("No", "decimal digits must be a run of ten from zero to nine, and this digit is in none"),
    })
}

fn as_letter(
    script: &ProposedScript,
    subject: &Subject,
    has_capitals: bool,
    tails: &FxHashSet<&str>,
) -> Option<Derived> {
    let word =
        subject.says(&LETTER_WORDS).filter(|_| subject.says(&["SIGN", "MARK", "SYMBOL", "PUNCTUATION"]).is_none());
    let word = word.or_else(|| LETTER_WORDS.into_iter().find(|word| subject.tail.split(' ').next() == Some(word)))?;
    let name = &subject.entry.name;
    let has_encoded_capital = || CodePoint::named(&name.replacen("SMALL", "CAPITAL", 1)).is_some();
    let is_cased = || {
        let cased = [Script::Latin, Script::Greek, Script::Cyrillic].map(Some);
        has_capitals || (script.encoded.is_some() && (cased.contains(&script.encoded) || has_encoded_capital()))
    };
    Some(match subject.says(&["MODIFIER", "SUBSCRIPT", "SUPERSCRIPT", "SMALL CAPITAL", "CAPITAL", "SMALL"]) {
        Some(word @ ("MODIFIER" | "SUBSCRIPT" | "SUPERSCRIPT")) => sure("Lm", format!("its name has {word}")),
        Some("SMALL CAPITAL") => sure("Ll", "a small capital counts as lowercase"),
        Some("CAPITAL") => sure("Lu", "its name has CAPITAL"),
        Some(_) if is_cased() => sure("Ll", "its name has SMALL"),
        Some(_) if subject.tail.strip_prefix("SMALL ").is_some_and(|large| tails.contains(large)) => {
            doubtful("Ll", "another letter has the same name without SMALL")
        }
        None if tails.contains(format!("SMALL {}", subject.tail).as_str()) => {
            doubtful("Lu", "another letter has the same name with SMALL")
        }
        _ => sure("Lo", format!("its name has {word}")),
    })
}

fn as_other(script: &ProposedScript, subject: &Subject) -> Derived {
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
    let is_bracket = subject.says(&["BRACKET", "PARENTHESIS"]).is_some();
    match (vote, by_subheader) {
        _ if is_bracket && subject.says(&["LEFT", "OPENING"]).is_some() => sure("Ps", "it is an opening bracket"),
        _ if is_bracket && subject.says(&["RIGHT", "CLOSING"]).is_some() => sure("Pe", "it is a closing bracket"),
        (Some(vote), _) if vote.likeness == Likeness::Whole && subject.tail.len() > 3 => vote.derived(),
        _ if subject.says(&["PUNCTUATION"]).is_some() => sure("Po", "its name has PUNCTUATION"),
        (_, Some((word, category))) => sure(category, format!("its subheader says \"{word}\"")),
        (Some(vote), _) if vote.is_clear() || (!script.is_common && subject.tail.contains(' ')) => vote.derived(),
        _ if script.is_common => doubtful("So", "it belongs to no script, and its name is not that of a letter"),
        _ => doubtful("Lo", "most characters of a script are letters"),
    }
}
