//! Reads spreadsheets: xlsx, ods, CSV and TSV. Their rows become the lines of a names list.

mod annotations;
mod cells;
mod code_cells;
mod columns;
mod delimited;
mod ods;
mod remarks;
mod rows;
mod spreadsheet;
mod table;
mod xlsx;

pub(crate) use annotations::annotation_lines;
pub(crate) use cells::{Cell, Row, guard_line, is_number_like};
pub(crate) use columns::Column;
pub(crate) use delimited::{Record, records, separator_of};
pub(crate) use rows::read_spreadsheet;
pub(crate) use spreadsheet::{Spreadsheet, is_workbook};
pub(crate) use table::Table;
