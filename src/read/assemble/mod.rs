//! Builds one ordered document from what the format readers collected.

mod arrange;
mod attach;
mod hosts;
mod merge;
mod movable;
mod overlay;
mod steps;

pub(crate) use attach::{add_sequences, add_standardized, add_variations, new_variations, other_blocks};
pub(crate) use hosts::host_script;
pub(crate) use overlay::overlay;
pub(crate) use steps::assemble_document;
