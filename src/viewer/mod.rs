//! The viewer's web page, and the data that the page requests about a chart.

mod answer;
mod assets;
mod character;
mod live;
pub(crate) mod protocol;
mod search;
mod section;

pub(crate) use answer::answer;
pub(crate) use assets::PAGE_FILES;
pub(crate) use live::{Snapshot, failure_as_problem};
pub(crate) use section::SPECIMEN;
