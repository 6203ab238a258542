//! The step of loading that finds the fonts, and fits them to the list.

mod changes;
mod drawings;
mod fitting;
mod font_lists;
mod given;
mod glyph_references;
mod lookup;
mod replace;
mod sources;

pub(super) use changes::{FontChanges, compare_fonts, redrawn_codes, uncompared_fonts};
pub(super) use given::load_font_set;
pub(super) use lookup::{find_font, open_library, remapped};
pub(super) use sources::check_source_names;
