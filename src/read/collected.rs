//! What the format readers gather, before it is assembled into a document.

use std::{borrow::Cow, sync::Arc};

use super::block_names::BlockNames;
use crate::{
    advice::Message,
    document::{
        Block, Diagnostic, Document, Item, Located, NamedSequence, RegisteredSequence, Rule, SourceLocation, Summary,
        Variation,
    },
    unicode::{CodePoint, CodeRange, Database, Property, Scope, is_retired_value, long_name, short_name, spelt_value},
};

#[derive(Default)]
pub(crate) struct Collected {
    pub document: Document,
    /// Items that came before any block header. They get a block when the document is assembled.
    pub unplaced: Vec<Item>,
    /// The summary headers among the unplaced items, each with the code that it followed.
    pub unplaced_summaries: Vec<(CodePoint, Summary)>,
    /// Files of a format that has no block headers.
    pub headerless_files: Vec<Arc<str>>,
    /// Blocks from Blocks.txt lines or XML. A names list's header for the same codes overrules them.
    pub data_blocks: Vec<Block>,
    /// Ranges of characters that have no name lines, each with its label.
    pub unnamed_ranges: Vec<Located<(CodeRange, String)>>,
    /// Each file in Unihan's format, with the codes that it mentions.
    pub mentioned: Vec<(Arc<str>, Vec<CodeRange>)>,
    pub sequences: Vec<NamedSequence>,
    /// Variation sequences of characters that have no entry in the same file.
    pub unplaced_variations: Vec<Located<Variation>>,
    /// The sequences of the Ideographic Variation Database, each with its base.
    pub registered: Vec<(CodePoint, RegisteredSequence)>,
    /// Whether a file of one property has been read. Such a file may rightly have no lines.
    pub has_property_file: bool,
    pub block_names: BlockNames,
    pub data: Database,
    pub diagnostics: Vec<Diagnostic>,
}

impl Collected {
    /// Records that the values which are set next come from the line at `location`.
    pub fn note_line(&mut self, scope: Scope, codes: CodeRange, location: &SourceLocation) {
        self.data.lines.push(location.data_line(scope, codes));
    }

    /// Stores the one value that a line or a cell gives, or reports it. `name` may be spelt in any way.
    pub fn state(&mut self, name: &str, codes: CodeRange, typed: &str, location: &SourceLocation) {
        let name = short_name(name).map_or_else(|| Cow::from(name.to_owned()), Cow::from);
        let value = match spelt_value(&name, typed) {
            Ok(value) => value,
            // A header such as Radical may mean the author's own property.
            Err(_) if location.is_cell() && is_plain_word(&name) => typed.into(),
            Err(_) if self.keeps_retired(&name, codes, typed, location) => typed.into(),
            Err(_) if is_retired_value(&name, typed) => return,
            Err(wanted) => {
                let message = format!("`{typed}` is not a value of {}; write {wanted}", long_name(&name));
                return self.report(Rule::PropertyValue, location, message);
            }
        };
        self.note_line(Scope::Property(name.clone()), codes, location);
        self.data.set(&name, codes, &value);
    }

    /// Whether `value` is one that encoded characters had in an earlier version. A new character gets a warning for it.
    pub fn keeps_retired(&mut self, name: &str, codes: CodeRange, value: &str, location: &SourceLocation) -> bool {
        if is_retired_value(name, value) && !codes.first.is_encoded() {
            let message = format!(
                "`{value}` is no longer a value of {}, so the value of {codes} was derived; write one of today's values",
                long_name(name)
            );
            self.report(Rule::UnusedProperty, location, message);
        }
        is_retired_value(name, value) && codes.first.is_encoded()
    }

    pub fn report(&mut self, rule: Rule, location: &SourceLocation, message: impl Into<Message>) {
        self.diagnostics.push(Diagnostic::new(rule, location, message));
    }
}

/// Whether this is a property that few proposals state, and whose long name is one ordinary word.
fn is_plain_word(name: &str) -> bool {
    Property::with_short_name(name).is_none_or(Property::is_sparse) && !long_name(name).contains('_')
}
