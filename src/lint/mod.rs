//! Rules over a document and its fonts, each with a stable code. `docs/checks.md` lists them.

mod glyphs;
mod names;
mod references;
mod structure;

use crate::document::{
    Block, CodePoint, Diagnostic, Document, Entry, Properties, Rule, SourceLocation, unknown_property,
};

pub(crate) use glyphs::{font_findings, missing_glyphs, sample_finding, sources_without_fonts};

/// Checks `blocks`, which are some or all of `document`.
pub(crate) fn check(
    blocks: &[Block],
    document: &Document,
    base: Option<&Document>,
    properties: &Properties,
) -> Vec<Diagnostic> {
    let mut lint = Lint { document, base, properties, found: Vec::new() };
    structure::check(&mut lint, blocks);
    names::check(&mut lint, blocks);
    references::check(&mut lint, blocks);
    lint.found
}

/// Of those that the template in `file` prints.
pub(crate) fn unknown_properties(names: &[String], file: &str, properties: &Properties) -> Vec<Diagnostic> {
    let location = SourceLocation::whole_file(file);
    let finding = |name: &String| Diagnostic::new(Rule::UnknownProperty, &location, unknown_property(name, properties));
    names.iter().filter(|name| !properties.knows(name)).map(finding).collect()
}

pub(crate) struct Lint<'a> {
    document: &'a Document,
    base: Option<&'a Document>,
    properties: &'a Properties,
    found: Vec<Diagnostic>,
}

impl<'a> Lint<'a> {
    fn report(&mut self, rule: Rule, location: &SourceLocation, message: String) {
        self.found.push(Diagnostic::new(rule, location, message));
    }

    /// In the document, or else in its base.
    fn entry(&self, code: CodePoint) -> Option<&'a Entry> {
        self.document.entry(code).or_else(|| self.base?.entry(code))
    }
}

/// A name with what does not count in matching left out: case, spaces, underscores and medial hyphens.
pub(crate) fn loose(name: &str) -> String {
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
