//! A project that is held in memory, and all that the browser edition does with it.

mod archive;
mod comparing;
mod downloads;
mod editing;
mod files;
mod forms;
mod opening;
mod reply;
mod requests;
mod standard;

pub use requests::Workspace;
