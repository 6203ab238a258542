//! The steps from settings to a chart. `steps` runs them in order.

mod data;
mod fonts;
mod highlights;
mod lists;
mod proof;
mod proposal;
mod resolve;
mod selection;
mod sources;
mod steps;

pub(crate) use highlights::without_comment;
pub(crate) use lists::read_list;
pub(crate) use proof::ProofChoice;
pub(crate) use steps::{load_chart, load_proof};
