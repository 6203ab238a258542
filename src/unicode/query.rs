//! Finds the codes that have a property. The user's data overrides the built-in data.

use icu_properties::props;

use super::{
    binary::binary_named,
    code::{CodePoint, CodeRange},
    database::Database,
    enumerated::{ENUMERATED, codes_in_category, codes_with_value, enumerated_named, overlay_data},
    loose::matches_loosely,
    property::Property,
    spelling::short_name,
};
use crate::advice::{Advice, Message, did_you_mean};

/// The error message for an unknown property `name`, with advice.
pub(crate) fn unknown_property(name: &str, data: &Database) -> Message {
    let names = ENUMERATED.iter().flat_map(|property| [property.short, property.long]).chain(data.properties());
    let hint = did_you_mean(name, names);
    let advice = if hint.is_empty() { "; if" } else { " If" };
    Advice::GiveProperty.after(format!("the property `{name}` is not known{hint}{advice} it is in your data, "))
}

/// The codes that match `query`, which is `name=value`, or only the name of a category, a script or a binary property.
pub(crate) fn codes_with_property(query: &str, data: &Database) -> Result<Vec<CodeRange>, Message> {
    let (name, value) =
        query.split_once('=').map_or((query.trim(), None), |(name, value)| (name.trim(), Some(value.trim())));
    let by_bare_name = |name: &str| {
        codes_in_category("gc", name, data)
            .or_else(|| codes_with_value::<props::Script>("sc", name, data))
            .or_else(|| codes_with_other_property(name, "Y", data))
    };
    match (enumerated_named(name), value) {
        (Some(property), Some(value)) => (property.find)(property.short, value, data)
            .ok_or(format!("`{value}` is not a value of {}", property.long).into()),
        (None, Some(value)) if matches_loosely(name, "na") || matches_loosely(name, "Name") => {
            codes_with_name(value, data)
        }
        (None, Some(value)) => {
            codes_with_other_property(name, value, data).ok_or_else(|| match is_known_property(name, data) {
                true => format!("no character has `{name}={value}`; write the value as your data does").into(),
                false => unknown_property(name, data),
            })
        }
        (known, None) => by_bare_name(name)
            .or_else(|| by_bare_name(name.strip_prefix("Is")?))
            .or_else(|| codes_with_value::<props::Block>("blk", name.strip_prefix("In")?, data))
            .ok_or_else(|| match known {
                Some(_) => format!("`{name}` needs a value, as in [:{name}=VALUE:]").into(),
                None => unknown_property(name, data),
            }),
    }
}

fn codes_with_name(name: &str, data: &Database) -> Result<Vec<CodeRange>, Message> {
    let in_data = data.runs("na").find(|(_, given)| given.eq_ignore_ascii_case(name)).map(|(range, _)| range);
    let found = in_data.or_else(|| CodePoint::named(name).map(CodeRange::single));
    found.map(|range| vec![range]).ok_or(format!("no character is named `{name}`").into())
}

/// The codes where `name` has `value`, for a built-in binary property or any property in the user's data.
fn codes_with_other_property(name: &str, value: &str, data: &Database) -> Option<Vec<CodeRange>> {
    let parse_bool = |text: &str| match text.to_ascii_lowercase().as_str() {
        "y" | "yes" | "t" | "true" => Some(true),
        "n" | "no" | "f" | "false" => Some(false),
        _ => None,
    };
    let built_in = match name {
        _ if matches_loosely(name, "Any") => Some(vec![CodeRange::ALL]),
        _ if matches_loosely(name, "ASCII") => Some(CodeRange::of_values([0..=0x7F])),
        _ if matches_loosely(name, "Assigned") => {
            codes_in_category("gc", "Cn", data).map(|unassigned| CodeRange::complement(&unassigned))
        }
        _ => binary_named(name).map(|binary| CodeRange::of_values(binary.set.iter_ranges())),
    };
    let built_in =
        built_in.zip(parse_bool(value)).map(|(set, is_true)| if is_true { set } else { CodeRange::complement(&set) });
    let Some(data_name) = name_in_data(name, data) else {
        return built_in;
    };
    // A non-binary property that is named without a value matches every code that has a value.
    let matches = |given: &str| match (parse_bool(given), parse_bool(value)) {
        (Some(given), Some(wanted)) => given == wanted,
        _ => matches_loosely(given, value) || (value == "Y" && !given.is_empty()),
    };
    Some(overlay_data(built_in.unwrap_or_default(), data_name, data, matches))
        .filter(|found| !found.is_empty() || parse_bool(value).is_some())
}

/// The name under which `data` stores the property `name`.
pub(super) fn name_in_data<'a>(name: &str, data: &'a Database) -> Option<&'a str> {
    let find = |name: &str| data.properties().into_iter().find(|stored| matches_loosely(stored, name));
    data.stored_name(name).or_else(|| data.stored_name(short_name(name)?)).or_else(|| find(name))
}

/// Whether `name` is a built-in property or one in `data`.
pub(crate) fn is_known_property(name: &str, data: &Database) -> bool {
    Property::with_short_name(name).is_some_and(|own| !own.is_sparse())
        || enumerated_named(name).is_some()
        || binary_named(name).is_some()
        || name_in_data(name, data).is_some()
}
