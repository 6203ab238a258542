//! Code points, sets of them, and character properties.

mod binary;
mod blocks;
mod built_in;
mod code;
mod database;
mod decomposition;
mod enumerated;
mod loose;
mod properties;
mod property;
mod query;
mod set;
mod source;
mod spelling;
mod standard;
mod tables;

pub(crate) use blocks::{
    area_direction, block_named, block_with_room, blocks_of_script, free_codes, standard_blocks, unicode_block,
};
pub(crate) use code::{CodeMap, CodePoint, CodeRange, Sequence, parse_in_full};
pub(crate) use database::{DataLine, Database, Discouraged, Scope, is_value};
pub(crate) use decomposition::{decomposition_tag, decomposition_type};
pub(crate) use loose::{loose_name, name_key};
pub(crate) use properties::{Properties, Statement};
pub(crate) use property::Property;
pub(crate) use query::{is_known_property, unknown_property};
pub(crate) use set::UnicodeSet;
pub(crate) use source::{SourceProperty, is_tagged_property};
pub(crate) use spelling::{
    is_built_in_value, is_property_header, is_retired_value, is_same_value, long_name, short_name, spelt_value,
    xml_value,
};
pub(crate) use standard::{
    Age, Weight, encoded_script, has_derived_name, is_widely_sorted, last_sorted, name_in_range, old_name, range_label,
    split_script_name, standard_aliases, standard_selectors,
};
#[cfg(feature = "cli")]
pub(crate) use tables::UNICODE_VERSION;
