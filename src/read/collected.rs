//! What the format readers gather, before it is assembled into a document.

use std::sync::Arc;

use super::block_names::BlockNames;
use crate::{
    advice::Message,
    document::{
        Block, Diagnostic, Document, Item, Located, NamedSequence, RegisteredSequence, Rule, SourceLocation, Summary,
        Variation,
    },
    unicode::{CodePoint, CodeRange, DataLine, Database},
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
    /// Records that the line at `location` gives `property` for `codes`.
    pub fn note_line(&mut self, property: &'static str, codes: CodeRange, location: &SourceLocation) {
        let SourceLocation { file, line, column } = location.clone();
        self.data.lines.push(DataLine { property, codes, file, line, column });
    }

    pub fn report(&mut self, rule: Rule, location: &SourceLocation, message: impl Into<Message>) {
        self.diagnostics.push(Diagnostic::new(rule, location, message));
    }
}
