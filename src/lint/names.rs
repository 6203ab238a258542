//! The form of names, and whether they and their codes are free.

use rustc_hash::FxHashMap;

use super::context::{Lint, loose_name};
use crate::{
    document::{Annotation, Block, Entry, EntryKind, Rule, SourceLocation},
    unicode::CodePoint,
};

/// An entry's name and formal aliases, which share one namespace.
fn names_of(entry: &Entry) -> impl Iterator<Item = (&str, &SourceLocation)> {
    let aliases = entry.annotations.iter().filter_map(|annotation| match &annotation.value {
        Annotation::FormalAlias(alias) => Some((alias.as_str(), &annotation.location)),
        _ => None,
    });
    Some((entry.name.as_str(), &entry.location)).filter(|_| !entry.name.starts_with('<')).into_iter().chain(aliases)
}

pub(crate) fn check(lint: &mut Lint, blocks: &[Block]) {
    let mut taken: FxHashMap<String, (CodePoint, &str)> = FxHashMap::default();
    for entry in lint
        .base
        .iter()
        .flat_map(|base| base.entries())
        .filter(|entry| !entry.code.is_standard() && lint.document.entry(entry.code).is_none())
    {
        taken.extend(names_of(entry).map(|(name, _)| (loose_name(name), (entry.code, name))));
    }
    let is_translated = lint.properties.is_translated;
    for entry in blocks.iter().flat_map(Block::entries).filter(|entry| entry.kind != EntryKind::Reserved) {
        let standard = entry.code.standard_name();
        // The standard's own names are sound, and others are checked against them.
        let is_standard = |name: &str| standard.as_deref() == Some(name);
        if !is_translated && entry.kind == EntryKind::Character && !is_standard(&entry.name) {
            assignment(lint, entry, standard.as_deref());
        }
        let mut own = FxHashMap::default();
        for (name, location) in names_of(entry) {
            if let Some(other) = (!entry.annotations.is_empty()).then(|| own.insert(loose_name(name), name)).flatten() {
                lint.report(
                    Rule::DuplicateName,
                    location,
                    format!("{name} is the same as this character's name {other} under loose matching; remove it"),
                );
            } else if !is_standard(name) {
                if let Some(problem) = syntax_problem(name, is_translated) {
                    lint.report(Rule::NameSyntax, location, format!("{name} {problem}"));
                }
                let earlier =
                    taken.insert(loose_name(name), (entry.code, name)).filter(|(code, _)| *code != entry.code);
                // A draft whose code has been taken has had its warning; it is likely older than the standard.
                let is_outdated = entry.code.is_standard() && name == entry.name && lint.base.is_none();
                let holder = earlier
                    .map(|(code, other)| (code, other.to_owned()))
                    .or_else(|| encoded(lint, name, entry.code).filter(|_| !is_outdated));
                if let Some((code, other)) = holder {
                    let likeness = if other == name {
                        "is already the name of".into()
                    } else {
                        format!("matches {other}, the name of")
                    };
                    let rule = if is_translated { Rule::TranslatedName } else { Rule::DuplicateName };
                    lint.report(
                        rule,
                        location,
                        format!("{name} {likeness} {code}; names must differ in more than spaces and hyphens"),
                    );
                }
            }
        }
    }
}

/// The other encoded character that has this name or formal alias.
fn encoded(lint: &Lint, name: &str, own: CodePoint) -> Option<(CodePoint, String)> {
    let code = CodePoint::named(name).filter(|_| !lint.properties.is_translated)?;
    // An old base sets the clock back: what it lacks was not yet encoded.
    let is_encoded = lint.base.is_none_or(|base| base.has_character(code));
    let standard = code.standard_name().filter(|standard| loose_name(standard) == loose_name(name));
    (code != own && is_encoded).then(|| (code, standard.unwrap_or_else(|| name.into())))
}

fn assignment(lint: &mut Lint, entry: &Entry, standard: Option<&str>) {
    let holder = match lint.base {
        Some(base) if !base.has_character(entry.code) => None,
        Some(base) => base.entry(entry.code).map(|old| old.name.as_str()).or(standard),
        None => standard.or((entry.code.is_control()).then_some("a control character")),
    };
    if let Some(name) = holder.filter(|name| !name.eq_ignore_ascii_case(&entry.name)) {
        let other = encoded(lint, &entry.name, entry.code)
            .map(|(code, _)| format!(", and {} is {code}", entry.name))
            .unwrap_or_default();
        lint.report(
            Rule::CodeAssigned,
            &entry.location,
            format!("{} is already assigned to {name}{other}; choose a free code, or correct the name", entry.code),
        );
    }
}

fn syntax_problem(name: &str, is_translated: bool) -> Option<String> {
    if is_translated {
        return name.contains("  ").then(|| "has a doubled space; remove one".into());
    }
    if let Some(stray) = name.chars().find(|c| !matches!(c, 'A'..='Z' | '0'..='9' | ' ' | '-')) {
        let advice = if stray.is_ascii_lowercase() {
            "write it in capitals"
        } else if matches!(stray, '\t' | ';') {
            "put what follows the name on a line of its own"
        } else {
            "use only A-Z, digits, spaces and hyphens"
        };
        return Some(format!("has `{stray}` ({}); {advice}", CodePoint::from(stray)));
    }
    let problem = if name.split(' ').any(|word| word.starts_with(|c: char| c.is_ascii_digit())) {
        "has a word that starts with a digit; spell the number out, or join it on with a hyphen"
    } else if name.starts_with('-') || name.ends_with('-') {
        "starts or ends with a hyphen; remove it"
    } else if ["  ", "--", " - ", "- -"].iter().any(|pair| name.contains(pair)) {
        "has a doubled space or hyphen, or a hyphen on its own; remove it"
    } else {
        return None;
    };
    Some(problem.into())
}
