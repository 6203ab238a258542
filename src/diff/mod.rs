//! Says which characters and pages differ between two renderings, by what they draw.
//!
//! `pdfs` opens and checks the files. `page` lists what each page draws, and finds its cells and lines. `align` pairs
//! the pages, `characters` and `pages` compare them, and `report` shows the result.

mod align;
mod characters;
mod comparison;
mod contents;
mod edit_steps;
mod forms;
mod glyphs;
mod moves;
mod page;
mod pages;
mod pdfs;
mod report;

pub use characters::{Change, HeadingChange};
pub(crate) use comparison::{Changes, Comparison};
pub use contents::EntryText;
pub(crate) use moves::runs_of;
pub(crate) use pages::PageChange;
pub use pages::PageStatus;
pub(crate) use pdfs::PdfSet;
pub(crate) use report::{PICTURE_FOLDERS, REPORT_PAGE, is_picture_name, is_report_page, make_report};
