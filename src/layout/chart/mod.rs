//! Makes grids, names lists, source tables, summaries and specimens.

mod block;
mod coverage;
mod forms;
mod grid;
mod list;
mod look_alikes;
mod repertoire;
mod sort_order;
mod sources;
mod spacing;
mod specimen;
mod summary;
mod swatch;
mod tables;

pub(crate) use block::{BlockPages, lay_out_block};
pub(crate) use coverage::{CoverageRow, coverage_pages};
pub(crate) use forms::{FormTable, TableKind, form_tables};
pub(crate) use look_alikes::{LookAlikeRow, look_alike_pages};
pub(crate) use repertoire::{ChangeNote, RepertoireRow, repertoire_pages};
pub(crate) use sort_order::sort_order_pages;
pub(crate) use sources::{SourceChart, SourceItem};
pub(crate) use specimen::{Sample, specimen_pages};
pub(crate) use swatch::{glyph_alone, glyph_swatch, sample_swatch, samples_alone, symbol_alone, word_alone};
pub(crate) use tables::table_pages;
