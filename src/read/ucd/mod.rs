//! Reads the formats of the Unicode Character Database (UCD).

pub(crate) mod ivd;
pub(crate) mod property_files;
pub(crate) mod ucd_xml;
pub(crate) mod unicodedata;
pub(crate) mod unihan;

pub(crate) use property_files::{PROPERTY_FILES, VARIANTS, fields_of};
