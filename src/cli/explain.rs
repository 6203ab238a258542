//! Prints the derived properties of proposed characters, with their reasons.

use serde_json::{Value, json};

use super::report;
use crate::{
    advice::count_of,
    compile::LoadedChart,
    derive::{Derivation, Derived},
    unicode::Property,
};

/// A table of the values that `is_shown` takes, under the code and name of each character.
fn table(chart: &LoadedChart, derivations: &[Derivation], is_shown: fn(Property, &Derived) -> bool) -> String {
    let of_character = |one: &Derivation| {
        let rows = one.values.iter().filter(|(property, derived)| is_shown(*property, derived));
        let rows = String::from_iter(rows.map(|(property, Derived { value, reason, is_doubtful, .. })| {
            format!("  {} {:<7} {value:<18} {reason}\n", if *is_doubtful { '?' } else { ' ' }, property.short())
        }));
        let name = chart.content.properties.name(one.code).unwrap_or_default();
        (!rows.is_empty()).then(|| format!("{} {name}\n{rows}", one.code))
    };
    derivations.iter().filter_map(of_character).collect()
}

/// Every value with its reason. Doubtful ones have a question mark.
pub(super) fn explanation(chart: &LoadedChart) -> String {
    match chart.derivations() {
        [] => "no properties are derived, since all the characters are encoded\n".into(),
        all => table(chart, all, |_, _| true),
    }
}

/// Prints the explanation to standard error if it is asked for, and else the values to confirm.
pub(super) fn report_properties(chart: &LoadedChart, explain: bool) {
    const MAX_CHARACTERS: usize = 20;
    let count_in = |one: &Derivation| one.values.iter().filter(|(_, derived)| derived.is_doubtful).count();
    let all = chart.derivations();
    let count: usize = all.iter().map(count_in).sum();
    if explain {
        report::message(&explanation(chart));
    } else if count > 0 {
        let end = (0..all.len()).filter(|index| count_in(&all[*index]) > 0).nth(MAX_CHARACTERS).unwrap_or(all.len());
        report::message(&format!(
            "{}{} to confirm under `[[properties]]` in a project file; --explain shows all the values and their reasons\n",
            table(chart, &all[..end], |_, derived| derived.is_doubtful),
            count_of(count, "doubtful value"),
        ));
    }
}

/// The values as JSON objects: all of them, or only the doubtful ones.
pub(super) fn as_json(chart: &LoadedChart, only_doubtful: bool) -> Vec<Value> {
    let all = chart.derivations().iter().flat_map(|one| one.values.iter().map(|value| (one.code, value)));
    let shown = all.filter(|(_, (_, derived))| derived.is_doubtful || !only_doubtful);
    let object = |(code, (property, derived)): (_, &(Property, Derived))| {
        let Derived { value, reason, is_doubtful, is_stated, model, .. } = derived;
        json!({"code": code, "property": property.short(), "value": value, "reason": reason, "doubtful": is_doubtful, "stated": is_stated, "like": model})
    };
    shown.map(object).collect()
}
