//! Rules over a document and its fonts, each with a stable code. `docs/checks.md` lists them.

mod context;
mod glyphs;
mod names;
mod references;
mod run;
mod structure;

pub(crate) use glyphs::{font_findings, missing_glyphs, sample_finding, sources_without_fonts};
pub(crate) use run::{check_list, unknown_properties};
