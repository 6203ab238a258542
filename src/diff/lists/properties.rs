//! Compares the properties, the source references and the tints of characters.

use std::fmt;

use crate::{
    compile::LoadedChart,
    diff::{
        contents::{EntryText, ScannedCharacter, ScannedContents},
        renumbering::Renumbering,
    },
    layout::Highlight,
    template::Colour,
    unicode::{
        CodePoint, CodeRange, Properties, Property, SourceProperty, is_same_value, is_tagged_property, is_value,
    },
};

/// A value of a character that differs.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct PropertyChange {
    /// The short name of a property, such as `jt` or `kIRG_GSource`, or `tint`. A PDF knows only a source's name.
    pub property: String,
    /// The old value, if there was one.
    pub old: Option<String>,
    /// The new value, if there is one.
    pub new: Option<String>,
    #[serde(skip)]
    pub(crate) subject: Subject,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Subject {
    Source,
    Property,
    Tint,
}

impl PropertyChange {
    /// Whether the printed lines of the old and the new entry already show this change.
    pub(crate) fn is_printed(&self, [old, new]: &[EntryText; 2]) -> bool {
        let shows = |value: &Option<String>, own: &EntryText, other: &EntryText| {
            let mut lines = own.annotations.iter().filter(|line| !other.annotations.contains(line));
            value.as_ref().is_some_and(|value| lines.any(|line| line == value || line.ends_with(&format!(": {value}"))))
        };
        shows(&self.old, old, new) || shows(&self.new, new, old)
    }
}

/// As `jt: D → R`.
impl fmt::Display for PropertyChange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [old, new] = [&self.old, &self.new].map(|value| value.as_deref().unwrap_or("none"));
        write!(f, "{}: {old} → {new}", self.property)
    }
}

/// The references that differ between two source charts, as far as their page maps name the sources.
pub(crate) fn reference_changes(old: &ScannedCharacter, new: &ScannedCharacter) -> Vec<PropertyChange> {
    let mut changes: Vec<PropertyChange> = Vec::new();
    if old.sources.is_empty() || new.sources.is_empty() {
        return changes;
    }
    for (name, _) in old.sources.iter().chain(&new.sources) {
        let [old, new] = [old, new].map(|ScannedCharacter { sources, entry_text, .. }| {
            let own = sources.iter().filter(|(source, _)| source == name);
            let lines = Vec::from_iter(own.filter_map(|(_, line)| Some(entry_text.annotations.get(*line)?.as_str())));
            (!lines.is_empty()).then(|| lines.join(" "))
        });
        if old != new && changes.iter().all(|known| known.property != *name) {
            changes.push(PropertyChange { property: (*name).into(), old, new, subject: Subject::Source });
        }
    }
    changes
}

