//! Prints Unicode code charts from names lists.
//!
//! A [`Project`] names the inputs, fonts and settings. Loading it gives a [`Chart`], which renders to PDF.
//!
//! ```
//! let list = "@@\t0370\tGreek\t037F\n0370\tGREEK CAPITAL LETTER HETA\n\tx (latin capital letter half h - 2C75)\n";
//! let chart = codechart::Project::new().text("greek.txt", list).system_fonts(false).load()?;
//! let rendering = chart.render()?;
//!
//! assert!(rendering.diagnostics().is_empty());
//! assert_eq!(rendering.page_count(), 1);
//! assert!(rendering.pdf().starts_with(b"%PDF"));
//! # Ok::<(), codechart::Error>(())
//! ```

#![warn(missing_docs)]

mod advice;
mod cli;
mod diff;
mod document;
mod error;
mod files;
mod font;
mod frame;
mod from_str;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod layout;
mod lint;
mod pdf;
mod preview;
mod project;
mod raster;
mod read;
mod template;
mod unicode;
mod write;

pub use cli::run_command_line;
pub use document::{Diagnostic, Severity};
pub use error::{Error, ErrorKind};
pub use project::{Chart, Project, Rendering};
