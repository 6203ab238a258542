//! Character properties from the user's data, by their short names in the UCD.

use std::{borrow::Cow, collections::BTreeMap, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    code::{CodePoint, CodeRange, Sequence},
    source::is_tagged_property,
};

/// A run joins the values of at most this many lines, so that the line of each of its codes is soon found.
const MAX_JOINED_LINES: u32 = 64;

/// Codes that share a value, by the first of them.
type Runs = BTreeMap<CodePoint, Run>;

#[derive(Debug, Clone)]
struct Run {
    last: CodePoint,
    /// The first line that gave it, counted from 1 in `Database::lines`. It is 0 if there is none.
    origin: u32,
    value: Arc<str>,
}

/// The property values and name aliases that were read from the input files.
#[derive(Debug, Clone, Default)]
pub(crate) struct Database {
    values: FxHashMap<Box<str>, Runs>,
    /// The values that a later line replaced with others, each with its property and its first code.
    replaced: Vec<(Box<str>, CodePoint, Run)>,
    /// The name aliases of each code, as (type, alias). An example of a type is `control`.
    aliases: FxHashMap<CodePoint, Vec<(String, String)>>,
    /// The lines of Index.txt.
    pub index_terms: Vec<(String, CodePoint)>,
    /// The lines of DoNotEmit.txt.
    pub discouraged: Vec<Discouraged>,
    /// The XML namespaces of properties that are not Unicode's, by their prefix.
    pub namespaces: BTreeMap<String, String>,
    /// Where the values were read. A value that is set belongs to the last of these.
    pub lines: Vec<DataLine>,
}

/// A sequence that text should not have, and the one to use instead.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Discouraged {
    pub sequence: Sequence,
    pub replacement: Sequence,
    /// Such as `Precomposed_Form`.
    pub kind: String,
    /// Whether it is from the standard's file.
    pub is_standard: bool,
}

/// A line of a data file, a cell, or a table of a project.
#[derive(Debug, Clone)]
pub(crate) struct DataLine {
    pub scope: Scope,
    pub codes: CodeRange,
    pub file: Arc<str>,
    pub line: u32,
    /// The column of a spreadsheet's cell, counted from 1. It is 0 for a line of text.
    pub column: u16,
    /// Whether its file is one of the standard's, in any version, and not the author's own.
    pub is_standard: bool,
}

