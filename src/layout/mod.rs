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

pub(crate) use book::{BookParts, bind};
pub(crate) use chart::{
    BlockPages, ChangeNote, CoverageRow, FormTable, RepertoireRow, Sample, SourceChart, SourceItem, TableKind,
    coverage_pages, form_tables, glyph_alone, glyph_swatch, lay_out_block, repertoire_pages, sample_swatch,
    samples_alone, specimen_pages, table_pages,
};
pub(crate) use context::Context;
pub(crate) use flow::PageBody;
pub(crate) use highlight::Highlight;
pub(crate) use style::{Styles, load_styles};
