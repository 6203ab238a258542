//! Arranges text so that each viewer copies it as it was typed.
//!
//! PDFium drops the characters above FFFF from `ActualText`, and pdf.js ignores it. All viewers read the text of each
//! glyph, but none can be told that a glyph has no text. So where glyphs and characters do not match one by one, the
//! glyphs are drawn as outlines, and blank glyphs over them carry the text.

mod carriers;
mod copies;
mod pieces;

pub(super) use copies::GlyphTexts;
pub(super) use pieces::{TextArranger, TextCanvas, by_copy};
