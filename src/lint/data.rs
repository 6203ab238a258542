//! Checks the user's property data as Unicode's reviewers would.

use std::collections::BTreeMap;

use super::{
    context::Lint,
    invariants::{Character, Data, Fault},
};
use crate::{
    document::{Block, Diagnostic, Rule, SourceLocation},
    unicode::{CodePoint, Property, Scope},
};

/// The lines that give whole characters, by code. A later line overrules an earlier one.
fn character_lines(lint: &Lint) -> BTreeMap<CodePoint, SourceLocation> {
    let lines = lint.properties.data.lines.iter().filter(|line| line.scope == Scope::Character);
    lines.map(|line| (line.codes.first, line.into())).collect()
}

/// Reports the characters that have one name in the list and another in the data.
pub(super) fn check_names(lint: &mut Lint) {
    let data = &lint.properties.data;
    let mut lines = character_lines(lint);
    let others = data.own_runs("na").map(|(codes, _)| codes.first);
    lines.extend(others.filter_map(|code| Some((code, data.line_of("na", code)?.into()))));
    for (code, location) in lines {
        let listed =
            lint.document.entry(code).filter(|entry| entry.is_character() && entry.location.file != location.file);
        if let Some((entry, name)) = listed.filter(|_| !lint.properties.is_translated).zip(lint.own_name(code))
            && !entry.name.eq_ignore_ascii_case(name)
        {
            let message = format!(
                "{code} is {name} here, and {} in the list ({}); correct one of them",
                entry.name, entry.location
            );
            lint.report(Rule::DataName, &location, message);
        }
    }
}

/// Reports the proposed characters that the data lacks.
pub(super) fn check_codes(lint: &mut Lint, blocks: &[Block]) {
    let (properties, lines) = (lint.properties, character_lines(lint));
    for block in blocks {
        let mut own_lines =
            lines.range(block.range.first..=block.range.last).filter(|(code, _)| lint.own_name(**code).is_some());
        let Some((_, SourceLocation { file, .. })) = own_lines.next() else { continue };
        let proposed = block.entries().filter(|entry| properties.draft_names.contains_key(&entry.code));
        for entry in proposed.filter(|entry| !lines.contains_key(&entry.code) && entry.location.file != *file) {
            let message = format!("{file} has no line for {}, so its properties are derived; add the line", entry.code);
            lint.report(Rule::DataCodes, &entry.location, message);
        }
    }
}

/// Checks the values of each proposed character, and of each encoded one that the author changes.
pub(super) fn check_values(lint: &mut Lint, blocks: &[Block]) {
    let properties = lint.properties;
    let mut characters = character_lines(lint);
    // In a copy of the standard's file, only a mapping to a new code is news.
    let gains_partner = |code: CodePoint| {
        let cases = [Property::Uppercase, Property::Lowercase].into_iter();
        cases.filter_map(|case| CodePoint::from_hex(properties.given(case, code)?)).any(|other| !other.is_encoded())
    };
    characters
        .retain(|code, _| properties.is_draft(*code) || properties.changed.contains_key(code) || gains_partner(*code));
    characters.retain(|code, _| !properties.is_of_standard(*code));
    for entry in blocks.iter().flat_map(Block::entries).filter(|entry| properties.draft_names.contains_key(&entry.code))
    {
        characters.entry(entry.code).or_insert_with(|| entry.location.clone());
    }
    for (code, changed) in &properties.changed {
        let place = changed.iter().find_map(|property| lint.place_of(*property, *code));
        place.into_iter().for_each(|place| _ = characters.entry(*code).or_insert(place));
    }
    let (data, mut broken_run) = (Data::new(lint, characters.keys().copied()), None);
    let mut findings = Vec::new();
    for (&code, location) in &characters {
        let character = Character { data: &data, code };
        let mut faults = character.faults();
        // One finding serves the digits of one column.
        if let Some(fault) = character.run_of_ten().filter(|_| broken_run != Some(code.column_start())) {
            broken_run = Some(code.column_start());
            faults.push(fault);
        }
        for Fault { rule, property, message } in faults {
            findings.push(Diagnostic::new(rule, &lint.place_of(property, code).unwrap_or(location.clone()), message));
        }
    }
    lint.diagnostics.extend(findings);
}
