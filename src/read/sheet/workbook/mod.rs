//! Reads the cells of xlsx and ods files as a spreadsheet program shows them.

mod number_format;
mod ods;
mod package;
mod xlsx;
mod xlsx_markup;

pub(crate) use package::is_workbook;
pub(super) use package::read_workbook;
