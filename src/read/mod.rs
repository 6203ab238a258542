//! Reads input files into a document. A reader reports a faulty line and continues with the next.

mod assemble;
mod block_names;
mod charmap;
mod collected;
mod font_list;
mod ldml;
mod ldml_annotations;
mod nameslist;
mod reader;
mod sheet;
#[cfg(test)]
mod tests;
mod text;
mod toml_file;
mod ucd;

pub(crate) use assemble::{DraftChanges, add_standardized, add_variations, overlay};
pub(crate) use block_names::BlockNames;
pub(crate) use font_list::read_font_list;
pub(crate) use ldml::{EXEMPLAR_KINDS, Locale};
pub(crate) use nameslist::LineKind;
pub(crate) use reader::Reader;
#[cfg(test)]
pub(crate) use reader::parse;
pub(crate) use sheet::{Column, Row, Spreadsheet, Table, guard_line, is_number_like};
pub(crate) use text::{LineFinder, Source, decode, is_font, is_packed, is_xml, lines_of};
pub(crate) use toml_file::{MISPLACED_KEY, TomlFile, deserialize_table, unknown_key};
pub(crate) use ucd::PROPERTY_FILES;
