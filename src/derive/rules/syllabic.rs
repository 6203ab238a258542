//! The Indic syllabic category.

use icu_properties::{
    CodePointMapData,
    props::{IndicSyllabicCategory as Syllabic, Script},
};

use super::rule::Decider;
use crate::{
    derive::{
        precedents::{Likeness, Precedent},
        script::ProposedScript,
        subject::{Derived, Subject, doubtful, sure},
    },
    unicode::{Properties, Property},
};

pub(super) const VIRAMAS: [&str; 4] = ["Virama", "Invisible_Stacker", "Pure_Killer", "Reordering_Killer"];

/// Words that decide the category of a mark.
#[rustfmt::skip]
const MARK_WORDS: [(&str, &str); 14] = [
    ("VOWEL SIGN", "Vowel_Dependent"), ("LENGTH MARK", "Vowel_Dependent"), ("NUKTA", "Nukta"), ("ANUSVARA", "Bindu"),
    ("CANDRABINDU", "Bindu"), ("VISARGA", "Visarga"), ("SUBJOINER", "Invisible_Stacker"),
    ("CONJOINER", "Invisible_Stacker"), ("KILLER", "Pure_Killer"), ("SUBJOINED", "Consonant_Subjoined"),
    ("MEDIAL", "Consonant_Medial"), ("FINAL", "Consonant_Final"), ("GEMINATION", "Gemination_Mark"),
    ("TONE", "Tone_Mark"),
];

pub(crate) fn syllabic_category<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    let is_indic = is_indic(script);
    let count_of_viramas = script.subjects.iter().filter(|subject| is_indic && is_virama(script, subject)).count();
    Box::new(move |subject| {
        Some(match subject.category() {
            _ if !is_indic => sure("Other", "the script has no vowel signs or virama"),
            "Nd" => sure("Number", "it is a digit"),
            _ if subject.is_mark() => of_mark(script, subject, count_of_viramas),
            _ if subject.is_letter() => of_letter(script, subject),
            category => {
                let vote =
                    script.precedents.vote(subject, Property::Syllabic, |own| own.get(Property::Category) == category);
                let vote = vote.filter(|vote| vote.likeness == Likeness::Whole && vote.is_clear());
                vote.map_or(sure("Other", "it is no part of a syllable"), |vote| vote.derived())
            }
        })
    })
}

fn is_virama(script: &ProposedScript, subject: &Subject) -> bool {
    let vote = || script.precedents.vote(subject, Property::Syllabic, Precedent::is_mark);
    subject.is_mark()
        && (subject.says(&["VIRAMA", "HALANT", "HALANTA", "HASANTA", "KILLER", "SUBJOINER", "CONJOINER"]).is_some()
            || subject.subheader.starts_with("virama")
            || vote().is_some_and(|vote| vote.likeness == Likeness::Whole && VIRAMAS.contains(&vote.value)))
}

/// Whether the script builds syllables as those of India do.
fn is_indic(script: &ProposedScript) -> bool {
    let has = |property, values: &[&str]| script.subjects.iter().any(|subject| values.contains(&subject.get(property)));
    if let Some(encoded) = script.encoded {
        let mut codes = CodePointMapData::<Script>::new().iter_ranges_for_value(encoded).flatten().take(200);
        return codes.any(|code| CodePointMapData::<Syllabic>::new().get32(code) == Syllabic::Consonant);
    }
    let has_vowel_signs = script.subjects.iter().any(|subject| subject.is_mark() && subject.says(&["VOWEL"]).is_some());
    let has_indic_order = script.subjects.windows(3).any(|letters| {
        letters.iter().zip([" KA", " KHA", " GA"]).all(|(letter, ending)| letter.tail.ends_with(ending))
    });
    // The right-to-left alphabets have vowel signs too, but no virama.
    !script.is_common
        && (script.subjects.iter().any(|subject| !["", "Other", "Number"].contains(&subject.get(Property::Syllabic)))
            || script.subjects.iter().any(|subject| is_virama(script, subject))
            || ((has_vowel_signs || has_indic_order)
                && !has(Property::BidiClass, &["R", "AL"])
                && !has(Property::Category, &["Lu"])))
}

