//! What a proposal needs beside its charts.

mod delta;
mod free_codes;
mod look_alikes;
mod repertoire;

pub(super) use delta::block_changes;
pub(crate) use free_codes::free_codes_near_kin;
pub(super) use look_alikes::look_alike_table;
pub(crate) use look_alikes::{LookAlikes, as_encoded, chosen_look_alikes, encoded_shapes, look_alikes};
pub(super) use repertoire::{repertoire, touches_several_blocks};

pub(crate) const NOTHING_PROPOSED: &str = "the list proposes no new character; add one at a free code";
