//! What a chart is made from: its document, its character properties, and the log of reading them.

use std::sync::Arc;

use super::settings::DataSettings;
use crate::{
    derive::{Derivation, Evidence},
    document::{Block, Diagnostic, Document, DraftChanges},
    font::FontSet,
    layout::CoverageRow,
    lint::DataFile,
    read::Source,
    unicode::{Properties, UnicodeSet},
};

pub(crate) struct Content {
    pub document: Document,
    /// The selected blocks, or `None` if the whole document is printed.
    pub selected: Option<Vec<Block>>,
    pub properties: Arc<Properties>,
    pub origin: Origin,
    pub changes: DraftChanges,
}

impl Content {
    /// The blocks to print.
    pub fn blocks(&self) -> &[Block] {
        self.selected.as_ref().unwrap_or(&self.document.blocks)
    }

    /// What the properties of the proposed characters are derived from.
    pub fn evidence<'a>(&'a self, fonts: &'a FontSet, settings: &'a DataSettings) -> Evidence<'a> {
        let (document, properties) = (&self.document, &*self.properties);
        Evidence { document, fonts, properties, precedents: settings.precedents }
    }

    pub fn base(&self) -> Option<&Document> {
        match &self.origin {
            Origin::Lists { base } => base.as_ref(),
            Origin::Font { .. } => None,
        }
    }
}

/// Where a chart's document came from.
pub(crate) enum Origin {
    Lists {
        /// A published list that the draft was laid over.
        base: Option<Document>,
    },
    /// The character map of a proofed font. `coverage` has a row for each block, and then a row for the total.
    Font { coverage: Vec<CoverageRow> },
}

/// The findings of loading, and the texts that messages about them quote.
#[derive(Default)]
pub(crate) struct Log {
    pub diagnostics: Vec<Diagnostic>,
    /// The input texts, in the order in which they were read. Their findings are sorted in this order too.
    pub sources: Vec<Source>,
    pub data_files: Vec<DataFile>,
    /// The derived values that change the chart, and that the author should confirm.
    pub guesses: Vec<Derivation>,
}

/// One kind of a language's exemplar characters.
pub(crate) struct Exemplars {
    pub locale: String,
    /// The kind of exemplars: one of `EXEMPLAR_KINDS`.
    pub kind: &'static str,
    pub set: UnicodeSet,
}
