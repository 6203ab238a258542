//! Character properties from the user's data, by their short names in the UCD.

use std::{collections::BTreeMap, sync::Arc};

use rustc_hash::FxHashMap;

use super::{code_point::CodePoint, range::CodeRange};

/// Runs of codes with one value: the last code and the value, by the first code.
type Runs = BTreeMap<CodePoint, (CodePoint, Arc<str>)>;

#[derive(Debug, Clone, Default)]
pub(crate) struct Database {
    values: FxHashMap<Box<str>, Runs>,
    /// Each with its type, such as `control`.
    aliases: FxHashMap<CodePoint, Vec<(String, String)>>,
    /// The XML namespaces of properties that are not Unicode's, by their prefix.
    pub namespaces: BTreeMap<String, String>,
    /// Properties that came with long names or values, and not those that XML uses.
    long_form: Vec<String>,
}

impl Database {
    /// Replaces any value that these codes had.
    pub fn set(&mut self, property: &str, range: CodeRange, value: &str) {
        let runs = match self.values.get_mut(property) {
            Some(runs) => runs,
            None => self.values.entry(property.into()).or_default(),
        };
        match runs.last_entry().map(|last| last.into_mut()) {
            Some((last, own)) if last.value() + 1 == range.first.value() && **own == *value => {
                return *last = range.last;
            }
            Some((last, _)) if *last >= range.first => clear(runs, range),
            _ => {}
        }
        runs.insert(range.first, (range.last, value.into()));
    }

    pub fn get(&self, property: &str, code: CodePoint) -> Option<&str> {
        let (_, (last, value)) = self.values.get(property)?.range(..=code).next_back()?;
        (code <= *last).then_some(value)
    }

    pub fn runs(&self, property: &str) -> impl Iterator<Item = (CodeRange, &str)> + use<'_> {
        self.values
            .get(property)
            .into_iter()
            .flatten()
            .map(|(first, (last, value))| (CodeRange::new(*first, *last), &**value))
    }

    /// In alphabetical order.
    pub fn properties(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self.values.keys().map(|name| &**name).collect();
        names.sort_unstable();
        names
    }

    pub fn add_alias(&mut self, code: CodePoint, kind: &str, alias: &str) {
        self.aliases.entry(code).or_default().push((kind.into(), alias.into()));
    }

    pub fn aliases(&self, code: CodePoint) -> impl Iterator<Item = (&str, &str)> {
        self.aliases.get(&code).into_iter().flatten().map(|(kind, alias)| (kind.as_str(), alias.as_str()))
    }

    pub fn set_long_form(&mut self, property: &str, range: CodeRange, value: &str) {
        if !self.values.contains_key(property) {
            self.long_form.push(property.into());
        }
        self.set(property, range, value);
    }

    pub fn is_long_form(&self, property: &str) -> bool {
        self.long_form.iter().any(|own| own == property)
    }

    pub fn lay_over(&mut self, other: Self) {
        self.aliases.extend(other.aliases);
        self.namespaces.extend(other.namespaces);
        self.long_form.extend(other.long_form);
        for (property, runs) in other.values {
            let own = self.values.entry(property).or_default();
            if own.is_empty() {
                *own = runs;
                continue;
            }
            for (first, (last, value)) in runs {
                clear(own, CodeRange::new(first, last));
                own.insert(first, (last, value));
            }
        }
    }
}

fn clear(runs: &mut Runs, range: CodeRange) {
    while let Some((&first, (last, value))) =
        runs.range(..=range.last).next_back().filter(|(_, (last, _))| *last >= range.first)
    {
        let (last, value) = (*last, value.clone());
        runs.remove(&first);
        if last > range.last {
            runs.insert(range.last.step(1), (last, value.clone()));
        }
        if first < range.first {
            runs.insert(first, (range.first.step(-1), value));
        }
    }
}

/// The UCD has several ways to say that a property has none.
pub(crate) fn is_value(text: &str) -> bool {
    !["", "#", "NaN"].contains(&text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_later_value_splits_an_earlier_run() {
        let mut data = Database::default();
        for (range, value) in [("0041..0045", "a"), ("0046..0049", "a"), ("0043", "b"), ("0049..004A", "c")] {
            data.set("p", range.parse().unwrap(), value);
        }
        let runs: Vec<String> = data.runs("p").map(|(range, value)| format!("{range}={value}")).collect();
        assert_eq!(runs, ["0041..0042=a", "0043=b", "0044..0048=a", "0049..004A=c"]);
        assert_eq!((data.get("p", 'J'.into()), data.get("p", 'K'.into())), (Some("c"), None));
    }
}
