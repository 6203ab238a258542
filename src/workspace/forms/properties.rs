//! The properties that the page asks about.

use super::rows::is_encoded;
use crate::{
    compile::LoadedChart,
    derive::Derived,
    unicode::{CodePoint, Property},
    viewer::protocol::{PropertyValue, Reply},
};

/// All the properties of `code`, or else the doubtful ones of all characters. The doubtful ones come first.
pub(crate) fn property_values(chart: &LoadedChart, code: Option<CodePoint>) -> Reply {
    const MAX_DOUBTS: usize = 100;
    let Some(code) = code else {
        let all = chart
            .derivations()
            .iter()
            .flat_map(|one| one.values.iter().map(|(property, derived)| (one.code, *property, derived)));
        let doubts = all.filter(|(.., derived)| derived.is_doubtful);
        let values = doubts
            .clone()
            .take(MAX_DOUBTS)
            .map(|(code, property, derived)| value(chart, code, property, Some(derived)));
        return Reply::Properties { count: doubts.count(), values: values.collect() };
    };
    let derivation = chart.derivation(code);
    let known = Property::ALL.iter().filter(|_| derivation.is_some() || is_encoded(chart, code));
    let mut values = Vec::from_iter(
        known.map(|property| value(chart, code, *property, derivation.and_then(|one| one.get(*property)))),
    );
    values.sort_by_key(|own| !own.is_doubtful);
    Reply::Properties { count: values.len(), values }
}

fn value(chart: &LoadedChart, code: CodePoint, property: Property, derived: Option<&Derived>) -> PropertyValue {
    let known = &chart.content.properties;
    let is_changed = known.changed.get(&code).is_some_and(|changed| changed.contains(&property));
    let in_standard = || format!("the standard has {}", property.built_in(code).unwrap_or("none".into()));
    let value = derived.map_or_else(|| known.get_or_default(property, code), |own| own.value.to_string());
    PropertyValue {
        code,
        name: known.name(code).unwrap_or_default(),
        property: property.short(),
        label: property.long().replace('_', " "),
        is_default: property.is_default(&value),
        value,
        reason: derived.map(|own| own.reason.to_string()).or_else(|| is_changed.then(in_standard)).unwrap_or_default(),
        model: derived.and_then(|own| own.model),
        is_doubtful: derived.is_some_and(|own| own.is_doubtful),
        is_stated: is_changed || derived.is_some_and(|own| own.is_stated),
    }
}
