//! Reads one font: its names, character map and outlines.

mod art;
mod cmap;
mod coverage;
mod drawings;
mod font_face;
mod installable;
mod names;
mod open;
mod outline_copy;
mod parse;
mod remap;
mod truetype;
mod web_font;
mod woff;

pub(crate) use art::{NoInk, SVG_REACH, svg_glyph};
pub(crate) use cmap::CharMap;
pub(crate) use coverage::Coverage;
pub(crate) use drawings::{DrawingScale, Drawings, code_in_file_name};
pub(crate) use font_face::{Face, Metrics};
pub(crate) use installable::installable_font;
pub(crate) use names::{lookup_keys, preferred_name, same_name};
pub(crate) use open::{open_face, split_choice};
pub(crate) use outline_copy::outline_copy;
pub(crate) use remap::{CmapRemap, code_in_name, has_glyphs_in, remap_cmap};
pub(crate) use truetype::Outline;
pub(crate) use web_font::unpack_web_font;
pub(crate) use woff::woff_of_outlines;
