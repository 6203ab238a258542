//! Writes laid-out pages as PDF. No other folder uses krilla.

mod fonts;
mod marking;
mod navigation;
mod paint;
mod places;
mod splice;
mod standards;
mod tags;
mod writer;

pub(crate) use splice::run_in_parallel;
pub(crate) use writer::{write_in_volumes, write_pdf};
