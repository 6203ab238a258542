//! The binary properties of PropList.txt, and the composition exclusions.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::syllabic::VIRAMAS;
use crate::{
    derive::{
        derived::{Derived, doubtful, sure},
        kin::{Closeness, Relative},
        precedents::Likeness,
        required::{Facts, Requirement, SHARED_FLAGS, canonical_parts, required_flag},
        script::ProposedScript,
        subject::{Decider, Subject, has_words},
    },
    unicode::{CodePoint, Property},
};

/// The characters of one script with the values that they have so far.
struct SoFar<'a> {
    script: &'a ProposedScript<'a>,
    /// The property that is being derived. A character's value of it may rest on that of its parts.
    open: Property,
    /// A draft's mappings may form a loop.
    depth: Cell<u8>,
    second_parts: FxHashSet<CodePoint>,
}

impl Facts for SoFar<'_> {
    fn get(&self, property: Property, code: CodePoint) -> String {
        const MAX_DEPTH: u8 = 3;
        let required = || {
            let depth = self.depth.replace(self.depth.get() + 1);
            let required = (property == self.open && depth < MAX_DEPTH).then(|| required_flag(self, property, code));
            self.depth.set(depth);
            required.flatten().filter(|own| own.is_set).map(|_| "Y".into())
        };
        let value = match self.script.find(code) {
            Some(subject) => subject.derived(property).map(|own| own.value.to_string()).or_else(required),
            None => property.built_in(code),
        };
        value.unwrap_or_else(|| property.default_value().into())
    }

    fn name(&self, code: CodePoint) -> String {
        self.script.find(code).map(|subject| subject.entry.name.clone()).unwrap_or_default()
    }

    fn is_new(&self, code: CodePoint) -> bool {
        self.script.find(code).is_some() || !self.script.precedents.knows(code)
    }

    fn is_second_part(&self, code: CodePoint) -> bool {
        self.second_parts.contains(&code)
    }
}

pub(crate) fn flag<'a>(script: &'a ProposedScript, property: Property) -> Decider<'a> {
    let mut facts = SoFar { script, open: property, depth: Cell::new(0), second_parts: FxHashSet::default() };
    if property == Property::OtherGraphemeExtend {
        let second = |subject: &Subject| canonical_parts(&facts, subject.code()).get(1).copied();
        facts.second_parts = script.subjects.iter().filter_map(second).collect();
    }
    Box::new(move |subject| {
        // Whether a sign stands for a sound is no surer than its syllabic category.
        let is_open = [Property::Alphabetic, Property::Diacritic].contains(&property)
            && subject.is_mark()
            && subject.derived(Property::Syllabic).is_some_and(|own| own.is_doubtful && own.value != "Other")
            && subject.kin.is_some();
        let usual = usual_flag(script, subject, property);
        let usual = usual.map(|usual| Derived { is_doubtful: usual.is_doubtful || is_open, ..usual });
        let Some(Requirement { is_set, reason, has_exceptions }) = required_flag(&facts, property, subject.code())
        else {
            return usual;
        };
        let value = if is_set { "Y" } else { "N" };
        let is_doubtful = has_exceptions && (is_open || usual.is_some_and(|usual| usual.value != value));
        Some(Derived { is_required: true, is_doubtful, ..sure(value, reason) })
    })
}

