//! The rules about fonts, glyphs and samples.

mod font_rules;
mod font_use;
mod glyphs;
mod samples;

pub(crate) use font_rules::unused_rules;
pub(crate) use font_use::{describe_undrawn, list_codes, missing_on_pages, restricted_font, stand_ins, unused_font};
pub(crate) use glyphs::{lacking_glyphs, missing_glyphs, sources_without_fonts, unused_glyphs};
pub(crate) use samples::sample_findings;
