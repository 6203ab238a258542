//! Writes a font that can be installed beside the one that it was made from.

mod features;
mod font;
mod glyphs;
mod headers;
mod kern;
mod positions;

pub(crate) use font::installable_font;
