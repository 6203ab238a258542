//! The state that the rules share: the document being checked, and the diagnostics so far.

use crate::{
    advice::Message,
    document::{Diagnostic, Document, Entry, Rule, SourceLocation},
    unicode::{CodePoint, Properties, Property},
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

    /// Where the author states this value.
    pub fn place_of(&self, property: Property, code: CodePoint) -> Option<SourceLocation> {
        let in_data = self
            .properties
            .given(property, code)
            .and_then(|_| self.properties.data.line_of(property.in_data(&self.properties.data, code)?.0, code));
        let in_project = self
            .properties
            .stated
            .get(property.short(), code)
            .and(self.properties.project.line_of(property.short(), code));
        in_project.or(in_data).map(Into::into)
    }

    /// The name that the data gives to `code`, unless it is the standard's own.
    pub fn own_name(&self, code: CodePoint) -> Option<&'a str> {
        let name = self.properties.data.get("na", code).filter(|name| !name.is_empty() && !name.contains('#'))?;
        code.standard_name().is_none_or(|standard| standard != name).then_some(name)
    }

    /// The entry for `code` in the document, or else in its base.
    pub fn entry(&self, code: CodePoint) -> Option<&'a Entry> {
        self.document.entry(code).or_else(|| self.base?.entry(code))
    }
}
