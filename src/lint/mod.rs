//! Checks a document and its fonts. Each rule has a stable code, and `docs/checks.md` lists them.

mod context;
mod contradictions;
mod data;
mod data_use;
mod font_rules;
mod font_use;
mod glyphs;
mod guesses;
mod names;
mod references;
mod run;
mod samples;
mod structure;

pub(crate) use data_use::{DataFile, idle_highlight, references_without_characters};
pub(crate) use font_rules::unused_rules;
pub(crate) use font_use::{describe_undrawn, list_codes, missing_on_pages, restricted_font, stand_ins, unused_font};
pub(crate) use glyphs::{lacking_glyphs, missing_glyphs, sources_without_fonts, unused_glyphs};
pub(crate) use guesses::guessed_values;
pub(crate) use run::{check_data, check_list, unknown_properties};
pub(crate) use samples::sample_findings;
