//! Writes a document as flat UCD XML.

use std::fmt::Write;

use super::{
    character::{PropertyLookup, decomposition, is_assigned},
    escape::escape_xml,
};
use crate::{
    document::{Annotation, Block, Entry, EntryKind, Mapping, Selector},
    unicode::{CodePoint, CodeRange, Database, decomposition_type, name_in_range, standard_aliases},
};

/// The properties that are written for every character. Others are written only if the data has them.
const ALWAYS_WRITTEN: [&str; 4] = ["gc", "ccc", "bc", "Bidi_M"];
/// The properties that are not copied from the data, because the entry or its block supplies them.
const FROM_THE_ENTRY: [&str; 4] = ["na", "dt", "dm", "range"];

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
            write_unnamed(&mut repertoire, block, property, &attributes);
        }
        let mut entries: Vec<&Entry> = block.entries().collect();
        entries.dedup_by_key(|entry| entry.code);
        entries.into_iter().for_each(|entry| write_character(&mut repertoire, entry, data, property, &attributes));
    }
    let block = |block: &Block| {
        format!("    <block{}{}/>\n", range_attributes(block.range.whole_columns()), attribute("name", &block.name))
    };
    let sequences = |provisional: bool| {
        let all =
            blocks.iter().flat_map(|block| &block.sequences).filter(|sequence| sequence.is_provisional == provisional);
        all.map(|sequence| {
            format!(
                "    <named-sequence{}{}/>\n",
                attribute("cps", &sequence.codes.to_string()),
                attribute("name", &sequence.name)
            )
        })
        .collect()
    };
    let variants = blocks
        .iter()
        .flat_map(|block| block.entries().flat_map(Entry::variations).chain(&block.other_variations))
        .filter_map(|variation| {
            let Selector::Code(_) = variation.selector else { return None };
            let parts = [
                attribute("cps", &variation.printed_codes()),
                attribute("desc", &variation.label),
                attribute("when", variation.context.as_deref().unwrap_or_default()),
            ];
            Some(format!("    <standardized-variant{}/>\n", parts.concat()))
        });
    let sections = [
        ("repertoire", repertoire),
        ("blocks", blocks.iter().map(block).collect()),
        ("named-sequences", sequences(false)),
        ("provisional-named-sequences", sequences(true)),
        ("standardized-variants", variants.collect()),
    ];
    for (element, content) in sections.iter().filter(|(_, content)| !content.is_empty()) {
        write!(xml, "  <{element}>\n{content}  </{element}>\n").ok();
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
    for annotation in &entry.annotations {
        let listed: Vec<(&str, &str)> = match &annotation.value {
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

fn write_character(
    xml: &mut String,
    entry: &Entry,
    data: &Database,
    property: PropertyLookup,
    attributes: &dyn Fn(CodePoint) -> String,
) {
    let element = match entry.kind {
        EntryKind::Reserved => return xml.push_str(&format!("    <reserved cp=\"{}\"/>\n", entry.code)),
        EntryKind::Noncharacter => "noncharacter",
        EntryKind::Character | EntryKind::Control => "char",
    };
    let entry_attributes = [
        attribute("na", if entry.name.starts_with('<') { "" } else { &entry.name }),
        mapping_attributes(decomposition(entry.code, Some(entry), property)),
    ];
    let aliases: String = aliases(entry, data)
        .iter()
        .map(|(kind, alias)| format!("\n      <name-alias{}{}/>", attribute("alias", alias), attribute("type", kind)))
        .collect();
    let ending = if aliases.is_empty() { "/>".into() } else { format!(">{aliases}\n    </{element}>") };
    writeln!(
        xml,
        "    <{element} cp=\"{}\"{}{}{ending}",
        entry.code,
        entry_attributes.concat(),
        attributes(entry.code)
    )
    .ok();
}

/// Writes the characters of a block that names none. Consecutive codes with the same properties share one element.
fn write_unnamed(xml: &mut String, block: &Block, property: PropertyLookup, attributes: &dyn Fn(CodePoint) -> String) {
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
    for (range, attributes) in runs {
        let codes =
            if range.count() == 1 { attribute("cp", &range.first.to_string()) } else { range_attributes(range) };
        writeln!(
            xml,
            "    <{}{codes}{attributes}/>",
            if range.first.to_char().is_some() { "char" } else { "surrogate" }
        )
        .ok();
    }
}
