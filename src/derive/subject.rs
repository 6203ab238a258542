//! One proposed character: what is known of it, and the values that it has got so far.

use std::sync::{Arc, OnceLock};

use super::{
    derived::{Derived, doubtful},
    kin::{Closeness, Kin, Relative},
};
use crate::{
    document::{Annotation, Entry},
    font::{Bounds, Face, FontSet, GlyphId},
    unicode::{CodePoint, CodeRange, Property},
};

/// Gives one character its value, or `None` if the property does not apply to it.
pub(super) type Decider<'a> = Box<dyn Fn(&Subject) -> Option<Derived> + 'a>;

pub(super) struct Glyph {
    pub face: Arc<Face>,
    pub id: GlyphId,
    pub advance: f32,
    pub ink: Bounds,
    /// The bounds of its contours, kept because each is compared with those of all its neighbours.
    pub contours: OnceLock<Vec<Bounds>>,
}

impl Glyph {
    /// The glyph that the chart shows for `code`. A glyph of another character at the same code is no evidence.
    pub fn of(fonts: &FontSet, code: CodePoint, is_taken: bool) -> Option<Self> {
        fonts.search(code, |found| {
            let ink = found.face.ink(found.glyph).filter(|_| found.given || !is_taken)?;
            let (advance, contours) = (found.face.advance(found.glyph), OnceLock::new());
            Some(Self { face: found.face, id: found.glyph, advance, ink, contours })
        })
    }

    pub fn has_advance(&self) -> bool {
        self.advance > 0.02
    }
}

pub(super) struct Subject<'a> {
    pub entry: &'a Entry,
    /// The name in capitals, without the name of the script.
    pub tail: String,
    /// The subheader above the entry, in lowercase.
    pub subheader: Arc<str>,
    pub glyph: Option<Glyph>,
    /// The encoded block that it is added to.
    pub host: Option<CodeRange>,
    /// `None` for a character of a new script, which has no close kin.
    pub kin: Option<Kin>,
    pub values: Vec<(Property, Derived)>,
}

impl Subject<'_> {
    pub fn code(&self) -> CodePoint {
        self.entry.code
    }

    pub fn derived(&self, property: Property) -> Option<&Derived> {
        self.values.iter().find(|(own, _)| *own == property).map(|(_, derived)| derived)
    }

    pub fn derived_mut(&mut self, property: Property) -> Option<&mut Derived> {
        self.values.iter_mut().find(|(own, _)| *own == property).map(|(_, derived)| derived)
    }

    /// The value so far, or an empty string.
    pub fn get(&self, property: Property) -> &str {
        self.derived(property).map_or("", |derived| &derived.value)
    }

    pub fn category(&self) -> &str {
        self.get(Property::Category)
    }

    pub fn is_mark(&self) -> bool {
        self.category().starts_with('M')
    }

    pub fn is_letter(&self) -> bool {
        self.category().starts_with('L')
    }

    /// The vote of the kin that have its general category, and that `accept` takes.
    pub fn as_kin(&self, by: Closeness, property: Property, accept: impl Fn(Relative) -> bool) -> Option<Derived> {
        let kin = self.kin.as_ref()?;
        let vote = kin.vote(by, property, |own| own.category() == self.category() && accept(own))?;
        // The last symbols of a block are often its exceptions.
        let is_open = vote.is_doubtful && by == Closeness::Place && self.category().starts_with('S');
        let usual = is_open.then(|| kin.usual_in_block(property, self.category(), self.code())).flatten();
        let is_accepted = |usual: &Derived| {
            usual.value != vote.value
                && !kin.closest(by, |own| accept(own) && own.get(property) == usual.value).is_empty()
        };
        Some(usual.filter(is_accepted).map_or(vote, |usual| {
            doubtful(usual.value, format!("{} and most of its block, though not all", usual.reason))
        }))
    }

    /// The name up to WITH. What follows that word does not say what the character is.
    pub fn head(&self) -> &str {
        self.tail.split_once(" WITH ").map_or(&self.tail, |(head, _)| head)
    }

    /// The first of `phrases` that the head of the name has, as whole words.
    pub fn says(&self, phrases: &[&'static str]) -> Option<&'static str> {
        phrases.iter().copied().find(|phrase| has_words(self.head(), phrase))
    }

    pub fn aliases(&self) -> impl Iterator<Item = String> {
        self.entry.annotation_values().filter_map(|annotation| match annotation {
            Annotation::Alias(alias) | Annotation::FormalAlias(alias) => Some(alias.to_uppercase()),
            _ => None,
        })
    }

    /// The comments of the entry, in lowercase.
    pub fn comments(&self) -> impl Iterator<Item = String> {
        self.entry.annotation_values().filter_map(|annotation| match annotation {
            Annotation::Comment { text, .. } | Annotation::Notice { text, .. } => Some(text.to_lowercase()),
            _ => None,
        })
    }
}

pub(super) fn has_words(text: &str, phrase: &str) -> bool {
    // `contains` is much faster, and few texts have the phrase at all.
    text.contains(phrase)
        && text.match_indices(phrase).any(|(at, _)| {
            !text[..at].ends_with(char::is_alphanumeric)
                && !text[at + phrase.len()..].starts_with(char::is_alphanumeric)
        })
}
