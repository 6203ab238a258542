//! The viewer's web page, and the data that the page requests about a chart.

mod assets;
mod character;
mod live;
mod search;
mod section;

pub(crate) use assets::PAGE_FILES;
pub(crate) use character::{character_details, glyph_svg, shaped_svg, thumbnail_svg};
pub(crate) use live::Snapshot;
pub(crate) use search::search;
