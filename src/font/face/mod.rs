//! Reads one font: its names, character map and outlines.

mod bytes;
mod cmap_ranges;
mod coverage;
mod font_face;
mod glyph_hash;
mod ink;
mod open;
mod remap;

pub(crate) use bytes::view_if_large;
pub(crate) use cmap_ranges::CmapTables;
pub(crate) use coverage::Coverage;
pub(crate) use font_face::{Face, Metrics, same_name};
pub(crate) use open::{open_face, split_choice};
pub(crate) use remap::{CmapRemap, code_in_name, has_glyphs_in, remap_cmap};
