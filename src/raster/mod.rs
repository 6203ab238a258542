//! PDF to PNG and SVG. Pictures are made from the PDF, so that there is only one way to draw a page.

mod bitmap;
mod interpreter;
mod likeness;
mod rasteriser;
mod text_layer;

pub(crate) use bitmap::Bitmap;
pub(crate) use interpreter::interpreter_settings;
pub(crate) use likeness::{GlyphOnPage, Likeness, advances_differ, compare_glyphs};
pub(crate) use rasteriser::{Rasteriser, is_own_picture, svg_of};
pub(crate) use text_layer::TextLayer;
