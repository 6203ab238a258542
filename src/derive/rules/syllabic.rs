//! The Indic syllabic category.

use icu_properties::{
    CodePointMapData,
    props::{IndicSyllabicCategory as Syllabic, Script},
};

use super::ink::Trial;
use crate::{
    derive::{
        derived::{Derived, doubtful, sure},
        kin::Closeness,
        precedents::{Likeness, Precedent, Vote},
        script::ProposedScript,
        subject::{Decider, Subject},
    },
    unicode::{CodePoint, Properties, Property},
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

pub(super) fn syllabic_category<'a>(script: &'a ProposedScript, _: &'a Properties) -> Decider<'a> {
    let is_indic = is_indic(script);
    let mut viramas = Vec::from_iter(script.subjects.iter().filter(|subject| is_indic && is_virama(script, subject)));
    let mut stacker = None;
    if is_indic && viramas.is_empty() && script.encoded.is_none() {
        // The script has its own word for the virama.
        let trial = Trial::new(script);
        let mut signs =
            script.subjects.iter().filter(|subject| subject.is_mark() && subject.says(&["VOWEL"]).is_none());
        stacker = signs.find(|sign| trial.forms_conjuncts(sign)).inspect(|sign| viramas.push(sign)).map(Subject::code);
    }
    let has_named_letters = script.subjects.iter().any(|subject| subject.tail.starts_with("LETTER "));
    Box::new(move |subject| {
        Some(match subject.category() {
            _ if !is_indic => sure("Other", "the script has no vowel signs or virama"),
            "Nd" => sure("Number", "it is a digit"),
            "No" if !subject.get(Property::NumericValue).contains('/') => sure("Number", "it is a whole number"),
            _ if stacker == Some(subject.code()) => {
                sure("Virama", "the font joins two consonants when it is between them")
            }
            _ if subject.is_mark() => of_mark(script, subject, &viramas),
            _ if subject.is_letter() => of_letter(script, subject, has_named_letters),
            category => {
                let vote =
                    script.precedents.vote(subject, Property::Syllabic, |own| own.get(Property::Category) == category);
                let vote = vote.filter(|vote| vote.likeness == Likeness::Whole && vote.is_clear());
                vote.map_or(sure("Other", "it is not a part of a syllable"), |vote| vote.derived())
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
pub(super) fn is_indic(script: &ProposedScript) -> bool {
    let has = |property, values: &[&str]| script.subjects.iter().any(|subject| values.contains(&subject.get(property)));
    if let Some(encoded) = script.encoded {
        let mut codes = CodePointMapData::<Script>::new().iter_ranges_for_value(encoded).flatten().take(200);
        return codes.any(|code| CodePointMapData::<Syllabic>::new().get32(code) == Syllabic::Consonant);
    }
    let has_vowel_signs = script.subjects.iter().any(|subject| subject.is_mark() && subject.says(&["VOWEL"]).is_some());
    let has_indic_order = script.subjects.windows(3).any(|letters| {
        letters.iter().zip(["KA", "KHA", "GA"]).all(|(letter, sound)| letter.tail.rsplit(' ').next() == Some(sound))
    });
    // The right-to-left alphabets have vowel signs too, but no virama.
    !script.is_common
        && (script.subjects.iter().any(|subject| !["", "Other", "Number"].contains(&subject.get(Property::Syllabic)))
            || script.subjects.iter().any(|subject| is_virama(script, subject))
            || ((has_vowel_signs || has_indic_order) && !has(Property::BidiClass, &["R", "AL"])))
}

fn of_mark(script: &ProposedScript, subject: &Subject, viramas: &[&Subject]) -> Derived {
    let is_voter = |precedent: &Precedent| precedent.is_mark() && precedent.get(Property::Syllabic) != "Other";
    let vote = script.precedents.vote(subject, Property::Syllabic, is_voter);
    // A local form of a word may have an ending, as in ANUSVARAYA.
    let by_word = MARK_WORDS.into_iter().find(|(word, _)| format!(" {}", subject.head()).contains(&format!(" {word}")));
    match (by_word, vote) {
        (Some((word, category)), _) => sure(category, format!("its name has {word}")),
        (_, vote) if is_virama(script, subject) => kind_of_virama(script, subject, viramas, vote),
        (_, Some(vote)) if vote.likeness == Likeness::Whole => vote.derived(),
        _ if subject.says(&["CONSONANT"]).is_some() && !subject.tail.ends_with('A') => {
            doubtful("Consonant_Final", "it is a consonant sign with no vowel in its name")
        }
        _ if subject.says(&["CONSONANT"]).is_some() => {
            doubtful("Consonant_Medial", "it is a consonant sign with a vowel in its name")
        }
        _ if subject.subheader.contains("vowel") => sure("Vowel_Dependent", "its subheader says \"vowel\""),
        _ if subject.says(&["VOWEL"]).is_some() || is_vowel(subject.head()) => {
            doubtful("Vowel_Dependent", "it is named after a vowel")
        }
        _ if subject.says(&["COMBINING"]).is_some() => {
            doubtful("Other", "its name does not say what it does in a syllable")
        }
        // An encoded script has its nukta and its virama already.
        (_, Some(vote)) if vote.likeness < Likeness::FirstWord && (subject.kin.is_none() || !is_single(vote.value)) => {
            vote.derived()
        }
        _ if subject.category() == "Mc" => doubtful("Visarga", "it is a spacing sign, which probably ends a syllable"),
        _ if subject.kin.is_some() => doubtful("Syllable_Modifier", "it is a sign on a syllable, and of no usual kind"),
        _ => doubtful("Bindu", "it is a sign on a syllable, and not a vowel"),
    }
}

fn is_single(category: &str) -> bool {
    category == "Nukta" || VIRAMAS.contains(&category)
}

fn kind_of_virama(script: &ProposedScript, subject: &Subject, viramas: &[&Subject], vote: Option<Vote>) -> Derived {
    let has_stacker = viramas.iter().any(|other| other.says(&["SUBJOINER", "CONJOINER"]).is_some());
    let is_plain = ["VIRAMA", "SIGN VIRAMA"].contains(&subject.head());
    let is_undrawn = subject.glyph.is_none() && script.near(subject).iter().any(|other| other.glyph.is_some());
    let encoded =
        script.encoded.into_iter().flat_map(|own| CodePointMapData::<Script>::new().iter_ranges_for_value(own));
    let is_known_virama = |code: &CodePoint| {
        script.precedents.knows(*code)
            && Property::Syllabic.built_in(*code).is_some_and(|own| VIRAMAS[..2].contains(&own.as_str()))
    };
    if let Some(first) = encoded.flatten().filter_map(CodePoint::new).find(is_known_virama) {
        let second =
            subject.as_kin(Closeness::Name, Property::Syllabic, |own| own.get(Property::Syllabic) == "Pure_Killer");
        let second = second.unwrap_or(sure("Pure_Killer", "only a sign that takes the vowel away"));
        return Derived {
            reason: format!("the script has the virama U+{first}, so it is {}", second.reason).into(),
            ..second
        };
    }
    match vote.filter(|vote| vote.likeness == Likeness::Whole && VIRAMAS.contains(&vote.value)) {
        _ if is_undrawn => doubtful("Invisible_Stacker", "the font draws nothing for it"),
        _ if viramas.len() > 1 && is_plain && !has_stacker => {
            doubtful("Invisible_Stacker", "the script has another sign for a virama that is seen")
        }
        _ if viramas.len() > 1 => doubtful("Pure_Killer", "the script has another sign that forms conjuncts"),
        Some(vote) => vote.derived(),
        None => doubtful("Virama", "it is the script's only virama"),
    }
}

fn of_letter(script: &ProposedScript, subject: &Subject, has_named_letters: bool) -> Derived {
    let vote = script.precedents.vote(subject, Property::Syllabic, |own| own.get(Property::Category).starts_with('L'));
    let is_plain = subject.says(&["LETTER", "CHARACTER", "CONSONANT", "VOWEL"]).is_some()
        || (!has_named_letters && !subject.head().contains(' '));
    let letters = || script.near(subject).iter().filter(|other| other.is_letter());
    let is_only_vowel = || {
        let others = letters().filter(|other| other.code() != subject.code() && is_vowel(other.head()));
        subject.tail == "LETTER A"
            && others.count() == 0
            && letters().count() > 12
            && script.near(subject).iter().any(Subject::is_mark)
    };
    // Where letters have names, as in AKARA, those of the vowels start with their sounds.
    let starts_with_vowel = |letter: &Subject| {
        let sound = letter.tail.strip_prefix("LETTER ").and_then(|sound| sound.split(' ').next()).unwrap_or_default();
        sound.starts_with(['A', 'E', 'I', 'O', 'U'])
            && letters().any(|other| other.tail.strip_prefix("LETTER ") == Some(sound))
    };
    let is_among_vowels =
        || starts_with_vowel(subject) && letters().filter(|other| starts_with_vowel(other)).nth(4).is_some();
    match vote {
        _ if subject.says(&["FINAL"]).is_some() => sure("Consonant_Final", "its name has FINAL"),
        _ if is_plain && is_only_vowel() => {
            doubtful("Consonant", "it is the only vowel letter, so it carries the vowel signs")
        }
        Some(vote) if vote.likeness == Likeness::Whole && (vote.value != "Other" || !is_plain) => {
            Derived { is_doubtful: vote.agreeing * 3 < vote.voters * 2, ..vote.derived() }
        }
        Some(vote) if !is_plain && vote.likeness < Likeness::FirstWord => vote.derived(),
        _ if !is_plain || subject.category() == "Lm" => {
            doubtful("Other", "its name does not look like the name of a consonant or a vowel")
        }
        _ if subject.says(&["TONE"]).is_some() => sure("Tone_Letter", "its name has TONE"),
        _ if subject.subheader.contains("consonant") => sure("Consonant", "its subheader says \"consonant\""),
        _ if subject.subheader.contains("vowel") => sure("Vowel_Independent", "its subheader says \"vowel\""),
        _ if subject.says(&["VOWEL"]).is_some() || is_vowel(subject.head()) => {
            sure("Vowel_Independent", "it is named after a vowel")
        }
        _ if is_among_vowels() => doubtful("Vowel_Independent", "its name starts with a vowel"),
        _ if subject.kin.is_some() && subject.head().split(' ').count() > 2 && !subject.head().ends_with('A') => {
            doubtful("Consonant", "most letters are consonants, though its name is not that of a sound")
        }
        _ => sure("Consonant", "it is named after a consonant"),
    }
}

fn is_vowel(name: &str) -> bool {
    name.contains("VOCALIC")
        || name.rsplit([' ', '-']).next().is_some_and(|word| word.chars().all(|c| "AEIOU".contains(c)))
}
