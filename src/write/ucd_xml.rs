//! Writes a document as flat UCD XML.

use super::{
    character::{PropertyLookup, decomposition, is_assigned},
    escape::escape_xml,
};
use crate::{
    document::{Annotation, Block, Entry, EntryKind, Mapping, NamedSequence, Selector},
    unicode::{CodePoint, CodeRange, Database, decomposition_type, name_in_range, standard_aliases},
};

/// The properties that are written for every character. Others are written only if the data has them.
const ALWAYS_WRITTEN: [&str; 4] = ["gc", "ccc", "bc", "Bidi_M"];
/// The properties that are not copied from the data, because the entry or its block supplies them.
const FROM_THE_ENTRY: [&str; 4] = ["na", "dt", "dm", "range"];

/// Gives the attributes for the properties of a character.
type Attributes<'a> = &'a dyn Fn(CodePoint) -> String;

pub(crate) fn ucd_xml(title: Option<&str>, blocks: &[Block], data: &Database, property: PropertyLookup) -> String {
    let namespaces: String =
        data.namespaces.iter().map(|(prefix, name)| format!(" xmlns:{prefix}=\"{}\"", escape_xml(name))).collect();
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ucd xmlns=\"http://www.unicode.org/ns/2003/ucd/1.0\"{namespaces}>\n"
    );
    xml.extend(title.map(|title| format!("  <description>{}</description>\n", escape_xml(title))));
    let is_writable = |name: &&str| {
        let has_known_prefix =
            name.split_once(':').is_none_or(|(prefix, _)| prefix == "xml" || data.namespaces.contains_key(prefix));
        // The UCD's text files give some properties by long names, which the schema does not have.
        has_known_prefix && !data.is_long_form(name) && !ALWAYS_WRITTEN.contains(name) && !FROM_THE_ENTRY.contains(name)
    };
    let names: Vec<&str> =
        ALWAYS_WRITTEN.into_iter().chain(data.properties().into_iter().filter(is_writable)).collect();
    let attributes = |code: CodePoint| {
        let value = |name: &str| match property(name, code)? {
            // UnicodeData may leave a titlecase empty that is the uppercase.
            title if name == "stc" && title.is_empty() => property("suc", code),
            value => Some(value),
        };
        names.iter().filter_map(|name| Some(attribute(name, &value(name)?))).collect::<String>()
    };
    let mut repertoire = String::new();
    for block in blocks {
        if !block.entries().any(Entry::is_character) {
            repertoire += &unnamed_elements(block, property, &attributes);
        }
        let mut entries: Vec<&Entry> = block.entries().collect();
        entries.dedup_by_key(|entry| entry.code);
        repertoire.extend(entries.into_iter().map(|entry| entry_element(entry, data, property, &attributes)));
    }
    let block = |block: &Block| {
        format!("    <block{}{}/>\n", range_attributes(block.range.whole_columns()), attribute("name", &block.name))
    };
    let sequence = |sequence: &NamedSequence| {
        format!("    <named-sequence cps=\"{}\"{}/>\n", sequence.codes, attribute("name", &sequence.name))
    };
    let sequences = |provisional: bool| {
        let all = blocks.iter().flat_map(|block| &block.sequences);
        all.filter(|own| own.is_provisional == provisional).map(sequence).collect()
    };
    let variants = blocks.iter().flat_map(Block::variations).filter_map(|variation| {
        let Selector::Code(_) = variation.selector else { return None };
        let label = attribute("desc", &variation.label);
        let context = attribute("when", variation.context.as_deref().unwrap_or_default());
        Some(format!("    <standardized-variant cps=\"{}\"{label}{context}/>\n", variation.printed_codes()))
    });
    let sections = [
        ("repertoire", repertoire),
        ("blocks", blocks.iter().map(block).collect()),
        ("named-sequences", sequences(false)),
        ("provisional-named-sequences", sequences(true)),
        ("standardized-variants", variants.collect()),
    ];
    for (element, content) in sections.iter().filter(|(_, content)| !content.is_empty()) {
        xml += &format!("  <{element}>\n{content}  </{element}>\n");
    }
    xml + "</ucd>\n"
}

