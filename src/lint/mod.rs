//! Rules over a document and its fonts, each with a stable code.

mod glyphs;

pub(crate) use glyphs::missing_glyphs;
