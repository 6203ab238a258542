//! Checks a document and its fonts. Each rule has a stable code, and `docs/checks.md` lists them.

mod context;
mod contradictions;
mod data;
mod data_use;
mod fonts;
mod guesses;
mod indexes;
mod invariants;
mod look_alikes;
mod names;
mod references;
mod run;
mod stability;
mod structure;

pub(crate) use data_use::{DataFile, idle_highlight, references_without_characters};
pub(crate) use fonts::{
    describe_undrawn, lacking_glyphs, list_codes, missing_glyphs, missing_on_pages, restricted_font, sample_findings,
    sources_without_fonts, stand_ins, unused_font, unused_glyphs, unused_rules,
};
pub(crate) use guesses::guessed_values;
pub(crate) use indexes::radical_index;
pub(crate) use look_alikes::chosen_look_alikes;
pub(crate) use run::{check_data, check_list, unknown_properties};
