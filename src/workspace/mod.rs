//! A project that is held in memory, and all that the browser edition does with it.

mod archive;
mod comparing;
mod downloads;
mod editing;
mod files;
mod form;
mod opening;
mod reply;
mod requests;

pub use requests::Workspace;