fn usual_flag(script: &ProposedScript, subject: &Subject, property: Property) -> Option<Derived> {
    use Property::*;
    let by_kin = || {
        // Whether a sign is mathematical goes by its block.
        let is_like =
            |own: Relative| own.is_in_block || (property != OtherMath && (own.has_same_script || own.has_same_noun));
        // What a mark stands for shows in its local name, or else in the marks of its own script.
        let is_telling: [&dyn Fn(Relative) -> bool; 2] =
            [&|own| own.has_rare_noun, &|own| own.has_same_script && script.encoded.is_some()];
        let mut of_marks =
            is_telling.into_iter().filter(|_| subject.is_mark() && [Alphabetic, Diacritic].contains(&property));
        let all = subject.as_kin(Closeness::Name, property, is_like)?;
        let told = of_marks.find_map(|accept| subject.as_kin(Closeness::Name, property, accept));
        Some(told.filter(|told| told.value != all.value).map_or(all, |told| Derived { is_doubtful: true, ..told }))
    };
    let is_indic = !["", "Other"].contains(&subject.get(Syllabic));
    let may_differ = (subject.is_mark() && !is_indic) || ["Lm", "Sk"].contains(&subject.category());
    match property {
        Alphabetic | Diacritic if !is_indic && is_combining_letter(script, subject) => {
            Some(doubtful(if property == Alphabetic { "Y" } else { "N" }, "it is a letter that stands on another"))
        }
        Alphabetic if subject.is_mark() && !is_indic => by_kin().or_else(|| alphabetic(script, subject)),
        Alphabetic => alphabetic(script, subject),
        // Nearly all modifier letters are diacritics, so only kin that agree can say otherwise.
        Diacritic
            if subject.category() == "Lm"
                && by_kin().is_some_and(|vote| vote.is_doubtful && vote.value == "N")
                && subject.says(&["MODIFIER LETTER"]).is_some() =>
        {
            Some(doubtful("Y", "most modifier letters change another letter"))
        }
        Diacritic => may_differ.then(by_kin).flatten().or_else(|| diacritic(script, subject)),
        Extender => extender(script, subject),
        // The standard has fixed these for all codes, also for the free ones.
        PatternSyntax if !subject.code().is_encoded() || subject.kin.is_some() => {
            let fixed =
                |value| Derived { is_required: true, ..sure(value, "the standard has fixed this for its code") };
            property.built_in(subject.code()).map(fixed)
        }
        VariationSelector => subject.says(&["VARIATION SELECTOR"]).map(|_| sure("Y", "its name says so")),
        SoftDotted => soft_dotted(subject),
        OtherUppercase if subject.says(&["CAPITAL"]).is_none() => None,
        _ if !SHARED_FLAGS.contains(&property) => None,
        Ideographic if subject.get(Script) == "Han" && ["Lm", "Lo", "Nl"].contains(&subject.category()) => {
            Some(doubtful("Y", "most letters of the script Han are ideographs"))
        }
        SentenceTerminal | TerminalPunctuation if subject.kin.is_some() && subject.category() == "Po" => {
            terminal(subject, property, by_kin())
        }
        _ if subject.kin.is_some() => by_kin(),
        Ideographic => subject.says(&["IDEOGRAPH"]).map(|_| doubtful("Y", "its name has IDEOGRAPH")),
        SentenceTerminal | TerminalPunctuation if subject.category() == "Po" => by_name(script, subject, property),
        _ => None,
    }
}

fn is_combining_letter(script: &ProposedScript, subject: &Subject) -> bool {
    let Some(rest) = subject.head().strip_prefix("COMBINING ").filter(|_| subject.is_mark()) else { return false };
    let of_script = subject.entry.name.split(" COMBINING ").next().unwrap_or_default();
    let as_letter = format!("{of_script} LETTER {}", rest.split(' ').next().unwrap_or_default());
    has_words(rest, "LETTER") || script.precedents.named(&as_letter).is_some()
}

/// Whether a punctuation mark ends a text goes by its name, more than by what stands beside it in its block.
fn terminal(subject: &Subject, property: Property, by_kin: Option<Derived>) -> Option<Derived> {
    let ending = subject.says(&["FULL STOP", "QUESTION MARK", "EXCLAMATION MARK"]);
    let is_alike = |own: Relative| ending.is_some_and(|ending| own.name().ends_with(ending));
    let shares_word = |own: Relative| {
        own.has_same_noun || (own.is_in_block && subject.head().split(' ').any(|word| has_words(&own.name(), word)))
    };
    let is_named_so = subject.as_kin(Closeness::Name, property, shares_word).is_some_and(|own| own.value == "Y");
    subject.as_kin(Closeness::Place, property, is_alike).or(by_kin.map(|vote| {
        match vote.value == "Y" && !is_named_so {
            true => Derived {
                model: vote.model,
                ..doubtful("N", format!("its name does not say so, though it is {}", vote.reason))
            },
            false => vote,
        }
    }))
}

