//! Finds what the comments and notices of a list say about a property.

use super::{
    derived::{Derived, sure},
    subject::{Subject, has_words},
};

/// The words that may come before a phrase in a sentence that is plainly about the character or its script.
const PLAIN_WORDS: &str = "a an the this these it its they is are be and as in from always generally normally usually \
    digit digits numbers script alphabet abjad abugida syllabary text letter letters character sign signs vowel vowels mark glyph form \
    appears displayed drawn goes occurs placed positioned read rendered reordered reorders run runs shown stand stands \
    used written cursive horizontally joining visually";
/// Words after which a phrase in the same clause does not hold.
const NEGATIONS: [&str; 6] = ["not", "never", "cannot", "t", "rather than", "instead of"];
/// Words that show that a phrase is not the whole truth.
const QUALIFIERS: [&str; 11] =
    ["above", "also", "below", "except", "if", "only", "or", "sometimes", "under", "unless", "when"];

/// A sentence that has a known phrase.
struct Remark {
    sentence: String,
    phrase: &'static str,
    value: String,
    /// Whether the phrase can be taken at its word. In "the tail curls to the left", it cannot.
    is_plain: bool,
}

pub(super) struct Remarks {
    /// "comment" or "notice".
    kind: &'static str,
    found: Vec<Remark>,
}

/// The sentences of `text`. A semicolon ends one too.
pub(super) fn sentences(text: &str) -> impl Iterator<Item = &str> {
    text.split(['.', ';', '\n']).map(str::trim)
}

impl Remarks {
    pub fn in_comments(subject: &Subject, phrases: &[(&'static str, &str)]) -> Self {
        let comments = Vec::from_iter(subject.comments());
        Self::of("comment", comments.iter().flat_map(|comment| sentences(comment)), phrases, &subject.entry.name)
    }

    /// Searches lowercase `sentences` for `phrases`, each with its value. `name` is that of a character they are about.
    pub fn of<'a>(
        kind: &'static str,
        sentences: impl Iterator<Item = &'a str>,
        phrases: &[(&'static str, &str)],
        name: &str,
    ) -> Self {
        let mut found = Vec::new();
        for sentence in sentences {
            let spaced = sentence.replace('-', " ");
            for (phrase, value) in phrases.iter().filter(|(phrase, _)| has_words(&spaced, phrase)) {
                let Some((before, after)) = spaced.split_once(phrase) else { continue };
                let clause = before.rsplit([',', ':', '(']).next().unwrap_or_default();
                let clause = clause.rsplit(" but ").next().unwrap_or_default();
                if NEGATIONS.iter().any(|word| has_words(clause, word)) {
                    continue;
                }
                let is_known = |word: &str| has_words(PLAIN_WORDS, word) || has_words(name, &word.to_uppercase());
                let mut words = before.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
                let is_plain = words.all(is_known) && !QUALIFIERS.iter().any(|word| has_words(after, word));
                found.push(Remark { sentence: sentence.into(), phrase, value: (*value).into(), is_plain });
            }
        }
        Self { kind, found }
    }

    /// The value of the plain remarks, if they agree.
    fn plain(&self) -> Option<Derived> {
        let mut plain = self.found.iter().filter(|remark| remark.is_plain);
        let Remark { phrase, value, .. } = plain.next()?;
        let reason = || format!("a {} says \"{phrase}\"", self.kind);
        plain.all(|other| other.value == *value).then(|| sure(value.clone(), reason()))
    }

    /// The value of the plain remarks, or else that of the `other` evidence. An unclear remark that contradicts that
    /// evidence makes the value disputed, and wins only if the evidence is doubtful.
    pub fn weighed_with(&self, other: impl FnOnce() -> Derived) -> Derived {
        self.plain().unwrap_or_else(|| {
            let other = other();
            let Some(rival) = self.found.iter().find(|remark| remark.value != other.value) else { return other };
            let says = format!("a {} says \"{}\"", self.kind, rival.sentence);
            let derived = match other.is_doubtful {
                true => sure(rival.value.clone(), format!("{says}, which may mean something else")),
                false => sure(other.value, format!("{}, but {says}", other.reason)),
            };
            Derived { is_doubtful: true, is_disputed: true, ..derived }
        })
    }
}
