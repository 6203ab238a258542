//! Finds the values that the author states and that are not used, because another place states something else.

use rustc_hash::FxHashSet;

use super::context::Lint;
use crate::{
    derive::{listed_value, model_of},
    document::{Annotation, Entry, Rule, SourceLocation},
    unicode::{CodePoint, CodeRange, DataLine, Property, Scope, is_built_in_value, is_same_value},
};

/// Of a range of characters that are not proposed, only the start is looked at.
const MAX_CODES: usize = 256;

pub(super) fn check(lint: &mut Lint) {
    let properties = lint.properties;
    let mut judge = Judge { drafts: properties.draft_codes(), lint, reported: FxHashSet::default() };
    judge.data();
    judge.project();
    judge.idle_tables();
    judge.mapping_lines();
}

struct Judge<'a, 'b> {
    lint: &'b mut Lint<'a>,
    drafts: Vec<CodePoint>,
    /// One finding serves all the codes that two lines share.
    reported: FxHashSet<String>,
}

/// The part of the sorted `codes` that is in `range`.
fn within(codes: &[CodePoint], range: CodeRange) -> &[CodePoint] {
    &codes[codes.partition_point(|code| *code < range.first)..codes.partition_point(|code| *code <= range.last)]
}

fn mapping_lines(entry: &Entry) -> impl Iterator<Item = (&Annotation, &SourceLocation)> {
    entry.annotations.iter().filter_map(|own| match &own.value {
        Annotation::Decomposition(mapping) | Annotation::Compatibility(mapping) if !mapping.parts().0.is_empty() => {
            Some((&own.value, &own.location))
        }
        _ => None,
    })
}

impl Judge<'_, '_> {
    fn data(&mut self) {
        let properties = self.lint.properties;
        for (name, codes, value, line_of) in properties.data.replaced() {
            let others = codes.codes().take(MAX_CODES).filter(|code| !properties.draft_names.contains_key(code));
            for code in Vec::from_iter(within(&self.drafts, codes).iter().copied().chain(others)) {
                line_of(code).into_iter().for_each(|line| self.in_data(name, code, value, line));
            }
        }
        // These lose to a line of the list, or to a value under another name.
        for (stored, name) in [("dm", "dm"), ("dt", "dt"), ("OAlpha", "Alpha")] {
            let own = properties.data.own_runs(stored).flat_map(|(codes, _)| codes.codes().take(MAX_CODES));
            for code in Vec::from_iter(own.chain(self.drafts.iter().copied())) {
                let value = properties.data.get(stored, code).filter(|value| stored == name || *value == "Y");
                if let Some((value, line)) = value.zip(properties.data.line_of(stored, code)) {
                    self.in_data(name, code, value, line);
                }
            }
        }
        for &code in &self.drafts {
            let category = properties.data.get("gc", code).filter(|category| ["Cn", "Co"].contains(category));
            let line = category.and_then(|_| properties.data.line_of("gc", code));
            let is_own =
                |line: &&DataLine| !line.is_standard && line.scope != Scope::Reserved && line.codes.count() == 1;
            let used = properties.get(Property::Category, code).filter(|used| Some(used.as_str()) != category);
            if let Some((line, used)) = line.filter(is_own).zip(used) {
                let message = format!(
                    "the category {} does not say what {code} is, so {used} is used; give it the category that it should have",
                    category.unwrap_or_default()
                );
                self.lint.report(Rule::UnusedProperty, &line.into(), message);
            }
        }
    }

    fn in_data(&mut self, name: &str, code: CodePoint, value: &str, line: &DataLine) {
        let properties = self.lint.properties;
        // To replace a value of the standard is what data is for. An empty value says nothing.
        let is_own = !value.is_empty()
            && !["blk", "range"].contains(&name)
            && properties.is_authors(name, code, value, line)
            && (properties.draft_names.contains_key(&code) || is_built_in_value(name, code, value) != Some(true));
        if !is_own {
            return;
        }
        let in_data = || Some((properties.data.get(name, code)?.into(), properties.data.line_of(name, code)?.into()));
        // A file of Unihan has no lines here, and reports its own repeats.
        let used =
            self.listed(name, code).or_else(in_data).filter(|(_, place)| line.line > 0 || place.file != line.file);
        used.into_iter().for_each(|used| self.compare(name, code, value, &line.into(), used));
    }

    fn project(&mut self) {
        let project = &self.lint.properties.project;
        for (name, codes, value, line_of) in project.replaced() {
            let first = [codes.first];
            for code in Vec::from(if name == "mark" { &first } else { within(&self.drafts, codes) }) {
                let Some((line, later)) = line_of(code).zip(project.line_of(name, code)) else { continue };
                // A later table for a part of a range is how one states an exception.
                let is_exception = later.codes != line.codes && line.codes.hull(later.codes) == line.codes;
                let used = project.get(name, code).unwrap_or_default();
                if name == "mark" && !is_exception {
                    let message = format!("{codes} is in both `marks` and `not_marks`; remove it from one of them");
                    self.lint.report(Rule::UnusedProperty, &line.into(), message);
                } else if !is_exception {
                    let shown = |value: &str| match model_of(code, value).filter(|_| name == "like") {
                        Some(model) => model.to_string(),
                        None => value.to_owned(),
                    };
                    self.compare(name, code, &shown(value), &line.into(), (shown(used), later.into()));
                }
            }
        }
        for name in project.properties() {
            for (codes, value) in project.runs(name) {
                for code in Vec::from(within(&self.drafts, codes)) {
                    let in_data =
                        || self.lint.properties.in_own_data(name, code).map(|(own, line)| (own.into(), line.into()));
                    if let Some((used, line)) =
                        self.listed(name, code).or_else(in_data).zip(project.line_of(name, code))
                    {
                        self.compare(name, code, value, &line.into(), used);
                    }
                }
            }
        }
    }

