//! Reads the UCD text files that give properties but no names, such as Scripts.txt.

use super::records::{ALIAS, DO_NOT_EMIT, PROVISIONAL_SEQUENCE, SEQUENCE, is_record, read_record};
use crate::{
    document::{Located, Rule, Selector, SourceLocation, Variation},
    read::{collected::Collected, text::Source},
    unicode::{
        CodePoint, CodeRange, DataLine, Property, Scope, Sequence, is_known_property, long_name, parse_in_full,
        short_name, unknown_property,
    },
};

pub(crate) const VARIANTS: &str = "variants";
/// Starts a remark that takes a line of the standard's file away. The formats have no other way to say that.
pub(crate) const REMOVAL: &str = "# remove: ";

/// Each file name with the property that the file gives. An empty property means that each line names a binary one.
pub(crate) const PROPERTY_FILES: [(&str, &str); 21] = [
    ("DerivedAge", "age"),
    ("Scripts", "sc"),
    ("ScriptExtensions", "scx"),
    ("EastAsianWidth", "ea"),
    ("LineBreak", "lb"),
    ("IndicSyllabicCategory", "InSC"),
    // The name up to Unicode 7.0.
    ("IndicMatraCategory", "InPC"),
    ("IndicPositionalCategory", "InPC"),
    ("VerticalOrientation", "vo"),
    ("ArabicShaping", "jt"),
    ("BidiMirroring", "bmg"),
    ("BidiBrackets", "bpb"),
    ("CaseFolding", "scf"),
    ("CompositionExclusions", "CE"),
    ("NameAliases", ALIAS),
    ("NamedSequences", SEQUENCE),
    ("NamedSequencesProv", PROVISIONAL_SEQUENCE),
    ("DoNotEmit", DO_NOT_EMIT),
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
    let is_code = |word: &str| CodePoint::from_standard_hex(word).is_some();
    let fits = |property: &str, (fields, has_comment): &(Vec<&str>, bool)| match (property, &fields[..]) {
        (ALIAS | SEQUENCE | DO_NOT_EMIT, _) => is_record(property, fields),
        (VARIANTS, [codes, _, _]) => codes.parse::<Sequence>().is_ok_and(|codes| codes.0.len() == 2),
        (_, [codes, ..]) if parse_in_full::<CodeRange>(codes).is_err() => false,
        ("jt", [_, _, kind, _]) => is_exactly(Property::JoiningType, kind),
        ("bmg", [_, other]) | ("bpb", [_, other, "o" | "c"]) => is_code(other),
        ("scf", [_, "C" | "F" | "S" | "T", codes] | [_, "C" | "F" | "S" | "T", codes, ""]) => {
            codes.split(' ').all(is_code)
        }
        ("CE", [_]) => *has_comment,
        // A block may have a name such as Emoji.
        ("", [codes, name]) => {
            short_name(name).is_some_and(|short| long_name(short) == *name)
                && (!codes.contains("..") || name.contains('_') || ["Diacritic", "Extender"].contains(name))
        }
        // A few scripts, such as Thai, have one name for both forms.
        ("scx", [_, names]) => {
            let is_short = |name: &str| name.len() == 4 && is_exactly(Property::ScriptExtensions, name);
            names.split(' ').all(is_short) && names.split(' ').any(|name| !is_exactly(Property::Script, name))
        }
        // A block's name looks like a script's, but a block has a range and no comment.
        ("sc", [codes, name]) => {
            (*has_comment || !codes.contains(".."))
                && is_exactly(Property::Script, name)
                && name.contains(char::is_lowercase)
        }
        ("lb" | "InSC" | "InPC" | "ea" | "vo", [_, value]) => {
            Property::with_short_name(property).is_some_and(|own| is_exactly(own, value))
        }
        _ => false,
    };
    let is_likely = |property: &&str| lines.iter().filter(|line| fits(property, line)).count() * 3 > lines.len() * 2;
    let of_one_value = ["lb", "InSC", "InPC", "ea", "vo", "jt", "bmg", "bpb", "scf", "CE", ""];
    of_one_value.into_iter().chain([ALIAS, SEQUENCE, DO_NOT_EMIT, VARIANTS, "scx", "sc"]).find(is_likely)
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
    for (location, line) in source.lines().filter_map(|(location, line)| Some((location, line.strip_prefix(REMOVAL)?)))
    {
        let fields = fields_of(line);
        let name = if property.is_empty() { fields.get(1).copied().unwrap_or_default() } else { property };
        let removed = Property::named(name).or((name == "Other_Alphabetic").then_some(Property::Alphabetic));
        if let Some((range, removed)) = fields[0].parse().ok().zip(removed) {
            collected.state(removed.short(), range, removed.default_value(), &location);
        }
    }
    // Some of the standard's files are too short to be told by their length.
    let heading = source.text.strip_prefix("# ").and_then(|text| text.lines().next()?.split_once('-'));
    if heading.is_some_and(|(stem, version)| {
        PROPERTY_FILES.iter().any(|(own, _)| *own == stem) && version.starts_with(|c: char| c.is_ascii_digit())
    }) {
        collected.data.take_as_standard();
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
    } else if [ALIAS, SEQUENCE, PROVISIONAL_SEQUENCE, DO_NOT_EMIT].contains(&property) {
        return read_record(property, fields, location, collected);
    }
    let range = fields.first().and_then(|codes| codes.parse::<CodeRange>().ok());
    match (property, range, fields) {
        ("jt", Some(range), [_, _, kind, group]) => {
            collected.state("jt", range, kind, location);
            // Up to Unicode 4.0, the default had no name.
            collected.state("jg", range, if *group == "<no shaping>" { "No_Joining_Group" } else { group }, location);
        }
        ("jt", ..) => return Err("CODE; NAME; D; No_Joining_Group"),
        ("bpb", Some(range), [_, other, kind]) => {
            collected.state("bpb", range, other, location);
            collected.state("bpt", range, kind, location);
        }
        ("bpb", ..) => return Err("CODE; OTHER CODE; o"),
        ("CE", Some(range), [_] | [_, ""]) => collected.state("CE", range, "Y", location),
        ("CE", ..) => return Err("CODE"),
        ("scf", Some(range), [_, "C" | "S", folded, ..]) => collected.state("scf", range, folded, location),
        ("scf", Some(range), [_, "F", folded, ..]) => collected.state("cf", range, folded, location),
        // The standard has these for the two Turkish letters I.
        ("scf", Some(range), [_, "T" | "I", ..]) if range.first.is_encoded() => {}
        ("scf", ..) => return Err("CODE; C; FOLDED CODE;"),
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
