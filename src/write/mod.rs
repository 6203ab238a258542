//! Writes a document as text, with one module for each format.

mod character;
mod csv;
mod escape;
mod json;
mod nameslist;
mod omissions;
mod patch;
mod ucd_files;
mod ucd_records;
mod ucd_xml;
mod unicodedata;

pub(crate) use self::csv::{csv_file, spreadsheet};
pub(crate) use character::with_stated_lines;
pub(crate) use escape::escape_xml;
pub(crate) use json::export_json;
pub(crate) use nameslist::names_list;
pub(crate) use omissions::{Holder, LostValue, Written};
pub(crate) use patch::patch;
pub(crate) use ucd_files::{UCD_FILE_MARK, ucd_files};
pub(crate) use ucd_records::Records;
pub(crate) use ucd_xml::ucd_xml;
pub(crate) use unicodedata::unicode_data;
