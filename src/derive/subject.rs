//! One proposed character: what is known of it, and the values that it has got so far.

use std::{
    borrow::Cow,
    sync::{Arc, OnceLock},
};

use crate::{
    document::{Annotation, Entry},
    font::{Bounds, Face, FontSet, GlyphId},
    unicode::{CodePoint, Property},
};

/// A value, and why the character has it.
#[derive(Debug, Clone)]
pub(crate) struct Derived {
    pub value: Cow<'static, str>,
    pub reason: Cow<'static, str>,
    /// Whether the author should confirm the value.
    pub is_doubtful: bool,
    /// Whether the value is doubtful because of a comment or notice that the rules may have misread.
    pub is_disputed: bool,
    /// Whether the author gave the value, in a data file or in the project.
    pub is_stated: bool,
    /// Whether it is the default by the author's word or data, where the rules would give another value.
    pub defies_rules: bool,
}

/// Gives one character its value, or `None` if the property does not apply to it.
pub(super) type Decider<'a> = Box<dyn Fn(&Subject) -> Option<Derived> + 'a>;

pub(super) fn sure(value: impl Into<Cow<'static, str>>, reason: impl Into<Cow<'static, str>>) -> Derived {
    Derived {
        value: value.into(),
        reason: reason.into(),
        is_doubtful: false,
        is_disputed: false,
        is_stated: false,
        defies_rules: false,
    }
}

pub(super) fn doubtful(value: impl Into<Cow<'static, str>>, reason: impl Into<Cow<'static, str>>) -> Derived {
    Derived { is_doubtful: true, ..sure(value, reason) }
}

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
    pub fn of(fonts: &FontSet, code: CodePoint) -> Option<Self> {
        fonts.search(code, |found| {
            let ink = found.face.ink(found.glyph).filter(|_| found.given || !code.is_encoded())?;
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
    pub values: Vec<(Property, Derived)>,
}

impl Subject<'_> {
    pub fn code(&self) -> CodePoint {
        self.entry.code
    }

    pub fn derived(&self, property: Property) -> Option<&Derived> {
        self.values.iter().find(|(own, _)| *own == property).map(|(_, derived)| derived)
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
