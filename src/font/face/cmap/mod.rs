//! Reads and writes a font's character map (cmap).

mod char_map;
mod legacy;
mod subtable;
mod write;

pub(crate) use char_map::CharMap;
pub(crate) use write::{VariantGlyphs, cmap_table, with_cmap};
