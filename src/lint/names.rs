//! Checks the syntax of character names, and that names and codes are not already in use.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::context::Lint;
use crate::{
    document::{Annotation, Block, Entry, EntryKind, Rule, SourceLocation},
    read::ALIAS,
    unicode::{CodePoint, Scope, loose_name},
};

/// An entry's name and formal aliases, which share one namespace.
fn names_of(entry: &Entry) -> impl Iterator<Item = (&str, &SourceLocation)> {
    let aliases = entry.annotations.iter().filter_map(|annotation| match &annotation.value {
        Annotation::FormalAlias(alias) => Some((alias.as_str(), &annotation.location)),
        _ => None,
    });
    Some((entry.name.as_str(), &entry.location)).filter(|_| !entry.name.starts_with('<')).into_iter().chain(aliases)
}

pub(crate) fn check<'a>(lint: &mut Lint<'a>, blocks: &'a [Block]) {
    let mut taken: FxHashMap<String, (CodePoint, &str)> = FxHashMap::default();
    let in_base = lint.base.into_iter().flat_map(|base| base.entries());
    for entry in in_base.filter(|entry| !entry.code.is_encoded() && lint.document.entry(entry.code).is_none()) {
        taken.extend(names_of(entry).map(|(name, _)| (loose_name(name), (entry.code, name))));
    }
    let is_translated = lint.properties.is_translated;
    for entry in blocks.iter().flat_map(Block::entries).filter(|entry| entry.kind != EntryKind::Reserved) {
        let standard = entry.code.standard_name();
        // The standard's own names are valid, so only other names are checked.
        let is_encoded = |name: &str| standard.as_deref() == Some(name);
        if !is_translated && entry.kind == EntryKind::Character && !is_encoded(&entry.name) {
            check_code_is_free(lint, entry, standard.as_deref());
        }
        let mut entry_names = FxHashMap::default();
        for (name, location) in names_of(entry) {
            if !entry.annotations.is_empty()
                && let Some(other) = entry_names.insert(loose_name(name), name)
            {
                let message = format!(
                    "{name} is the same as this character's name {other} if spaces and hyphens are ignored; remove it"
                );
                lint.report(Rule::DuplicateName, location, message);
            } else if !is_encoded(name) {
                if let Some(problem) = syntax_problem(name, is_translated) {
                    lint.report(Rule::NameSyntax, location, format!("{name} {problem}"));
                }
                let earlier =
                    taken.insert(loose_name(name), (entry.code, name)).filter(|(code, _)| *code != entry.code);
                // A draft at an assigned code already gets a warning for that. It is probably older than the standard,
                // so its name is not also reported as a duplicate.
                let is_outdated = entry.code.is_encoded() && name == entry.name && lint.base.is_none();
                let existing = earlier
                    .map(|(code, other)| (code, other.to_owned()))
                    .or_else(|| encoded_with_name(lint, name, entry.code).filter(|_| !is_outdated));
                if let Some((code, other)) = existing {
                    let message = if other == name {
                        format!("{name} is already the name of {code}; choose another name")
                    } else {
                        format!(
                            "{name} matches {other}, the name of {code}; names must differ in more than spaces and hyphens"
                        )
                    };
                    let rule = if is_translated { Rule::TranslatedName } else { Rule::DuplicateName };
                    lint.report(rule, location, message);
                }
            }
        }
    }
    check_other_names(lint, blocks, taken);
    check_stand_in_names(lint, blocks);
}

fn check_stand_in_names(lint: &mut Lint, blocks: &[Block]) {
    let mut unnamed = blocks.iter().flat_map(Block::entries).filter(|entry| entry.has_stand_in_name());
    let Some(first) = unnamed.next() else { return };
    let others = match unnamed.count() {
        0 => String::new(),
        1 => ", and so does 1 other character".into(),
        count => format!(", and so do {count} other characters"),
    };
    let message = format!("{} has only its code for a name{others}; type a name, such as LETTER KA", first.code);
    lint.report(Rule::Unnamed, &first.location, message);
}

