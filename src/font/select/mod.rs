//! Finds fonts by name, and chooses one for each character.

pub(crate) mod bundled;
mod catalog;
mod directory;
mod face_info;
mod font_file;
mod font_set;
mod given;
mod glyph_match;
mod library;
mod query;

#[cfg(test)]
pub(crate) use bundled::bundled_faces;
pub(crate) use bundled::{FETCH_FONT, FONTS_ARE_FETCHED, fetch_font, is_bundled, prepare_bundled_fonts};
pub(crate) use catalog::{FontCatalog, InstalledFonts};
pub(crate) use font_set::FontSet;
pub(crate) use given::{GivenFont, SYMBOL_KEYS};
pub(crate) use glyph_match::{GlyphMatch, Placement};
pub(crate) use library::FontLibrary;
pub(crate) use query::FontQuery;
