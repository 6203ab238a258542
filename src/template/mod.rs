//! Typed page styles, loaded from TOML.

mod fit;
mod load;
mod paper;
mod pattern;
mod pdf_standard;
mod sources;
mod strings;
mod styles;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use load::{built_in_template, built_in_template_names, load_template};
pub(crate) use paper::{Paper, PaperChoice, paper_names, paper_of_territory};
pub(crate) use pattern::{Field, Pattern};
pub(crate) use pdf_standard::PdfStandard;
pub(crate) use sources::SourceScript;
pub(crate) use strings::Strings;
pub(crate) use styles::{LineBreaks, Marker, Roles, RunningLine, Template};
pub(crate) use values::{Colour, Count, Pt, Size};
