//! Document, template and fonts to pages: plain lists of placed glyphs, rules, fills and links.
//!
//! A block is laid out on its own, with x counted from the left of the text area. `book` then
//! numbers the pages and moves them onto the paper.

mod annotation;
mod block;
mod book;
mod columns;
mod context;
mod coverage;
mod figure;
mod flow;
mod frame;
mod front;
mod grid;
mod highlight;
mod index;
mod list;
mod packed;
mod paragraph;
mod running;
mod sidebar;
mod sources;
mod spacing;
mod specimen;
mod summary;
mod swatch;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use block::{BlockPages, lay_out_block};
pub(crate) use book::{Book, BookParts, PageNumber, bind};
pub(crate) use context::{Context, Styles};
pub(crate) use coverage::{CoverageRow, coverage_pages};
pub(crate) use flow::PageBody;
pub(crate) use frame::{Frame, FrameItem, LinkTarget, PagePart, Point, Rect, Region, RegionKind, Shape, TextRun};
pub(crate) use highlight::Highlight;
pub(crate) use specimen::{Sample, specimen_pages};
pub(crate) use swatch::{glyph_swatch, sample_swatch};