/// A dot that an accent replaces.
fn soft_dotted(subject: &Subject) -> Option<Derived> {
    let is_dotted = |code: &CodePoint| Property::SoftDotted.built_in(*code).is_some_and(|own| own == "Y");
    let parts = subject.entry.decomposition().map(|mapping| mapping.parts().0).unwrap_or_default();
    if parts.len() == 1 && is_dotted(&parts[0]) {
        return Some(sure("Y", "it is a form of a letter with such a dot"));
    }
    let has_dot = parts.is_empty() && subject.says(&["DOTLESS", "TURNED", "CAPITAL"]).is_none();
    let is_small =
        subject.category() == "Ll" && has_dot && [" I", " J"].iter().any(|end| subject.head().ends_with(end));
    subject.as_kin(Closeness::Name, Property::SoftDotted, |own| is_small && own.has_same_noun && own.has_same_script)
}

/// The vote of characters of the same kind, if their names are much like the subject's.
fn by_name(script: &ProposedScript, subject: &Subject, property: Property) -> Option<Derived> {
    let kind = subject.category().get(..1)?;
    let vote = script.precedents.vote(subject, property, |own| own.get(Property::Category).starts_with(kind))?;
    (vote.likeness <= Likeness::LastTwoWords).then(|| vote.derived())
}

fn is_sound(subject: &Subject) -> bool {
    let category = subject.get(Property::Syllabic);
    category.starts_with("Vowel") || category.starts_with("Consonant") || ["Bindu", "Visarga"].contains(&category)
}

fn alphabetic(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    Some(match subject.category() {
        _ if subject.is_letter() => sure("Y", "it is a letter"),
        "Nl" => sure("Y", "it is a number that is written as a letter"),
        _ if !subject.is_mark() => sure("N", "it is not a letter or a mark"),
        _ if is_sound(subject) || subject.says(&["VOWEL", "LETTER"]).is_some() => sure("Y", "it stands for a sound"),
        _ if is_virama_or_nukta(subject) => sure("N", "a virama or nukta is not alphabetic"),
        _ => by_name(script, subject, Property::Alphabetic)
            .unwrap_or(sure("N", "its name does not say that it has a sound")),
    })
}

fn is_virama_or_nukta(subject: &Subject) -> bool {
    let category = subject.get(Property::Syllabic);
    category == "Nukta" || VIRAMAS.contains(&category)
}

fn diacritic(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    Some(match subject.category() {
        "Mn" | "Mc" | "Lm" | "Sk" if subject.says(&["TONE"]).is_some() => sure("Y", "it marks a tone"),
        "Mn" | "Mc" if subject.get(Property::Alphabetic) == "Y" => sure("N", "it stands for a sound of its own"),
        "Mn" | "Mc" | "Lm" | "Sk" => by_name(script, subject, Property::Diacritic).unwrap_or_else(|| Derived {
            is_doubtful: subject.category() != "Mn",
            ..sure("Y", "it changes another letter")
        }),
        _ => sure("N", "it is not a mark or a modifier"),
    })
}

fn extender(script: &ProposedScript, subject: &Subject) -> Option<Derived> {
    const WORDS: [&str; 7] =
        ["ITERATION", "REPETITION", "REDUPLICATION", "GEMINATION", "LENGTHENER", "PROLONGED", "TATWEEL"];
    let may_extend = subject.category() == "Lm" || (subject.is_mark() && !is_sound(subject));
    let by_kin = || subject.as_kin(Closeness::Name, Property::Extender, |own| own.is_in_block);
    let by_name = || by_name(script, subject, Property::Extender).or_else(by_kin).filter(|vote| vote.value == "Y");
    Some(match subject.says(&WORDS) {
        Some(word) => sure("Y", format!("its name has {word}")),
        None => may_extend.then(by_name).flatten().unwrap_or(sure("N", "it does not lengthen or repeat a letter")),
    })
}