/// The charts of both sides, with the properties that their data gives.
pub(crate) struct Lists<'a> {
    charts: [&'a LoadedChart; 2],
    /// The codes that each side prints.
    shown: [Vec<CodeRange>; 2],
    /// The sources, and then the other properties that are not in `Property::ALL`.
    names: Vec<(&'a str, Subject)>,
}

impl<'a> Lists<'a> {
    pub fn new(charts: [&'a LoadedChart; 2]) -> Self {
        let [mut all, new] = charts.map(|chart| chart.content.properties.data.properties());
        all.extend(Vec::from_iter(new.into_iter().filter(|name| !all.contains(name))));
        // The blocks are compared as headings.
        all.retain(|name| !["blk", "range"].contains(name) && Property::named(name).is_none());
        let (sources, others): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|name| SourceProperty::parse(name).is_some());
        let sources = sources.into_iter().map(|name| (name, Subject::Source));
        let names = sources.chain(others.into_iter().map(|name| (name, Subject::Property))).collect();
        let shown = charts.map(|chart| {
            CodeRange::merged(chart.blocks().iter().filter(|block| block.code_page.is_none()).map(|block| block.shown))
        });
        Self { charts, shown, names }
    }

    /// Gives a place among the characters to each printed code that has data or a tint, even if no page lists it.
    pub fn add_codes(&self, side: usize, contents: &mut ScannedContents) {
        let (chart, shown) = (self.charts[side], &self.shown[side]);
        let data = &chart.content.properties.data;
        let runs = data.properties().into_iter().flat_map(|name| data.runs(name)).map(|(range, _)| range);
        let known = CodeRange::merged(runs);
        let has_value = |code: &CodePoint| {
            CodeRange::single(*code).overlaps_any(&known)
                || data.aliases(*code).next().is_some()
                || tints(chart, *code).next().is_some()
        };
        for code in shown.iter().flat_map(|range| range.codes()).filter(has_value) {
            contents.characters.entry(code).or_default();
        }
    }

    /// What differs between the character at `code` and its old self.
    pub fn compare(&self, code: CodePoint, renumbering: &Renumbering) -> Vec<PropertyChange> {
        let is_shown = |side: usize, code| CodeRange::single(code).overlaps_any(&self.shown[side]);
        let Some(source) = renumbering.source(code).filter(|source| is_shown(0, *source) && is_shown(1, code)) else {
            return Vec::new();
        };
        let [old, new] = self.charts.map(|chart| &*chart.content.properties);
        let (sides, mut changes) = ([(old, source), (new, code)], Vec::new());
        let mut add = |property: &str, subject, [old, new]: [Option<String>; 2]| {
            // A value may be a code, which follows its character.
            let is_respelt = || old.as_ref().zip(new.as_ref()).is_some_and(|(a, b)| is_same_value(property, a, b));
            if old != new && !is_respelt() && old.as_deref().map(|value| renumbering.text(value)) != new {
                changes.push(PropertyChange { property: property.into(), old, new, subject });
            }
        };
        let is_standard =
            sides.iter().all(|(properties, code)| !properties.draft_names.contains_key(code)) && source == code;
        for &(name, subject) in &self.names {
            let [a, b] = sides.map(|(properties, code)| properties.data.get(name, code));
            // A name that only one side's data repeats is still in the other side's list.
            if a != b && (name != "na" || a.and(b).is_some()) {
                add(name, subject, sides.map(|(properties, code)| other_value(properties, name, code)));
            }
        }
        for &property in Property::ALL {
            let [a, b] = sides.map(|(properties, code)| property.in_data(&properties.data, code));
            if is_standard && a == b {
                continue;
            }
            let values = sides.map(|(properties, code)| {
                let value = properties.get(property, code)?.replace('#', &code.to_string());
                let value = property.spelt(&value).unwrap_or(value);
                (!property.is_mapping() || value != code.to_string()).then_some(value)
            });
            if !values.iter().flatten().all(|value| property.is_default(value)) {
                add(property.short(), Subject::Property, values);
            }
        }
        add(
            "like",
            Subject::Property,
            sides.map(|(properties, code)| properties.derived.get("like", code).map(Into::into)),
        );
        let declared = sides.map(|(properties, code)| properties.project.get("mark", code).map(Into::into));
        add("mark", Subject::Property, declared);
        let aliases = sides.map(|(properties, code)| {
            joined(properties.data.aliases(code).map(|(kind, alias)| format!("{alias} ({kind})")).collect())
        });
        add("Name_Alias", Subject::Property, aliases);
        let sides = [(self.charts[0], source), (self.charts[1], code)];
        let [a, b] = sides.map(|(chart, code)| tints(chart, code).map(|highlight| highlight.colour));
        if !a.eq(b) {
            let describe = |Highlight { label, colour: Colour([red, green, blue]), .. }: &Highlight| {
                format!("{label} (#{red:02X}{green:02X}{blue:02X})")
            };
            add("tint", Subject::Tint, sides.map(|(chart, code)| joined(tints(chart, code).map(describe).collect())));
        }
        changes
    }
}

fn joined(values: Vec<String>) -> Option<String> {
    (!values.is_empty()).then(|| values.join(", "))
}

fn tints(chart: &LoadedChart, code: CodePoint) -> impl Iterator<Item = &Highlight> {
    chart.design.highlights.iter().filter(move |highlight| highlight.overlaps(CodeRange::single(code)))
}

/// The value from the data, or else from the standard. "No" and "no value" are alike.
fn other_value(properties: &Properties, name: &str, code: CodePoint) -> Option<String> {
    match is_tagged_property(name) {
        true => properties.data.get(name, code).filter(|value| is_value(value)).map(Into::into),
        false => properties.printed(name, code).filter(|value| value != "N"),
    }
}
