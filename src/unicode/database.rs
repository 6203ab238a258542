//! Character properties from the user's data, by their short names in the UCD.

use std::{collections::BTreeMap, sync::Arc};

use rustc_hash::FxHashMap;

use super::code::{CodePoint, CodeRange};

/// Ranges of codes that share a value. Maps the first code of each range to its last code and the value.
type Runs = BTreeMap<CodePoint, (CodePoint, Arc<str>)>;

/// The property values and name aliases that were read from the input files.
#[derive(Debug, Clone, Default)]
pub(crate) struct Database {
    values: FxHashMap<Box<str>, Runs>,
    /// The name aliases of each code, as (type, alias). An example of a type is `control`.
    aliases: FxHashMap<CodePoint, Vec<(String, String)>>,
    /// The XML namespaces of properties that are not Unicode's, by their prefix.
    pub namespaces: BTreeMap<String, String>,
    /// The properties that were read with long names or values, instead of the short ones that UCD XML uses.
    long_form: Vec<String>,
    /// Where the values were read, for messages about them.
    pub lines: Vec<DataLine>,
}

/// A line of a data file.
#[derive(Debug, Clone)]
pub(crate) struct DataLine {
    /// The short name of the property that it gives, or `na` for a line that gives a whole character.
    pub property: &'static str,
    pub codes: CodeRange,
    pub file: Arc<str>,
    pub line: u32,
    /// The column of a spreadsheet's cell, counted from 1. It is 0 for a line of text.
    pub column: u16,
}

impl Database {
    /// Sets `property` for the codes in `range`, replacing any earlier value.
    pub fn set(&mut self, property: &str, range: CodeRange, value: &str) {
        let runs = match self.values.get_mut(property) {
            Some(runs) => runs,
            None => self.values.entry(property.into()).or_default(),
        };
        match runs.last_entry().map(|last| last.into_mut()) {
            Some((last, last_value)) if last.value() + 1 == range.first.value() && **last_value == *value => {
                return *last = range.last;
            }
            Some((last, _)) if *last >= range.first => remove_range(runs, range),
            _ => {}
        }
        runs.insert(range.first, (range.last, value.into()));
    }

    pub fn get(&self, property: &str, code: CodePoint) -> Option<&str> {
        let (_, (last, value)) = self.values.get(property)?.range(..=code).next_back()?;
        (code <= *last).then_some(value)
    }

    /// The ranges that have a value for `property`, with their values, in code order.
    pub fn runs(&self, property: &str) -> impl Iterator<Item = (CodeRange, &str)> + use<'_> {
        let runs = self.values.get(property).into_iter().flatten();
        runs.map(|(first, (last, value))| (CodeRange::new(*first, *last), &**value))
    }

    /// Whether `property` has a value for any code of `range`.
    pub fn has_in(&self, property: &str, range: CodeRange) -> bool {
        let runs = self.values.get(property).into_iter().flat_map(|runs| runs.range(..=range.last).rev());
        runs.take_while(|(_, (last, _))| *last >= range.first).any(|(_, (_, value))| !value.is_empty())
    }

    /// The names of all properties in the data, sorted.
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

    /// Like `set`, but also records a new property as having a long name or long values.
    pub fn set_long_form(&mut self, property: &str, range: CodeRange, value: &str) {
        if !self.values.contains_key(property) {
            self.long_form.push(property.into());
        }
        self.set(property, range, value);
    }

    pub fn is_long_form(&self, property: &str) -> bool {
        self.long_form.iter().any(|name| name == property)
    }

    /// Merges `other` into this database. Where both have a value, `other` wins.
    pub fn override_with(&mut self, other: Self) {
        self.aliases.extend(other.aliases);
        self.namespaces.extend(other.namespaces);
        self.long_form.extend(other.long_form);
        self.lines.extend(other.lines);
        for (property, runs) in other.values {
            let existing = self.values.entry(property).or_default();
            if existing.is_empty() {
                *existing = runs;
                continue;
            }
            for (first, (last, value)) in runs {
                remove_range(existing, CodeRange::new(first, last));
                existing.insert(first, (last, value));
            }
        }
    }
}

/// Removes the codes of `range` from `runs`, and splits any run that is only partly inside it.
fn remove_range(runs: &mut Runs, range: CodeRange) {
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

/// Whether `text` is a real property value. The UCD writes "no value" as an empty string, `#` or `NaN`.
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
