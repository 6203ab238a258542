//! Reports the changes to encoded characters that Unicode's stability policies forbid.

use super::context::Lint;
use crate::{
    derive::listed_value,
    document::{Annotation, DraftChanges, Entry, EntryKind, Located, Request, Rule, SourceLocation},
    unicode::{CodePoint, Property, Scope, standard_aliases},
};

pub(super) fn check(lint: &mut Lint, changes: &DraftChanges) {
    let is_copied = |entry: &Entry| entry.code.standard_name().is_some_and(|own| own.eq_ignore_ascii_case(&entry.name));
    let is_excerpt = !changes.is_proposal && changes.listed.iter().any(is_copied);
    // A wrong name in an excerpt asks for nothing, and has a milder finding. So has a code that it calls reserved.
    for entry in changes.listed.iter().filter(|entry| changes.is_proposal || entry.is_character()) {
        if !is_excerpt {
            check_name(lint, entry);
        }
        let is_checked =
            |own: &&Located<Annotation>| changes.is_proposal || !matches!(own.value, Annotation::Variation(_));
        entry
            .annotations
            .iter()
            .filter(is_checked)
            .for_each(|own| check_annotation(lint, entry, &own.value, &own.location));
    }
    if changes.is_proposal {
        check_properties(lint);
    }
}

/// Outside a proposal, other values may only serve a highlight, so they count as requests only where data is checked.
pub(super) fn check_properties(lint: &mut Lint) {
    let properties = lint.properties;
    for (&code, changed) in &properties.changed {
        let mut broken = Vec::from_iter(changed.iter().filter_map(|own| Some((*own, policy_of(lint, *own, code)?))));
        broken.dedup_by_key(|(_, policy)| *policy);
        for (property, policy) in broken {
            let Some(place) = lint.place_of(property, code) else { continue };
            let old = property.built_in(code).unwrap_or("none".into());
            let name = property.long().replace('_', " ");
            let message = format!(
                "the {name} of {code} is {old}, and the {policy} Stability Policy forbids this change; keep that value"
            );
            lint.report(Rule::Stability, &place, message);
        }
    }
    for line in properties.data.lines.iter().filter(|line| !line.is_standard && line.scope == Scope::Character) {
        let code = line.codes.first;
        let names = properties
            .data
            .get("na", code)
            .filter(|name| !name.is_empty() && !name.contains('#'))
            .zip(code.standard_name());
        if let Some((_, old)) = names.filter(|(new, old)| new != old && lint.document.entry(code).is_none()) {
            lint.report(Rule::Stability, &line.into(), renamed(code, &old));
        }
    }
}

fn renamed(code: CodePoint, old: &str) -> String {
    format!(
        "{code} is {old}, and the Name Stability Policy forbids a new name; choose a free code for a new character, or keep the \
         name and propose a formal alias, as in `% BETTER NAME`"
    )
}

fn check_name(lint: &mut Lint, entry: &Entry) {
    let code = entry.code;
    let in_base = lint.base.and_then(|base| base.entry(code)).map(|old| old.name.clone());
    let Some(old) = in_base.or_else(|| code.standard_name().filter(|_| !lint.properties.is_translated)) else { return };
    let message = match entry.kind {
        EntryKind::Reserved => format!(
            "{code} is {old}, and the Encoding Stability Policy forbids removing it; correct or remove this line"
        ),
        EntryKind::Character if !old.eq_ignore_ascii_case(&entry.name) => renamed(code, &old),
        _ => return,
    };
    // This says all that the milder finding does.
    lint.diagnostics.retain(|found| {
        found.code != Rule::CodeAssigned.code()
            || (found.line, found.source_name().as_str()) != (entry.location.line, &*entry.location.file)
    });
    lint.report(Rule::Stability, &entry.location, message);
}

fn is_misspelt_request(comment: &str) -> bool {
    let first = comment.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    ["remove", "delete", "replace", "change", "add"].iter().any(|word| word.eq_ignore_ascii_case(first))
}