    /// Reports the tables that name no proposed character, or that would change an encoded one.
    fn idle_tables(&mut self) {
        let (project, document) = (&self.lint.properties.project, self.lint.document);
        let tables = Vec::from_iter(project.lines.iter().filter(|line| line.scope == Scope::Any));
        if tables.is_empty() {
            return;
        }
        let properties = self.lint.properties;
        let is_of_encoded = |line: &DataLine| {
            // An export that is given back says the same as the table.
            let is_in_force = |own: &Property, code| {
                project.get(own.short(), code).is_some_and(|value| properties.get_or_default(*own, code) == value)
                    && properties.changed.get(&code).is_some_and(|all| all.contains(own))
            };
            let is_set = |code| {
                Property::ALL
                    .iter()
                    .any(|own| properties.stated.get(own.short(), code).is_some() || is_in_force(own, code))
            };
            let has_records = properties.data.lines.iter().any(|own| own.file == line.file && own.line == line.line);
            line.codes.codes().take(MAX_CODES).any(is_set) || has_records
        };
        for line in tables.iter().filter(|line| within(&self.drafts, line.codes).is_empty() && !is_of_encoded(line)) {
            let message = match line.codes.first.is_encoded() {
                true => format!(
                    "this table changes nothing; to change an encoded character in {}, put it in the list, and set single properties here",
                    line.codes
                ),
                false => format!("the list proposes no character in {}; correct the codes", line.codes),
            };
            self.lint.report(Rule::UnusedProperty, &(*line).into(), message);
        }
        let encoded = document.entries().filter(|entry| !self.lint.properties.is_draft(entry.code));
        for code in Vec::from_iter(encoded.map(|entry| entry.code)) {
            for name in Property::ALL.iter().map(|property| property.short()) {
                let differs =
                    project.get(name, code).filter(|value| is_built_in_value(name, code, value) == Some(false));
                let Some(line) = differs.and_then(|_| project.line_of(name, code)) else { continue };
                let location = SourceLocation::from(line);
                if !within(&self.drafts, line.codes).is_empty() && self.reported.insert(location.to_string()) {
                    let message = format!(
                        "{code} is encoded, so this table does not change its `{name}`; leave it out of the codes, or give it a table of its own"
                    );
                    self.lint.report(Rule::UnusedProperty, &location, message);
                }
            }
        }
    }

    /// Reports a proposed character's second mapping line. A character has one decomposition.
    fn mapping_lines(&mut self) {
        let document = self.lint.document;
        for entry in self.drafts.iter().filter(|code| !code.is_encoded()).filter_map(|code| document.entry(*code)) {
            let mut lines = mapping_lines(entry);
            let Some((first, place)) = lines.next() else { continue };
            for (_, location) in lines.filter(|(other, _)| *other != first) {
                let message = format!(
                    "{} has a decomposition at {place}, so this one is only printed; remove it, or make it a comment",
                    entry.code
                );
                self.lint.report(Rule::UnusedProperty, location, message);
            }
        }
    }

    /// The value that a mapping line of the list gives, with its place.
    fn listed(&self, name: &str, code: CodePoint) -> Option<(String, SourceLocation)> {
        let entry = self.lint.document.entry(code).filter(|_| ["dm", "dt"].contains(&name))?;
        Some((listed_value(Property::with_short_name(name)?, entry)?, mapping_lines(entry).next()?.1.clone()))
    }

    fn compare(
        &mut self,
        name: &str,
        code: CodePoint,
        value: &str,
        place: &SourceLocation,
        used: (String, SourceLocation),
    ) {
        let (used, other) = used;
        // In XML, `#` in a name or a mapping is the code itself.
        let [value, used] = [value, &used].map(|value| match value {
            "#" | "NaN" | "" => "none".to_owned(),
            _ if ["na", "dm"].contains(&name) => value.replace('#', &code.to_string()),
            _ => value.to_owned(),
        });
        // A decomposition and its type are one statement.
        let topic = if name == "dt" { "dm" } else { name };
        if !is_same_value(name, &value, &used) && self.reported.insert(format!("{topic} {place} {other}")) {
            let other = if other.line == 0 { other.file.to_string() } else { other.to_string() };
            let message = format!(
                "the `{name}` of {code} is {value} here, but {used} at {other}, which overrides it; correct or remove one of them"
            );
            self.lint.report(Rule::UnusedProperty, place, message);
        }
    }
}
