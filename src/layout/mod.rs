//! Lays out a document with a template and fonts. A page is a plain list of placed glyphs, rules, fills and links.
//!
//! A block is laid out on its own, with x counted from the left of the text area. `book` then
//! numbers the pages and moves them onto the paper.

mod book;
mod chart;
mod context;
mod flow;
mod highlight;
mod inline;
mod style;
#[cfg(test)]
mod tests;

pub(crate) use book::{BlockChanges, BookParts, RadicalIndex, aliases, bind, given_terms, sort_key};
pub(crate) use chart::{
    BlockPages, ChangeNote, CoverageRow, FormTable, LookAlikeRow, RepertoireRow, Sample, SourceChart, SourceItem,
    TableKind, coverage_pages, form_tables, glyph_alone, glyph_swatch, lay_out_block, look_alike_pages,
    repertoire_pages, sample_swatch, samples_alone, sort_order_pages, specimen_pages, symbol_alone, table_pages,
    word_alone,
};
pub(crate) use context::Context;
pub(crate) use flow::PageBody;
pub(crate) use highlight::Highlight;
pub(crate) use inline::Symbol;
pub(crate) use style::{Styles, load_styles};
