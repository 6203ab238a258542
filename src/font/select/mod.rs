//! Finds fonts by name, and chooses one for each character.

pub(crate) mod bundled;
mod catalog;
mod font_files;
mod font_set;
#[cfg(target_os = "linux")]
mod fontconfig;
mod given;
mod glyph_match;
mod query;

pub(crate) use bundled::prepare_bundled_fonts;
pub(crate) use catalog::SystemFonts;
pub(crate) use font_files::{has_font_extension, mapped_if_large};
pub(crate) use font_set::FontSet;
pub(crate) use given::GivenFont;
pub(crate) use glyph_match::{GlyphMatch, Placement};
pub(crate) use query::FontQuery;
