//! The codes that have a property: from the user's data where it speaks, and otherwise from the built-in data.

use icu_properties::props;

use super::{
    binary::binary_named,
    code_point::CodePoint,
    database::Database,
    enumerated::{ENUMERATED, codes_in_category, codes_with_value, enumerated_named, overlay_data, to_code_ranges},
    loose::matches_loosely,
    range::CodeRange,
};
use crate::advice::{Advice, did_you_mean};

/// Says that `name` is no property, and what to do.
pub(crate) fn unknown_property(name: &str, data: &Database) -> String {
    let names = ENUMERATED.iter().flat_map(|own| [own.short, own.long]).chain(data.properties());
    let hint = did_you_mean(name, names);
    let advice = if hint.is_empty() { "; if" } else { " If" };
    format!("the property `{name}` is not known{hint}{advice} it is in your data, {}", Advice::GiveProperty)
}

/// `query` is `name=value`, or a category, a script or a yes-or-no property on its own.
pub(crate) fn codes_with_property(query: &str, data: &Database) -> Result<Vec<CodeRange>, String> {
    let (name, value) =
        query.split_once('=').map_or((query.trim(), None), |(name, value)| (name.trim(), Some(value.trim())));
    let alone = |name: &str| {
        codes_in_category("gc", name, data)
            .or_else(|| codes_with_value::<props::Script>("sc", name, data))
            .or_else(|| other(name, "Y", data))
    };
    match (enumerated_named(name), value) {
        (Some(own), Some(value)) => {
            (own.find)(own.short, value, data).ok_or(format!("`{value}` is not a value of {}", own.long))
        }
        (None, Some(value)) if matches_loosely(name, "na") || matches_loosely(name, "Name") => named(value, data),
        (None, Some(value)) => other(name, value, data).ok_or_else(|| match is_known_property(name, data) {
            true => format!("no character has `{name}={value}`; write the value as your data does"),
            false => unknown_property(name, data),
        }),
        (known, None) => alone(name)
            .or_else(|| alone(name.strip_prefix("Is")?))
            .or_else(|| codes_with_value::<props::Block>("blk", name.strip_prefix("In")?, data))
            .ok_or_else(|| match known {
                Some(_) => format!("`{name}` needs a value, as in [:{name}=VALUE:]"),
                None => unknown_property(name, data),
            }),
    }
}

fn named(name: &str, data: &Database) -> Result<Vec<CodeRange>, String> {
    let in_data = data.runs("na").find(|(_, own)| own.eq_ignore_ascii_case(name)).map(|(range, _)| range);
    let found = in_data.or_else(|| CodePoint::named(name).map(CodeRange::single));
    found.map(|range| vec![range]).ok_or(format!("no character is named `{name}`"))
}

/// Any property of the data, and the built-in yes-or-no ones.
fn other(name: &str, value: &str, data: &Database) -> Option<Vec<CodeRange>> {
    let truth = |text: &str| {
        ["n", "y", "no", "yes", "f", "t", "false", "true"]
            .iter()
            .position(|word| text.eq_ignore_ascii_case(word))
            .map(|index| index % 2 == 1)
    };
    let flag = binary_named(name);
    let built_in = match name {
        _ if matches_loosely(name, "Any") => Some(vec![CodeRange::ALL]),
        _ if matches_loosely(name, "ASCII") => Some(to_code_ranges([0..=0x7F].into_iter())),
        _ if matches_loosely(name, "Assigned") => {
            codes_in_category("gc", "Cn", data).map(|unassigned| CodeRange::complement(&unassigned))
        }
        _ => flag.as_ref().map(|flag| to_code_ranges(flag.set.iter_ranges())),
    };
    let built_in = built_in.zip(truth(value)).map(|(set, holds)| if holds { set } else { CodeRange::complement(&set) });
    let Some(own) = name_in_data(name, data) else {
        return built_in;
    };
    // A property with other values than yes and no is taken, when named alone, to mean "has a value".
    let matches = |given: &str| match (truth(given), truth(value)) {
        (Some(given), Some(wanted)) => given == wanted,
        _ => matches_loosely(given, value) || (value == "Y" && !given.is_empty()),
    };
    Some(overlay_data(built_in.unwrap_or_default(), own, data, matches))
        .filter(|found| !found.is_empty() || truth(value).is_some())
}

/// What `Properties::value` works out for itself.
const DERIVED: [&str; 4] = ["nv", "suc", "slc", "stc"];

/// XML has the short name of a property where the UCD's text files may have the long one.
pub(super) fn name_in_data<'a>(name: &str, data: &'a Database) -> Option<&'a str> {
    let names = enumerated_named(name).map(|own| [own.short, own.long]).or_else(|| Some(binary_named(name)?.names));
    let all = data.properties();
    let exact = all.iter().find(|own| **own == name);
    exact
        .or_else(|| all.iter().find(|own| names.unwrap_or([name; 2]).iter().any(|name| matches_loosely(own, name))))
        .copied()
}

/// Whether `name` is a built-in property or one in `data`.
pub(crate) fn is_known_property(name: &str, data: &Database) -> bool {
    DERIVED.contains(&name)
        || enumerated_named(name).is_some()
        || binary_named(name).is_some()
        || name_in_data(name, data).is_some()
}
