//! Says which characters, headings and pages differ between two charts.
//!
//! `pdfs` opens and checks the files. `page` lists what each page draws, and finds its cells and lines. `contents`
//! gathers them, and `lists` adds what the lists say, if both sides have them. `align` pairs the pages, `characters`,
//! `headings` and `pages` compare, and `report` shows the result.

mod align;
mod characters;
mod comparison;
mod contents;
mod forms;
mod glyphs;
mod headings;
mod lists;
mod moves;
mod page;
mod pages;
mod pdfs;
mod renumbering;
mod report;

pub use characters::Change;
pub(crate) use comparison::{Changes, Comparison, Scope};
pub use contents::EntryText;
pub use headings::HeadingChange;
pub use lists::PropertyChange;
pub(crate) use moves::runs_of;
pub(crate) use pages::PageChange;
pub use pages::PageStatus;
pub(crate) use pdfs::PdfSet;
pub(crate) use report::{PICTURE_FOLDERS, REPORT_PAGE, is_picture_name, is_report_page, make_report};
