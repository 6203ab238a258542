//! The state that the rules share: the document being checked, and the diagnostics so far.

use crate::{
    advice::Message,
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
    pub fn report(&mut self, rule: Rule, location: &SourceLocation, message: impl Into<Message>) {
        self.diagnostics.push(Diagnostic::new(rule, location, message));
    }

    /// The entry for `code` in the document, or else in its base.
    pub fn entry(&self, code: CodePoint) -> Option<&'a Entry> {
        self.document.entry(code).or_else(|| self.base?.entry(code))
    }
}