fn of_mark(script: &ProposedScript, subject: &Subject, count_of_viramas: usize) -> Derived {
    let is_voter = |precedent: &Precedent| precedent.is_mark() && precedent.get(Property::Syllabic) != "Other";
    let vote = script.precedents.vote(subject, Property::Syllabic, is_voter);
    let by_word = MARK_WORDS.into_iter().find(|(word, _)| subject.says(&[word]).is_some());
    match (by_word, vote) {
        (Some((word, category)), _) => sure(category, format!("its name has {word}")),
        (_, vote) if is_virama(script, subject) => match vote.filter(|vote| VIRAMAS.contains(&vote.value)) {
            _ if subject.glyph.is_none() && count_of_viramas == 1 => sure("Virama", "it is the script's only virama"),
            _ if count_of_viramas > 1
                && subject.head().ends_with("VIRAMA")
                && subject.head().len() <= "SIGN VIRAMA".len() =>
            {
                doubtful("Invisible_Stacker", "the script has another sign for a virama that is seen")
            }
            _ if count_of_viramas > 1 => doubtful("Pure_Killer", "the script has another sign that forms conjuncts"),
            Some(vote) if vote.likeness == Likeness::Whole => vote.derived(),
            _ => sure("Virama", "it is the script's only virama"),
        },
        (_, Some(vote)) if vote.likeness == Likeness::Whole => vote.derived(),
        _ if subject.subheader.contains("vowel") => sure("Vowel_Dependent", "its subheader says \"vowel\""),
        _ if subject.says(&["VOWEL"]).is_some() || is_vowel(subject.head()) => {
            doubtful("Vowel_Dependent", "it is named after a vowel")
        }
        (_, Some(vote)) if vote.likeness < Likeness::FirstWord => vote.derived(),
        _ if subject.says(&["COMBINING"]).is_some() => {
            doubtful("Other", "its name does not say what it does in a syllable")
        }
        _ if subject.category() == "Mc" => doubtful("Visarga", "it is a spacing sign, which probably ends a syllable"),
        _ => doubtful("Bindu", "it is a sign on a syllable, and no vowel"),
    }
}

fn of_letter(script: &ProposedScript, subject: &Subject) -> Derived {
    let vote = script.precedents.vote(subject, Property::Syllabic, |own| own.get(Property::Category).starts_with('L'));
    let is_plain = subject.says(&["LETTER", "CONSONANT", "VOWEL"]).is_some() || !subject.head().contains(' ');
    match vote {
        _ if subject.says(&["FINAL"]).is_some() => sure("Consonant_Final", "its name has FINAL"),
        Some(vote) if vote.likeness == Likeness::Whole && vote.value != "Other" => {
            Derived { is_doubtful: vote.agreeing * 3 < vote.voters * 2, ..vote.derived() }
        }
        Some(vote) if !is_plain && vote.likeness < Likeness::FirstWord => vote.derived(),
        _ if !is_plain || subject.category() == "Lm" => {
            doubtful("Other", "its name is not that of a consonant or a vowel")
        }
        _ if subject.says(&["TONE"]).is_some() => sure("Tone_Letter", "its name has TONE"),
        _ if subject.subheader.contains("consonant") => sure("Consonant", "its subheader says \"consonant\""),
        _ if subject.subheader.contains("vowel") => sure("Vowel_Independent", "its subheader says \"vowel\""),
        _ if subject.says(&["VOWEL"]).is_some() || is_vowel(subject.head()) => {
            sure("Vowel_Independent", "it is named after a vowel")
        }
        _ => sure("Consonant", "it is named after a consonant"),
    }
}

fn is_vowel(name: &str) -> bool {
    name.contains("VOCALIC")
        || name.rsplit([' ', '-']).next().is_some_and(|word| word.chars().all(|c| "AEIOU".contains(c)))
}
