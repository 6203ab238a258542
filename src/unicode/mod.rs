//! Code points, sets of them, and character properties.

mod binary;
mod blocks;
mod code_map;
mod code_point;
mod database;
mod decomposition;
mod enumerated;
mod ideograph;
mod loose;
mod properties;
mod query;
mod range;
mod sequence;
mod set;

pub(crate) use blocks::unicode_block;
pub(crate) use code_map::CodeMap;
pub(crate) use code_point::{CodePoint, parse_in_full};
pub(crate) use database::{Database, is_value};
pub(crate) use decomposition::{decomposition_tag, decomposition_type};
pub(crate) use ideograph::{SOURCES, has_derived_name};
pub(crate) use loose::name_key;
pub(crate) use properties::Properties;
pub(crate) use query::{is_known_property, unknown_property};
pub(crate) use range::CodeRange;
pub(crate) use sequence::Sequence;
pub(crate) use set::UnicodeSet;
