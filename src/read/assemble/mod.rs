//! Builds one ordered document from what the format readers collected.

mod arrange;
mod attach;
mod movable;
mod overlay;
mod steps;

pub(crate) use arrange::script_name;
pub(crate) use attach::{add_standardized, add_variations};
pub(crate) use overlay::{DraftChanges, overlay};
pub(crate) use steps::assemble_document;
