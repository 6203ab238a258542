//! Writes laid-out pages as PDF. No other folder uses krilla.
//!
//! `direct` writes most books. `with_krilla` writes those that follow a standard, and every page that has colour glyphs.

mod copying;
mod direct;
mod embedding;
mod file;
mod navigation;
mod objects;
mod painting;
mod parallel;
mod text;
mod with_krilla;
mod writer;

pub(crate) use file::PdfParts;
pub(crate) use parallel::run_in_parallel;
pub(crate) use writer::{write_pdf, write_pdf_parts};
