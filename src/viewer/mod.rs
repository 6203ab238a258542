//! The viewer's web page, and the data that the page requests about a chart.

mod answer;
mod assets;
mod character;
mod live;
mod problems;
pub(crate) mod protocol;
mod search;
mod section;
mod typing;

pub(crate) use answer::answer;
pub(crate) use assets::PAGE_FILES;
pub(crate) use live::Snapshot;
pub(crate) use problems::{failure_as_problem, list_problems};
pub(crate) use search::search;
pub(crate) use section::SPECIMEN;