/// Checks the aliases and the named sequences that the author gives as data. They share the namespace of `taken`.
fn check_other_names<'a>(lint: &mut Lint<'a>, blocks: &'a [Block], mut taken: FxHashMap<String, (CodePoint, &'a str)>) {
    let properties = lint.properties;
    let lines =
        properties.data.lines.iter().filter(|line| !line.is_standard && line.scope == Scope::Property(ALIAS.into()));
    let places = BTreeMap::from_iter(lines.map(|line| (line.codes.first, SourceLocation::from(line))));
    let aliases = places
        .iter()
        .flat_map(|(code, place)| properties.new_aliases(*code).map(move |(_, alias)| (Some(*code), alias, place)));
    let is_own = |place: &SourceLocation| {
        properties.data.lines.iter().any(|line| line.file == place.file && line.line == place.line && !line.is_standard)
    };
    let sequences = blocks.iter().flat_map(|block| &block.sequences).filter(|own| is_own(&own.location));
    for (code, name, place) in aliases.chain(sequences.map(|own| (None, own.name.as_str(), &own.location))) {
        let owner = code.unwrap_or(CodePoint::MAX);
        let earlier = taken.insert(loose_name(name), (owner, name)).map(|(other, _)| other);
        let is_own_name = properties.name(owner).is_some_and(|own| loose_name(&own) == loose_name(name));
        let other = earlier.or_else(|| CodePoint::named(name)).filter(|other| Some(*other) != code || is_own_name);
        if let Some(problem) = syntax_problem(name, false) {
            lint.report(Rule::NameSyntax, place, format!("{name} {problem}"));
        } else if let Some(other) = other {
            let other = if other == CodePoint::MAX { "a named sequence".into() } else { other.to_string() };
            lint.report(
                Rule::DuplicateName,
                place,
                format!("{name} is already a name of {other}; choose another name"),
            );
        }
    }
}

/// The code and name of an encoded character, other than `except`, that has `name` as its name or formal alias.
fn encoded_with_name(lint: &Lint, name: &str, except: CodePoint) -> Option<(CodePoint, String)> {
    let code = CodePoint::named(name).filter(|_| !lint.properties.is_translated)?;
    // The base may be an older version of Unicode. A character that is not in the base counts as not yet encoded.
    let is_encoded = lint.base.is_none_or(|base| base.has_character(code));
    let standard = code.standard_name().filter(|standard| loose_name(standard) == loose_name(name));
    (code != except && is_encoded).then(|| (code, standard.unwrap_or_else(|| name.into())))
}

/// Reports `entry` if its code is already assigned to a character with another name.
fn check_code_is_free(lint: &mut Lint, entry: &Entry, standard: Option<&str>) {
    let existing = match lint.base {
        Some(base) if !base.has_character(entry.code) => None,
        Some(base) => base.entry(entry.code).map(|old| old.name.as_str()).or(standard),
        None => standard.or((entry.code.is_control()).then_some("a control character")),
    };
    if let Some(name) = existing.filter(|name| !name.eq_ignore_ascii_case(&entry.name)) {
        let other = encoded_with_name(lint, &entry.name, entry.code)
            .map(|(code, _)| format!(", and {} is {code}", entry.name))
            .unwrap_or_default();
        let message =
            format!("{} is already assigned to {name}{other}; choose a free code, or correct the name", entry.code);
        lint.report(Rule::CodeAssigned, &entry.location, message);
    }
}

fn syntax_problem(name: &str, is_translated: bool) -> Option<String> {
    if is_translated {
        return name.contains("  ").then(|| "has a doubled space; remove one".into());
    }
    if let Some(invalid) = name.chars().find(|c| !matches!(c, 'A'..='Z' | '0'..='9' | ' ' | '-')) {
        let advice = if invalid.is_ascii_lowercase() {
            "write it in capitals"
        } else if matches!(invalid, '\t' | ';') {
            "put what follows the name on a line of its own"
        } else {
            "use only A-Z, digits, spaces and hyphens"
        };
        return Some(format!("has `{invalid}` ({}); {advice}", CodePoint::from(invalid)));
    }
    let problem = if name.split(' ').any(|word| word.starts_with(|c: char| c.is_ascii_digit())) {
        "has a word that starts with a digit; spell the number out, or put a hyphen before it"
    } else if name.starts_with('-') || name.ends_with('-') {
        "starts or ends with a hyphen; remove it"
    } else if ["  ", "--", " - ", "- -"].iter().any(|pair| name.contains(pair)) {
        "has a doubled space or hyphen, or a hyphen on its own; remove it"
    } else {
        return None;
    };
    Some(problem.into())
}
