//! Reads the data of large scripts: files in Unihan's format, and its files of one property each.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::property_files::data_lines;
use crate::{
    document::{Diagnostic, Located, Rule, SourceLocation},
    error::{Error, Result},
    read::{collected::Collected, text::Source},
    unicode::{CodeRange, Database, SourceProperty, is_tagged_property, parse_in_full, unicode_block},
};

/// The property of a file such as `kIRG_MSource.txt`, whose lines have only a code and a value.
fn only_property(source: &Source) -> Option<&str> {
    let stem = source.name.rsplit(['/', '\\']).next()?.split(['.', '-', ' ']).next()?;
    Some(stem).filter(|stem| is_tagged_property(stem) && !has_three_fields(source))
}

fn has_three_fields(source: &Source) -> bool {
    let names_property = |line: &str| line.split_whitespace().nth(1).is_some_and(is_tagged_property);
    data_lines(source).next().is_some_and(|(_, line)| line.starts_with("U+") && names_property(line))
}

pub(crate) fn is_unihan(source: &Source) -> bool {
    // A names list may have such a file name by chance, but it would have a header.
    has_three_fields(source)
        || (only_property(source).is_some() && !source.line_texts().any(|line| line.starts_with('@')))
}

pub(crate) fn read_unihan(source: &Source, collected: &mut Collected) {
    // Another file may overrule this one, but this one must not contradict itself.
    let (only, mut data) = (only_property(source), Database::default());
    let (mut ranges, mut uses) = (Vec::new(), FxHashMap::<&str, (usize, SourceLocation)>::default());
    for (location, line) in data_lines(source) {
        let Some((codes, property, value)) = fields_of_line(line, only) else {
            let form = if only.is_some() { "4E00<tab>value" } else { "U+4E00<tab>kProperty<tab>value" };
            collected.report(Rule::Syntax, &location, format!("write this line as `{form}`"));
            continue;
        };
        if let Some(earlier) = data.get(property, codes.first).filter(|earlier| *earlier != value.trim()) {
            let message = format!(
                "{} already has the {property} `{earlier}`, which this line replaces; to keep both, write them on one line with a space between them",
                codes.first
            );
            collected.report(Rule::DuplicateCode, &location, message);
        }
        data.set(property, codes, value.trim());
        uses.entry(property).or_insert_with(|| (0, location.clone())).0 += 1;
        if ranges.last().is_none_or(|(last, _)| *last != codes) {
            ranges.push((codes, location));
        }
    }
    collected.diagnostics.extend(misspelt_properties(&uses));
    collected.mentioned.push((source.name.clone(), CodeRange::merged(ranges.iter().map(|(codes, _)| *codes))));
    note_ranges(ranges, collected);
    collected.data.override_with(data);
}

/// Reports each property that looks like a slip for one that the chart prints. `uses` has its count and its first line.
fn misspelt_properties(uses: &FxHashMap<&str, (usize, SourceLocation)>) -> Vec<Diagnostic> {
    let mut sources = Vec::from_iter(uses.keys().filter_map(|name| SourceProperty::parse(name)));
    sources.sort_by_key(|source| (Reverse(uses[source.property].0), source.property));
    let is_near = |a: &str, b: &str| strsim::osa_distance(&a.to_lowercase(), &b.to_lowercase()) <= 1;
    let strokes = sources.iter().map(|source| format!("k{}_RSUnicode", source.script)).chain(["kRSUnicode".into()]);
    let printed = Vec::from_iter(sources.iter().map(|source| source.property.to_owned()).chain(strokes));
    let meant = |name: &str| match SourceProperty::parse(name) {
        // The names of two sources may well differ in one letter, but not those of two scripts.
        Some(own) => {
            let mut commoner = sources.iter().take_while(|other| other.property != name);
            let other = commoner.find(|other| other.script != own.script && is_near(other.script, own.script))?;
            Some(name.replacen(own.script, other.script, 1))
        }
        None if name == "kRSTUnicode" || printed.iter().any(|own| own == name) => None,
        None => printed.iter().find(|own| is_near(own, name)).cloned(),
    };
    let report = |(name, (_, location)): (&&str, &(usize, SourceLocation))| {
        let message = format!("{name} looks like a typing mistake; did you mean {}?", meant(name)?);
        Some(Diagnostic::new(Rule::UnknownProperty, location, message))
    };
    let mut findings = Vec::from_iter(uses.iter().filter_map(report));
    findings.sort_by_key(|found| found.line);
    findings
}

/// A line may give a whole range, so a small file could ask for an endless chart.
pub(crate) fn check_source_limits(file: &str, data: &Database) -> Result<()> {
    const MAX_SOURCES: usize = 100;
    const MAX_REFERENCES: usize = 2_000_000;
    let sources = Vec::from_iter(data.properties().into_iter().filter(|name| SourceProperty::parse(name).is_some()));
    let runs = sources.iter().flat_map(|source| data.runs(source)).filter(|(_, reference)| !reference.is_empty());
    let limit = if sources.len() > MAX_SOURCES {
        format!("{MAX_SOURCES} sources")
    } else if runs.map(|(codes, _)| codes.count()).sum::<usize>() > MAX_REFERENCES {
        format!("{MAX_REFERENCES} references to sources")
    } else {
        return Ok(());
    };
    Err(Error::limit(format!("{file}: this has more than the limit of {limit}; chart it in parts")))
}

/// The slice of a line that has its codes, and the rest of the line.
pub(crate) fn split_codes(line: &str) -> Option<(&str, &str)> {
    line.split_once(['\t', ' ', ';'])
}

fn fields_of_line<'a>(line: &'a str, only: Option<&'a str>) -> Option<(CodeRange, &'a str, &'a str)> {
    let (codes, rest) = split_codes(line)?;
    let (property, value) = match only {
        Some(property) => (property, rest.trim_start().trim_start_matches(';')),
        None => rest.split_once(['\t', ' ']).filter(|(property, _)| is_tagged_property(property))?,
    };
    Some((parse_in_full(codes).ok()?, property, value))
}

/// Records the ranges of the characters, so that a file that is the only input still gives blocks.
pub(super) fn note_ranges(mut ranges: Vec<(CodeRange, SourceLocation)>, collected: &mut Collected) {
    /// Proposed characters that are further apart than this get separate blocks.
    const MAX_GAP: i32 = 128;
    ranges.sort_by_key(|(codes, _)| codes.first);
    for (codes, location) in ranges {
        let continues = |last: CodeRange| match unicode_block(last.first) {
            Some((block, _)) => block.contains(codes.last),
            None => last.last.step(MAX_GAP) >= codes.first && unicode_block(codes.first).is_none(),
        };
        let Collected { unnamed_ranges, block_names, .. } = collected;
        match unnamed_ranges.last_mut().map(|last| &mut last.value.0) {
            Some(last) if last.first <= codes.first && continues(*last) => last.last = last.last.max(codes.last),
            _ => unnamed_ranges.push(Located { value: (codes, block_names.ideographs.clone()), location }),
        }
    }
}
