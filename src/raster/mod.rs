//! PDF to PNG and SVG. Pictures are made from the PDF, so that there is only one way to draw a page.

mod rasteriser;
mod text_layer;

pub(crate) use rasteriser::{Rasteriser, encode_png, is_own_picture};
pub(crate) use text_layer::TextLayer;
