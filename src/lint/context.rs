//! What the rules share: the document under check, and the findings so far.

use crate::{
    document::{Diagnostic, Document, Entry, Rule, SourceLocation},
    unicode::{CodePoint, Properties},
};

pub(crate) struct Lint<'a> {
    pub document: &'a Document,
    pub base: Option<&'a Document>,
    pub properties: &'a Properties,
    pub found: Vec<Diagnostic>,
}

impl<'a> Lint<'a> {
    pub fn report(&mut self, rule: Rule, location: &SourceLocation, message: String) {
        self.found.push(Diagnostic::new(rule, location, message));
    }

    /// In the document, or else in its base.
    pub fn entry(&self, code: CodePoint) -> Option<&'a Entry> {
        self.document.entry(code).or_else(|| self.base?.entry(code))
    }
}

/// A name with what does not count in matching left out: case, spaces, underscores and medial hyphens.
pub(crate) fn loose_name(name: &str) -> String {
    let upper = name.to_uppercase();
    if upper == "HANGUL JUNGSEONG O-E" {
        // The one name that differs from another by such a hyphen alone.
        return upper;
    }
    let is_medial =
        |at: usize| upper[..at].ends_with(char::is_alphanumeric) && upper[at + 1..].starts_with(char::is_alphanumeric);
    upper
        .char_indices()
        .filter(|&(at, c)| !c.is_whitespace() && c != '_' && !(c == '-' && is_medial(at)))
        .map(|(_, c)| c)
        .collect()
}
