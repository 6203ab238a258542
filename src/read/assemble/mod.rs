//! Builds one ordered document from what the format readers collected.

mod arrange;
mod attach;
mod movable;
mod overlay;
mod steps;

pub(crate) use arrange::script_name;
pub(crate) use attach::{add_sequences, add_standardized, add_variations, new_variations, other_blocks};
pub(crate) use overlay::{DraftChanges, overlay};
pub(crate) use steps::assemble_document;
