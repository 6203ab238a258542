//! The state that the rules share: the document being checked, and the diagnostics so far.

use crate::{
    document::{Diagnostic, Document, Entry, Rule, SourceLocation},
    unicode::{CodePoint, Properties},
};

pub(crate) struct Lint<'a> {
    pub document: &'a Document,
    pub base: Option<&'a Document>,
    pub properties: &'a Properties,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Lint<'a> {
    pub fn report(&mut self, rule: Rule, location: &SourceLocation, message: String) {
        self.diagnostics.push(Diagnostic::new(rule, location, message));
    }

    /// The entry for `code` in the document, or else in its base.
    pub fn entry(&self, code: CodePoint) -> Option<&'a Entry> {
        self.document.entry(code).or_else(|| self.base?.entry(code))
    }
}

/// The key for loose matching of a character name. It ignores case, spaces, underscores and medial hyphens.
pub(crate) fn loose_name(name: &str) -> String {
    let upper = name.to_uppercase();
    if upper == "HANGUL JUNGSEONG O-E" {
        // This is the only name that differs from another name only by a medial hyphen.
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
