//! Checks a document and its fonts. Each rule has a stable code, and `docs/checks.md` lists them.

mod context;
mod font_use;
mod glyphs;
mod names;
mod references;
mod run;
mod structure;

pub(crate) use font_use::{describe_undrawn, list_codes, missing_on_pages, restricted_font, stand_ins, unused_font};
pub(crate) use glyphs::{font_findings, missing_glyphs, sample_finding, sources_without_fonts};
pub(crate) use run::{check_list, unknown_properties};