/// What a line gives.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Scope {
    /// It stands for a whole file. A file such as Scripts.txt has the name by which `PROPERTY_FILES` knows it.
    File(Option<&'static str>),
    /// All that UnicodeData gives for one character.
    Character,
    /// Any properties of some characters.
    Any,
    /// Any properties of codes that are said to have no character.
    Reserved,
    /// The property with this short name.
    Property(Cow<'static, str>),
}

impl DataLine {
    pub fn of_file(file: &str, property: Option<&'static str>) -> Self {
        let (scope, codes) = (Scope::File(property), CodeRange::ALL);
        Self { scope, codes, file: file.into(), line: 0, column: 0, is_standard: false }
    }

    fn gives(&self, property: &str, code: CodePoint) -> bool {
        self.codes.contains(code) && !matches!(&self.scope, Scope::Property(own) if own != property)
    }
}

impl Database {
    /// Sets `property` for the codes in `range`, replacing any earlier value.
    pub fn set(&mut self, property: &str, range: CodeRange, value: &str) {
        let runs = match self.values.get_mut(property) {
            Some(runs) => runs,
            None => self.values.entry(property.into()).or_default(),
        };
        let origin = self.lines.len() as u32;
        match runs.last_entry().map(|last| last.into_mut()) {
            Some(run)
                if run.last.value() + 1 == range.first.value()
                    && *run.value == *value
                    && origin - run.origin < MAX_JOINED_LINES =>
            {
                return run.last = range.last;
            }
            Some(run) if run.last >= range.first => remove_range(runs, range, (property, value), &mut self.replaced),
            _ => {}
        }
        runs.insert(range.first, Run { last: range.last, origin, value: value.into() });
    }

    fn run(&self, property: &str, code: CodePoint) -> Option<&Run> {
        let (_, run) = self.values.get(property)?.range(..=code).next_back()?;
        (code <= run.last).then_some(run)
    }

    pub fn get(&self, property: &str, code: CodePoint) -> Option<&str> {
        Some(&self.run(property, code)?.value)
    }

    /// The line that gave `code` its value.
    pub fn line_of(&self, property: &str, code: CodePoint) -> Option<&DataLine> {
        self.line_in(self.run(property, code)?, property, code)
    }

    fn line_in(&self, run: &Run, property: &str, code: CodePoint) -> Option<&DataLine> {
        let from_origin = self.lines.get(run.origin.checked_sub(1)? as usize..)?;
        let mut joined = from_origin.iter().take(MAX_JOINED_LINES as usize);
        joined.find(|line| line.gives(property, code)).or(from_origin.first())
    }

    /// The values that were replaced: each property with its codes, its value and a way to find the line of a code.
    pub fn replaced<'a>(
        &'a self,
    ) -> impl Iterator<Item = (&'a str, CodeRange, &'a str, impl Fn(CodePoint) -> Option<&'a DataLine>)> {
        self.replaced.iter().map(move |(property, first, run)| {
            (&**property, CodeRange::new(*first, run.last), &*run.value, move |code| self.line_in(run, property, code))
        })
    }

    /// The ranges that have a value for `property`, with their values, in code order.
    pub fn runs(&self, property: &str) -> impl Iterator<Item = (CodeRange, &str)> + use<'_> {
        let runs = self.values.get(property).into_iter().flatten();
        runs.map(|(first, run)| (CodeRange::new(*first, run.last), &*run.value))
    }

    /// Those of the `runs` that come from the author's own files.
    pub fn own_runs(&self, property: &str) -> impl Iterator<Item = (CodeRange, &str)> + use<'_> {
        let line = |run: &Run| self.lines.get(run.origin.checked_sub(1)? as usize);
        let runs = self.values.get(property).into_iter().flatten();
        let own = runs.filter(move |(_, run)| line(run).is_some_and(|line| !line.is_standard));
        own.map(|(first, run)| (CodeRange::new(*first, run.last), &*run.value))
    }

    pub fn has_own_lines(&self) -> bool {
        self.lines.iter().any(|line| !line.is_standard)
    }

    /// Decides whether this data of one file is the standard's. An author says little about encoded characters.
    pub fn judge_origin(&mut self) {
        const MIN_ENCODED: usize = 100;
        let tagged = self.values.iter().filter(|(name, _)| is_tagged_property(name)).flat_map(|(_, runs)| runs.keys());
        let listed = self.lines.iter().filter(|line| line.column == 0 && line.line > 0).map(|line| &line.codes.first);
        let tagged = tagged.filter(|_| self.lines.len() == 1);
        if listed.chain(tagged).filter(|code| code.is_encoded()).nth(MIN_ENCODED).is_some() {
            self.take_as_standard();
        }
    }

    pub fn take_as_standard(&mut self) {
        self.lines.iter_mut().for_each(|line| line.is_standard = true);
        self.discouraged.iter_mut().for_each(|line| line.is_standard = true);
    }

    pub fn stored_name(&self, property: &str) -> Option<&str> {
        self.values.get_key_value(property).map(|(name, _)| &**name)
    }

    /// Whether `property` has a value for any code of `range`.
    pub fn has_in(&self, property: &str, range: CodeRange) -> bool {
        let runs = self.values.get(property).into_iter().flat_map(|runs| runs.range(..=range.last).rev());
        runs.take_while(|(_, run)| run.last >= range.first).any(|(_, run)| !run.value.is_empty())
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

    /// The codes that have aliases, in no order.
    pub fn aliased_codes(&self) -> impl Iterator<Item = CodePoint> {
        self.aliases.keys().copied()
    }

    pub fn aliases(&self, code: CodePoint) -> impl Iterator<Item = (&str, &str)> {
        self.aliases.get(&code).into_iter().flatten().map(|(kind, alias)| (kind.as_str(), alias.as_str()))
    }

    /// Merges `other` into this database. Where both have a value, `other` wins.
    pub fn override_with(&mut self, other: Self) {
        for (code, aliases) in other.aliases {
            let own = self.aliases.entry(code).or_default();
            let known = FxHashSet::from_iter(aliases.iter().map(|(_, alias)| alias));
            own.retain(|(_, alias)| !known.contains(alias));
            drop(known);
            own.extend(aliases);
        }
        self.index_terms.extend(other.index_terms);
        self.discouraged.extend(other.discouraged);
        self.namespaces.extend(other.namespaces);
        let earlier = self.lines.len() as u32;
        match earlier {
            0 => self.lines = other.lines,
            _ => self.lines.extend(other.lines),
        }
        let moved = |run: Run| Run { origin: run.origin + earlier, ..run };
        self.replaced.extend(other.replaced.into_iter().map(|(name, first, run)| (name, first, moved(run))));
        for (property, mut runs) in other.values {
            let Some(existing) = self.values.get_mut(&property) else {
                runs.values_mut().for_each(|run| run.origin += earlier);
                self.values.insert(property, runs);
                continue;
            };
            for (first, run) in runs {
                remove_range(existing, CodeRange::new(first, run.last), (&property, &run.value), &mut self.replaced);
                existing.insert(first, moved(run));
            }
        }
    }
}

/// Removes the codes of `range` from `runs` to make room for a value, and splits any run that is only partly inside it.
fn remove_range(
    runs: &mut Runs,
    range: CodeRange,
    (property, value): (&str, &str),
    replaced: &mut Vec<(Box<str>, CodePoint, Run)>,
) {
    while let Some((&first, run)) = runs.range(..=range.last).next_back().filter(|(_, run)| run.last >= range.first) {
        let run = run.clone();
        runs.remove(&first);
        if run.last > range.last {
            runs.insert(range.last.step(1), run.clone());
        }
        if first < range.first {
            runs.insert(first, Run { last: range.first.step(-1), ..run.clone() });
        }
        if *run.value != *value {
            replaced.push((property.into(), first.max(range.first), Run { last: run.last.min(range.last), ..run }));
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
