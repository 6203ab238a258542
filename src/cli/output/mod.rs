//! Writes charts and reports to the files that were asked for.

mod chart_files;
mod destination;
mod leftovers;
mod piece_files;
mod report_folder;
mod ucd_folder;

pub(crate) use chart_files::{Written, write_chart_files, write_site};
pub(crate) use destination::{Destination, OutputOptions};
pub(crate) use piece_files::write_piece_files;
pub(crate) use report_folder::write_report;
pub(crate) use ucd_folder::write_ucd_folder;
