//! Sets words and glyphs on lines.

mod annotation;
mod cell;
mod directions;
mod item;
mod paragraph;
mod symbol;
mod text;

pub(crate) use annotation::{annotation_paragraph, sequence_paragraph};
pub(crate) use cell::{centred, draw_cell};
pub(crate) use paragraph::{Paragraph, TextLine};
pub(crate) use symbol::{DrawGlyphs, GlyphSlot, Symbol};
pub(crate) use text::{Align, DrawText};
