//! The `codechart` program: its commands, its messages and the server of the preview.

mod advice;
mod commands;
mod diff_summary;
mod explain;
mod interrupt;
mod options;
mod output;
mod program;
mod progress;
mod report;
mod server;

pub use program::run_command_line;
