//! Shapes running text and sample words.

mod bidi;
mod mirror;
mod sample;
mod seams;
mod words;

pub(crate) use bidi::{Level, Levels, has_right_to_left, visual_order};
pub(crate) use sample::{SamplePart, SampleText, shape_sequence};
pub(crate) use words::{TextFont, TextGlyph, Word};
