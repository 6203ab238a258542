//! The names and values of all the UCD's properties. Its text files, its XML and authors each spell them in their own way.

use super::{
    binary::binary_named, code::CodePoint, database::is_value, enumerated::enumerated_named, loose::matches_loosely,
    property::Property, source::is_tagged_property, tables::PROPERTY_NAMES,
};

/// The values that an earlier version of the standard had, and that the UCD's list of values no longer has.
const RETIRED: [(&str, &str); 2] = [("InSC", "Consonant_Repha"), ("InPC", "Invisible")];

pub(crate) fn is_retired_value(name: &str, value: &str) -> bool {
    RETIRED.contains(&(name, value))
}

/// The short name of the UCD's property `name`. Data is stored under it.
pub(crate) fn short_name(name: &str) -> Option<&'static str> {
    let exact = PROPERTY_NAMES.iter().find(|(short, long, _)| name == *short || name == *long);
    let is_alike = |(short, long, _): &&(&str, &str, _)| matches_loosely(short, name) || matches_loosely(long, name);
    exact.or_else(|| PROPERTY_NAMES.iter().find(is_alike)).map(|(short, ..)| *short)
}

/// The long name of the property with this short name, or else `name` itself.
pub(crate) fn long_name(name: &str) -> &str {
    PROPERTY_NAMES.iter().find(|(short, ..)| *short == name).map_or(name, |(_, long, _)| long)
}

/// Whether a header is surely a property's name. A short name such as `cf` may well head the author's own notes.
pub(crate) fn is_property_header(header: &str) -> bool {
    let is_long = short_name(header).is_some_and(|short| matches_loosely(long_name(short), header));
    (is_long && header.contains(['_', ' ']) && short_name(header) != Some("Name_Alias"))
        || (is_tagged_property(header) && header.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'))
}

/// `typed` as the UCD's text files spell it for the property with this short name. An error completes "write ...".
pub(crate) fn spelt_value(name: &str, typed: &str) -> Result<String, String> {
    if let Some(property) = Property::with_short_name(name) {
        return property.spelt(typed);
    }
    match PROPERTY_NAMES.iter().find(|(short, ..)| *short == name) {
        Some((.., true)) => Property::Mirrored.spelt(typed),
        // A proposal brings new blocks and ages.
        Some(_) if !["blk", "age"].contains(&name) => match enumerated_named(name) {
            Some(property) => (property.short_value)(typed)
                .map(Into::into)
                .ok_or_else(|| format!("one such as {}", (property.value)('A'.into()).unwrap_or_default())),
            None => Ok(typed.into()),
        },
        _ => Ok(typed.into()),
    }
}

/// `value` as UCD XML spells it. A script that is not encoded has no short name, and keeps its long one.
pub(crate) fn xml_value(name: &str, value: &str) -> String {
    match name {
        "sc" => enumerated_named(name).and_then(|script| (script.short_value)(value)).unwrap_or(value).into(),
        "nv" if !is_value(value) => "NaN".into(),
        "bmg" if !is_value(value) => String::new(),
        "dm" | "suc" | "slc" | "stc" | "scf" | "cf" | "bpb" if !is_value(value) => "#".into(),
        _ => value.into(),
    }
}

/// Whether two spellings mean the same value of the property with this short name.
pub(crate) fn is_same_value(name: &str, left: &str, right: &str) -> bool {
    let spelt = |value: &str| xml_value(name, &spelt_value(name, value).unwrap_or_else(|_| value.into()));
    let is_free_name = ["sc", "jg", "blk"].contains(&name);
    left == right || spelt(left) == spelt(right) || (is_free_name && matches_loosely(left, right))
}

/// Whether `value` is what the standard gives `code`. `None` if the property is not built in.
pub(crate) fn is_built_in_value(name: &str, code: CodePoint, value: &str) -> Option<bool> {
    let built_in = match Property::with_short_name(name) {
        Some(property) => property.built_in(code).unwrap_or_else(|| property.default_value().into()),
        None if name == "na" => return Some(code.standard_name().unwrap_or_default() == value),
        None => match enumerated_named(name) {
            Some(property) => (property.value)(code).unwrap_or("unassigned".into()),
            None => if binary_named(name)?.set.contains32(code.value()) { "Y" } else { "N" }.into(),
        },
    };
    Some(is_same_value(name, &built_in, value))
}
