//! The viewer's web page, and the data that the page requests about a chart.

mod assets;
mod character;
mod live;
mod routes;
mod search;
mod section;

pub(crate) use assets::PAGE_FILES;
pub(crate) use live::{Snapshot, failure_json};
pub(crate) use routes::{Answer, PDF, Parameters, Refusal, answer};
pub(crate) use section::SPECIMEN;
