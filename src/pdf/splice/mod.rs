//! Works on the bytes that krilla has written, to make a long PDF faster and smaller than krilla can.

mod compact;
mod links;
mod objects;
mod parallel;
mod text_runs;
mod volumes;

pub(super) use compact::{compacted, stream};
pub(super) use links::add_links;
pub(super) use objects::{Body, Objects};
pub(crate) use parallel::run_in_parallel;
pub(super) use volumes::{compressed_volume, splice_volumes, volume_count, volumes};
