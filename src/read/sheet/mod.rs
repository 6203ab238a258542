//! Reads spreadsheets: xlsx, ods, CSV and TSV. Their rows become the lines of a names list.

mod annotations;
mod cells;
mod code_cells;
mod columns;
mod delimited;
mod names;
mod numbers;
mod remarks;
mod rows;
mod spreadsheet;
mod table;
mod typing;
mod workbook;

pub(crate) use annotations::annotation_lines;
pub(crate) use cells::{Cell, Row};
pub(crate) use columns::Column;
pub(crate) use delimited::{Record, records, separator_of};
pub(crate) use names::Names;
pub(crate) use rows::{read_spreadsheet, workbook_findings};
pub(crate) use spreadsheet::Spreadsheet;
pub(crate) use table::Table;
pub(crate) use typing::{guard_line, is_number_like};
pub(crate) use workbook::is_workbook;
