//! Shapes running text and sample words.

mod joining;
mod sample;
mod words;

pub(crate) use sample::shape_sample;
pub(crate) use words::{TextFont, TextGlyph, Word, graphemes};
