//! The public API. Its types wrap or copy those of the core, so that the core can change.

mod chart;
pub mod comparison;
pub mod page_map;
mod project;
mod rendering;
pub mod tree;

pub use chart::Chart;
pub use project::Project;
pub use rendering::Rendering;
