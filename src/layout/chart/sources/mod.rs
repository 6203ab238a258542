//! Charts that show several glyphs of each character, in ruled boxes: one for each source, or for each IVD sequence.

mod boxes;
mod content;
mod entry;
mod pages;

pub(crate) use content::{SourceChart, SourceItem};
pub(super) use pages::source_pages;
