//! Writes laid-out pages as PDF. No other folder uses krilla.

mod compact;
mod fonts;
mod marking;
mod navigation;
mod objects;
mod paint;
mod parallel;
mod places;
mod standards;
mod tags;
mod volumes;
mod writer;

pub(crate) use parallel::run_in_parallel;
pub(crate) use writer::{write_in_volumes, write_pdf};
