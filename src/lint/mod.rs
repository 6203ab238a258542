//! Checks a document and its fonts. Each rule has a stable code, and `docs/checks.md` lists them.

mod context;
mod data;
mod data_use;
mod font_use;
mod glyphs;
mod names;
mod references;
mod run;
mod shaping;
mod structure;

pub(crate) use data_use::{DataFile, references_without_characters};
pub(crate) use font_use::{describe_undrawn, list_codes, missing_on_pages, restricted_font, stand_ins, unused_font};
pub(crate) use glyphs::{font_findings, missing_glyphs, sources_without_fonts};
pub(crate) use run::{check_data, check_list, unknown_properties};
pub(crate) use shaping::{guessed_side, sample_findings};
