//! Opens the files that a user has chosen: tells what each is, and makes a project of them or adds them to one.

mod adding;
mod destination;
mod incoming;
mod project;
mod purpose;
mod replacing;

pub(super) use project::{open, start};
