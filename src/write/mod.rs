//! Writes a document as text, with one module for each format.

mod character;
mod csv;
mod escape;
mod json;
mod nameslist;
mod ucd_files;
mod ucd_xml;
mod unicodedata;

pub(crate) use self::csv::{csv_file, spreadsheet};
pub(crate) use escape::escape_xml;
pub(crate) use json::document_json;
pub(crate) use nameslist::names_list;
pub(crate) use ucd_files::{UCD_FILE_MARK, ucd_files};
pub(crate) use ucd_xml::ucd_xml;
pub(crate) use unicodedata::unicode_data;
