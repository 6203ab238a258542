//! The HTML report: one page, and a folder of pictures.

mod html;
mod pictures;

pub(crate) use html::write_report;