fn check_annotation(lint: &mut Lint, entry: &Entry, annotation: &Annotation, location: &SourceLocation) {
    let code = entry.code;
    if lint.properties.is_draft(code) {
        return;
    }
    let is_published = lint
        .base
        .and_then(|base| base.entry(code))
        .is_some_and(|old| old.annotation_values().any(|own| own == annotation));
    let is_other = |property: Property| listed_value(property, entry) != property.built_in(code);
    let (what, policy) = match (annotation, annotation.request()) {
        _ if is_published => return,
        (Annotation::Comment { text, .. }, None) if is_misspelt_request(text) => {
            let message = "this line is printed as a comment; to ask for a change, write `remove: OLD TEXT` or `replace: OLD TEXT with: NEW TEXT`";
            return lint.report(Rule::UnclearComment, location, message);
        }
        // A line with `#` and no tag may only name a similar character.
        (Annotation::Compatibility(mapping), _)
            if mapping.tag.is_none() && Property::Decomposition.built_in(code).is_none() =>
        {
            return;
        }
        (Annotation::Decomposition(_) | Annotation::Compatibility(_), _)
            if is_other(Property::Decomposition) || is_other(Property::DecompositionType) =>
        {
            ("the decomposition", "Normalization")
        }
        // With a base, the line that is meant has been found and judged.
        (_, Some(Request::Remove(text) | Request::Replace(text, _))) if lint.base.is_none() => {
            let is_meant = |alias: &str| alias.eq_ignore_ascii_case(text.trim_start_matches(['%', ' ']));
            match text.starts_with(": ") {
                true => ("the decomposition", "Normalization"),
                false if standard_aliases(code).any(|(kind, alias)| kind == "correction" && is_meant(alias)) => {
                    ("a formal alias", "Formal Name Alias")
                }
                false => return,
            }
        }
        (Annotation::Variation(own), _) if lint.base.is_none() && own.is_published() => {
            let message = format!(
                "the standard has the sequence {} already, so it is not exported; use another selector for a new one",
                own.printed_codes()
            );
            return lint.report(Rule::UnusualValue, location, message);
        }
        _ => return,
    };
    let message =
        format!("this would change {what} of {code}, which the {policy} Stability Policy forbids; remove this line");
    lint.report(Rule::Stability, location, message);
}

/// The policy that forbids the new value of `property`.
fn policy_of(lint: &Lint, property: Property, code: CodePoint) -> Option<&'static str> {
    use Property::*;
    let (new, old) = (lint.properties.get_or_default(property, code), property.built_in(code));
    let now = |property| lint.properties.get_or_default(property, code);
    let starts_identifier = |category: &str| category.starts_with('L') || category == "Nl";
    let is_in_identifier = |category: &str| starts_identifier(category) || ["Mn", "Mc", "Nd", "Pc"].contains(&category);
    match property {
        CombiningClass | Decomposition | DecompositionType | Exclusion => Some("Normalization"),
        Uppercase | Lowercase if old.is_some() || CodePoint::from_hex(&new).is_some_and(CodePoint::is_encoded) => {
            Some("Case Pair")
        }
        Folding | FullFolding => Some("Case Folding"),
        PatternSyntax | PatternWhiteSpace | Noncharacter => Some("Property Value"),
        OtherIdStart | OtherIdContinue if new == "N" => Some("Identifier"),
        Category => match old?.as_str() {
            old if [old, &new].iter().any(|own| ["Cc", "Co", "Cs", "Cn"].contains(own)) => Some("Property Value"),
            _ if now(OtherIdStart) == "Y" || now(PatternSyntax) == "Y" => None,
            old if starts_identifier(old) && !starts_identifier(&new) => Some("Identifier"),
            old if is_in_identifier(old) && !is_in_identifier(&new) && now(OtherIdContinue) != "Y" => {
                Some("Identifier")
            }
            _ => None,
        },
        _ => None,
    }
}
