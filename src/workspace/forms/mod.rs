//! What the page's forms show, and the edits that they ask for in other words than those of an `Edit`.

mod glyphs;
mod pasting;
mod properties;
mod rows;
mod settings;
mod sort_order;

pub(super) use glyphs::{draw, font_glyphs, pick};
pub(super) use pasting::paste;
pub(super) use properties::property_values;
pub(super) use rows::{remove, rows};
pub(super) use settings::read_form;
pub(super) use sort_order::sort_order;
