//! Reads the UCD text files that give properties but no names, such as Scripts.txt.

use crate::{
    document::{Located, Rule, Selector, SourceLocation, Variation},
    read::{collected::Collected, text::Source},
    unicode::{
        CodePoint, CodeRange, DataLine, Property, Scope, Sequence, is_known_property, long_name, parse_in_full,
        short_name, unknown_property,
    },
};

pub(crate) const VARIANTS: &str = "variants";

/// Each file name with the property that the file gives. An empty property means that each line names a binary one.
pub(crate) const PROPERTY_FILES: [(&str, &str); 12] = [
    ("DerivedAge", "age"),
    ("Scripts", "sc"),
    ("EastAsianWidth", "ea"),
    ("LineBreak", "lb"),
    ("IndicSyllabicCategory", "InSC"),
    // The name up to Unicode 7.0.
    ("IndicMatraCategory", "InPC"),
    ("IndicPositionalCategory", "InPC"),
    ("VerticalOrientation", "vo"),
    ("ArabicShaping", "jt"),
    ("StandardizedVariants", VARIANTS),
    ("PropList", ""),
    ("DerivedCoreProperties", ""),
];

/// The property that `source` gives, if it is like one of `PROPERTY_FILES`: by its name, its first line or its values.
pub(crate) fn property_of(source: &Source) -> Option<&'static str> {
    let file = source.name.rsplit(['/', '\\']).next().unwrap_or_default();
    let names = [file, source.text.strip_prefix("# ").unwrap_or_default()];
    let is_named =
        |stem: &str| names.iter().any(|name| name.strip_prefix(stem).is_some_and(|rest| rest.starts_with(['.', '-'])));
    let named = PROPERTY_FILES.iter().find(|(stem, _)| is_named(stem));
    named.map(|(_, property)| *property).or_else(|| property_of_values(source))
}

/// The property whose values most of the first lines have. Blocks.txt and UnicodeData lines fit none.
fn property_of_values(source: &Source) -> Option<&'static str> {
    const MAX_SAMPLE: usize = 50;
    let lines =
        Vec::from_iter(data_lines(source).take(MAX_SAMPLE).map(|(_, line)| (fields_of(line), line.contains('#'))));
    let is_exactly = |property: Property, value: &str| property.spelt(value).is_ok_and(|own| own == value);
    let fits = |property: &str, (fields, has_comment): &(Vec<&str>, bool)| match (property, &fields[..]) {
        (VARIANTS, [codes, _, _]) => codes.parse::<Sequence>().is_ok_and(|codes| codes.0.len() == 2),
        (_, [codes, ..]) if parse_in_full::<CodeRange>(codes).is_err() => false,
        ("jt", [_, _, kind, _]) => is_exactly(Property::JoiningType, kind),
        // A block may have a name such as Emoji.
        ("", [codes, name]) => {
            short_name(name).is_some_and(|short| long_name(short) == *name)
                && (!codes.contains("..") || name.contains('_') || ["Diacritic", "Extender"].contains(name))
        }
        // A block's name looks like a script's, but a block has a range and no comment.
        ("sc", [codes, name]) => {
            (*has_comment || !codes.contains(".."))
                && is_exactly(Property::Script, name)
                && name.contains(char::is_lowercase)
        }
        ("lb" | "InSC" | "InPC", [_, value]) => Property::named(property).is_some_and(|own| is_exactly(own, value)),
        _ => false,
    };
    let is_likely = |property: &&str| lines.iter().filter(|line| fits(property, line)).count() * 3 > lines.len() * 2;
    ["lb", "InSC", "InPC", "jt", "", VARIANTS, "sc"].into_iter().find(is_likely)
}

/// The fields of a line of data, as slices of it. Its remark is left out.
pub(crate) fn fields_of(line: &str) -> Vec<&str> {
    line.split('#').next().unwrap_or(line).split(';').map(str::trim).collect()
}

pub(super) fn data_lines(source: &Source) -> impl Iterator<Item = (SourceLocation, &str)> {
    let trimmed = source.lines().map(|(location, line)| (location, line.trim()));
    trimmed.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

pub(crate) fn read_property(source: &Source, property: &'static str, collected: &mut Collected) {
    collected.has_property_file = true;
    if source.text.starts_with("Property dump") {
        let message = "this file has the form of Unicode 3.0 and earlier, and was not read; give a later version";
        return collected.report(Rule::UnusedData, &SourceLocation::whole_file(&source.name), message);
    }
    collected.data.lines.push(DataLine::of_file(&source.name, Some(property)));
    for (location, line) in data_lines(source) {
        if let Err(form) = read_line(&fields_of(line), property, &location, collected) {
            collected.report(Rule::Syntax, &location, format!("write this line as `{form}`"));
        }
    }
}

/// An error is the form that the line should have.
fn read_line(
    fields: &[&str],
    property: &'static str,
    location: &SourceLocation,
    collected: &mut Collected,
) -> Result<(), &'static str> {
    if property == VARIANTS {
        const FORM: &str = "CODE SELECTOR; description; positions";
        let ([codes, label, contexts] | [codes, label, contexts, ""]) = fields else { return Err(FORM) };
        let [base, selector] = codes.parse::<Sequence>().map_err(|_| FORM)?.0[..] else { return Err(FORM) };
        let all = variations([base, selector], label, contexts);
        collected.note_line(Scope::Property(VARIANTS.into()), CodeRange::single(base), location);
        collected.unplaced_variations.extend(all.into_iter().map(|value| Located::new(value, location)));
        return Ok(());
    }
    let range = fields.first().and_then(|codes| codes.parse::<CodeRange>().ok());
    match (property, range, fields) {
        ("jt", Some(range), [_, _, kind, group]) => {
            collected.state("jt", range, kind, location);
            // Up to Unicode 4.0, the default had no name.
            collected.state("jg", range, if *group == "<no shaping>" { "No_Joining_Group" } else { group }, location);
        }
        ("jt", ..) => return Err("CODE; NAME; D; No_Joining_Group"),
        ("", Some(range), [_, name, value @ ..]) => {
            if short_name(name).is_none() && !is_known_property(name, &collected.data) {
                collected.report(Rule::UnknownProperty, location, unknown_property(name, &collected.data));
            }
            collected.state(name, range, value.first().filter(|value| !value.is_empty()).unwrap_or(&"Y"), location);
        }
        (_, Some(range), [_, value, ..]) => collected.state(property, range, value, location),
        _ => return Err("FIRST..LAST; value"),
    }
    Ok(())
}

/// The variations of one sequence: one for each joining position that `contexts` names.
pub(super) fn variations([base, selector]: [CodePoint; 2], label: &str, contexts: &str) -> Vec<Variation> {
    let mut contexts = Vec::from_iter(contexts.split_whitespace().map(|context| Some(context.into())));
    contexts.extend(contexts.is_empty().then_some(None));
    let variation = |context| Variation { base, selector: Selector::Code(selector), label: label.into(), context };
    contexts.into_iter().map(variation).collect()
}
