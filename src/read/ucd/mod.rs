//! Reads the formats of the Unicode Character Database (UCD).

pub(crate) mod index;
pub(crate) mod ivd;
pub(crate) mod property_files;
pub(crate) mod ucd_xml;
pub(crate) mod unicodedata;
pub(crate) mod unihan;

mod records;

pub(crate) use property_files::{PROPERTY_FILES, REMOVAL, VARIANTS, fields_of};
pub(crate) use records::{ALIAS, DO_NOT_EMIT, record_named, state_records};
