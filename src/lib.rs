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
//!
//! - [`tree`] parses a list into blocks and entries.
//! - [`page_map`] says where each cell and line of a rendering is.
//! - [`comparison`] says which characters differ between two charts or PDFs.
//! - A [`MemoryWorld`] takes the place of the computer's files, fonts, clock and locale.
//!
//! # Features
//!
//! - `system` reads files, installed fonts, the clock and the locale from the computer.
//! - `cli` (the default) adds the `codechart` program and `run_command_line`.
//!
//! With neither, the library touches nothing outside itself, and builds for `wasm32-unknown-unknown`.

#![warn(missing_docs)]
#![cfg_attr(feature = "system", deny(unsafe_code))]
#![cfg_attr(not(feature = "system"), forbid(unsafe_code))]
// The core also serves commands that the public API does not offer, such as proofs and the viewer.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod advice;
mod api;
#[cfg(feature = "cli")]
mod cli;
mod collation;
mod compile;
mod derive;
mod diff;
mod document;
mod edit;
mod edit_steps;
mod error;
mod font;
mod frame;
mod from_str;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod html;
mod layout;
mod lint;
mod pdf;
mod progress;
mod raster;
mod read;
mod similar;
#[cfg(feature = "system")]
mod system;
mod template;
mod unicode;
mod viewer;
mod workspace;
mod world;
mod write;

pub use api::{Chart, Project, Rendering, comparison, page_map, tree};
#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use document::{Diagnostic, Severity};
pub use error::{Error, ErrorKind};
#[doc(hidden)]
pub use workspace::Workspace;
pub use world::MemoryWorld;