fn attribute(name: &str, value: &str) -> String {
    format!(" {name}=\"{}\"", escape_xml(value))
}

fn range_attributes(range: CodeRange) -> String {
    format!(" first-cp=\"{}\" last-cp=\"{}\"", range.first, range.last)
}

fn mapping_attributes(mapping: Option<Mapping>) -> String {
    attribute("dt", mapping.as_ref().map_or("none", |mapping| decomposition_type(mapping.tag.as_deref())))
        + &attribute("dm", mapping.as_ref().map_or("#", |mapping| &mapping.text))
}

/// The name aliases of `entry`, as (type, alias). A names list gives no types, so they come from the standard.
fn aliases<'a>(entry: &'a Entry, data: &'a Database) -> Vec<(&'a str, &'a str)> {
    let standard = |text: &str| standard_aliases(entry.code).find(|(_, alias)| alias.eq_ignore_ascii_case(text.trim()));
    let mut aliases: Vec<(&str, &str)> = data.aliases(entry.code).collect();
    for annotation in entry.annotation_values() {
        let listed: Vec<(&str, &str)> = match annotation {
            Annotation::FormalAlias(alias) => vec![standard(alias).unwrap_or(("correction", alias))],
            // The names and abbreviations of controls are written as in `= LINE FEED (LF)`.
            Annotation::Alias(text) => text.split([',', '(', ')']).filter_map(standard).collect(),
            _ => continue,
        };
        for (kind, alias) in listed {
            if aliases.iter().all(|(_, known)| !known.eq_ignore_ascii_case(alias)) {
                aliases.push((kind, alias));
            }
        }
    }
    aliases
}

fn entry_element(entry: &Entry, data: &Database, property: PropertyLookup, attributes: Attributes) -> String {
    let element = match entry.kind {
        EntryKind::Reserved => return format!("    <reserved cp=\"{}\"/>\n", entry.code),
        EntryKind::Noncharacter => "noncharacter",
        EntryKind::Character | EntryKind::Control => "char",
    };
    let name = attribute("na", if entry.name.starts_with('<') { "" } else { &entry.name });
    let mapping = mapping_attributes(decomposition(entry.code, Some(entry), property));
    let aliases: String = aliases(entry, data)
        .iter()
        .map(|(kind, alias)| format!("\n      <name-alias{}{}/>", attribute("alias", alias), attribute("type", kind)))
        .collect();
    let ending = if aliases.is_empty() { "/>".into() } else { format!(">{aliases}\n    </{element}>") };
    format!("    <{element} cp=\"{}\"{name}{mapping}{}{ending}\n", entry.code, attributes(entry.code))
}

/// The characters of a block that names none. Consecutive codes with the same properties share one element.
fn unnamed_elements(block: &Block, property: PropertyLookup, attributes: Attributes) -> String {
    let mut runs: Vec<(CodeRange, String)> = Vec::new();
    for code in block.shown.codes().filter(|code| is_assigned(*code, property) && block.entry(*code).is_none()) {
        let by_rule =
            || property("range", code).map_or_else(|| code.standard_name(), |label| name_in_range(&label, code));
        let name = property("na", code).or_else(by_rule).unwrap_or_default();
        let name = name.strip_suffix(&format!("-{code}")).map_or(name.clone(), |stem| format!("{stem}-#"));
        let mapping = mapping_attributes(decomposition(code, None, property));
        let code_attributes = attribute("na", &name) + &mapping + &attributes(code);
        match runs.last_mut().filter(|(range, last)| range.last.step(1) == code && *last == code_attributes) {
            Some((range, _)) => range.last = code,
            None => runs.push((CodeRange::single(code), code_attributes)),
        }
    }
    String::from_iter(runs.into_iter().map(|(range, attributes)| {
        let codes =
            if range.count() == 1 { attribute("cp", &range.first.to_string()) } else { range_attributes(range) };
        let element = if range.first.to_char().is_some() { "char" } else { "surrogate" };
        format!("    <{element}{codes}{attributes}/>\n")
    }))
}
