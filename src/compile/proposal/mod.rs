//! What a proposal needs beside its charts.

mod free_codes;
mod repertoire;

pub(crate) use free_codes::free_codes_near_kin;
pub(super) use repertoire::{repertoire, touches_several_blocks};
