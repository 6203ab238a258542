//! Reads an SVG file as a browser does.
//!
//! usvg knows little CSS, and drops what it does not know without a word. So the styles are resolved here first, and
//! usvg gets a plain file.

mod colour;
mod css;
mod file;
mod non_scaling;
mod plain;
mod selector;
mod style;
mod transform;

pub(super) use file::{Svg, read_svg};
