//! Says which characters and pages differ between two renderings, by what they draw.
//!
//! `pdfs` opens and checks the files. `page` lists what each page draws, and finds its cells and lines. `align` pairs
//! the pages, `characters` and `pages` compare them, and `report` shows the result.

mod align;
mod characters;
mod comparison;
mod contents;
mod options;
mod page;
mod pages;
mod pdfs;
mod report;

pub(crate) use characters::{Change, HeadingChange};
pub(crate) use comparison::Comparison;
pub(crate) use options::DiffOptions;
pub(crate) use pages::{PageChange, PageStatus};
pub(crate) use pdfs::{DiffInput, PdfSet};
pub(crate) use report::write_report;
