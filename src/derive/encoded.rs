//! Finds how a draft changes the properties of encoded characters.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    document::Entry,
    unicode::{Age, CodePoint, CodeRange, Properties, Property, Sequence, is_built_in_value},
};

/// Gives encoded characters the values that the project sets and those that follow from the proposed characters, and
/// fills `Properties::changed`. `listed` holds the draft's entries for encoded characters.
pub(crate) fn record_changes(properties: &mut Properties, listed: &[Entry]) {
    let listed = BTreeSet::from_iter(listed.iter().map(|entry| entry.code).filter(|code| !properties.is_draft(*code)));
    let mut candidates = BTreeSet::new();
    for (code, property, value) in set_by_project(properties, &listed) {
        properties.derived.set(property.short(), CodeRange::single(code), &value);
        properties.stated.set(property.short(), CodeRange::single(code), &value);
        candidates.insert((code, property));
    }
    for &property in Property::ALL {
        let names = [property.short()].into_iter().chain((property == Property::Alphabetic).then_some("OAlpha"));
        let own = names.flat_map(|name| properties.data.own_runs(name)).flat_map(|(range, _)| range.codes());
        // A copy of the standard's file may be of another version, so it speaks only of the characters that are listed.
        let in_copy = listed.iter().copied().filter(|code| properties.given(property, *code).is_some());
        candidates.extend(own.filter(|code| !properties.is_draft(*code)).chain(in_copy).map(|code| (code, property)));
    }
    for (code, property, value) in implied(properties) {
        properties.derived.set(property.short(), CodeRange::single(code), &value);
        candidates.insert((code, property));
    }
    let mut changed: BTreeMap<CodePoint, Vec<Property>> = BTreeMap::new();
    for (code, property) in candidates.into_iter().filter(|(code, property)| differs(properties, *code, *property)) {
        changed.entry(code).or_default().push(property);
    }
    properties.changed = changed;
}

fn differs(properties: &Properties, code: CodePoint, property: Property) -> bool {
    let value = properties.get_or_default(property, code);
    // The files have several ways to say that a character maps to itself, or has the script alone.
    let is_same = match property {
        Property::Titlecase if value == "#" => {
            let title = property.built_in(code);
            title.is_none() || title == Some(code.to_string()) || title == properties.get(Property::Uppercase, code)
        }
        Property::ScriptExtensions if property.is_default(&value) => property
            .built_in(code)
            .is_none_or(|own| property.spelt(&properties.get_or_default(Property::Script, code)) == Ok(own)),
        _ => property.is_mapping() && value == code.to_string() && property.built_in(code).is_none(),
    };
    // A line from before the character got its partner asks for nothing.
    let is_older = value == "#"
        && properties.stated.get(property.short(), code).is_none()
        && [Property::Uppercase, Property::Lowercase, Property::Titlecase].contains(&property)
        && property
            .built_in(code)
            .and_then(|own| CodePoint::from_hex(&own))
            .is_some_and(|own| Age::of(own) > Age::of(code));
    !is_same && !is_older && is_built_in_value(property.short(), code, &value) == Some(false)
}

/// A table that also covers proposed characters is meant for those alone. Data comes before a table.
fn set_by_project(properties: &Properties, listed: &BTreeSet<CodePoint>) -> Vec<(CodePoint, Property, String)> {
    let (project, drafts) = (&properties.project, BTreeSet::from_iter(properties.draft_names.keys()));
    let value = |code: CodePoint, property: Property| {
        let codes = project.line_of(property.short(), code)?.codes;
        let is_free = drafts.range(codes.first..=codes.last).next().is_none()
            && properties.in_own_data(property.short(), code).is_none();
        Some((code, property, project.get(property.short(), code).filter(|_| is_free)?.to_owned()))
    };
    listed.iter().flat_map(|code| Property::ALL.iter().filter_map(|property| value(*code, *property))).collect()
}

/// An encoded character points back to its new partner, unless it has one or the author has given its line.
fn implied(properties: &Properties) -> Vec<(CodePoint, Property, String)> {
    use Property::*;
    const ANSWERS: [(Property, &[Property]); 4] = [
        (Uppercase, &[Lowercase]),
        (Lowercase, &[Uppercase, Titlecase]),
        (MirroringGlyph, &[MirroringGlyph]),
        (PairedBracket, &[PairedBracket]),
    ];
    let mut all = Vec::new();
    let is_open = |property: Property, code: CodePoint| {
        !properties.is_draft(code)
            && property.is_default(&properties.get_or_default(property, code))
            && properties.in_own_data(property.short(), code).is_none()
    };
    for code in properties.draft_codes().into_iter().filter(|code| !code.is_encoded()) {
        for (property, answers) in ANSWERS {
            let partner = properties.get(property, code).and_then(|value| CodePoint::from_hex(&value));
            let Some(partner) = partner.filter(|partner| is_open(answers[0], *partner)) else { continue };
            all.extend(answers.iter().map(|answer| (partner, *answer, code.to_string())));
        }
        let is_canonical = properties.get(DecompositionType, code).is_some_and(|kind| kind == "can");
        let parts = properties
            .get(Decomposition, code)
            .filter(|_| is_canonical)
            .and_then(|codes| codes.parse::<Sequence>().ok());
        let second = parts.and_then(|parts| parts.0.get(1).copied());
        let second = second
            .filter(|part| properties.get_or_default(Category, *part) == "Mc" && is_open(OtherGraphemeExtend, *part));
        all.extend(second.map(|part| (part, OtherGraphemeExtend, "Y".into())));
    }
    all
}
