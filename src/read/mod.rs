//! Reads input files into a document. A reader reports a faulty line and continues with the next.

mod assemble;
mod block_names;
mod bracketed_name;
mod charmap;
mod collected;
mod font_list;
mod kind;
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

pub(crate) use assemble::{
    add_sequences, add_standardized, add_variations, host_script, new_variations, other_blocks, overlay,
};
pub(crate) use block_names::{BlockNames, script_name};
pub(crate) use collected::Collected;
pub(crate) use font_list::{FontLine, read_font_list};
pub(crate) use kind::{InputKind, PlainText};
pub(crate) use ldml::{EXEMPLAR_KINDS, Locale};
pub(crate) use nameslist::{ListLine, ParsedLine};
pub(crate) use reader::Reader;
#[cfg(test)]
pub(crate) use reader::parse;
pub(crate) use sheet::{
    Cell, Column, Names, Record, Row, Spreadsheet, Table, annotation_lines, guard_line, is_number_like, records,
    workbook_findings,
};
pub(crate) use text::{Element, LineFinder, SavedForm, Source, declared_encoding, decode, for_each_file, read_whole};
pub(crate) use toml_file::{MISPLACED_KEY, TomlFile, TomlNode, deserialize_table, unknown_key};
pub(crate) use ucd::{
    ALIAS, DO_NOT_EMIT, PROPERTY_FILES, REMOVAL, VARIANTS, fields_of, record_named, state_records,
    unicodedata::character_fields, unihan::split_codes,
};
