//! What a glyph draws: an outline, colour layers, an SVG drawing or a bitmap.

mod colour;
mod glyph_art;
mod outlines;
mod svg;

pub(crate) use glyph_art::{GlyphArt, NoInk};
pub(crate) use outlines::path_bounds;
pub(crate) use svg::{SVG_REACH, svg_glyph};
