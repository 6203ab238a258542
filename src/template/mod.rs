//! Typed page styles, loaded from TOML.

mod fit;
mod load;
mod paper;
mod pattern;
mod styles;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use load::{built_in_template, load_template};
pub(crate) use paper::{Paper, PaperChoice};
pub(crate) use pattern::{Field, Pattern};
pub(crate) use styles::{LineBreaks, Marker, Roles, RunningLine, Strings, Template};
pub(crate) use values::{Colour, Count, Pt, Size};
