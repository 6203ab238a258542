//! Writes a document as flat UCD XML.

use rustc_hash::FxHashMap;

use super::{
    character::{PropertyLookup, all_variations, decomposition, is_assigned, ucd_blocks},
    escape::escape_xml,
};
use crate::{
    document::{Annotation, Block, Entry, EntryKind, Mapping, NamedSequence, Selector},
    unicode::{
        CodePoint, CodeRange, Database, Properties, Property, Scope, decomposition_type, encoded_script, name_in_range,
        spelt_value, standard_aliases, xml_value,
    },
};

/// The properties that are written for every character. An encoded one gets others only if the data has them.
const ALWAYS_WRITTEN: [&str; 4] = ["gc", "ccc", "bc", "Bidi_M"];
/// The properties that are not copied from the data, because the entry or its block supplies them.
const FROM_THE_ENTRY: [&str; 4] = ["na", "dt", "dm", "range"];

/// Gives the attributes for the properties of a character.
type Attributes<'a> = &'a dyn Fn(CodePoint) -> String;

/// Whether `name` can be an attribute.
pub(super) fn is_attribute(name: &str, data: &Database) -> bool {
    let has_known_prefix =
        name.split_once(':').is_none_or(|(prefix, _)| prefix == "xml" || data.namespaces.contains_key(prefix));
    has_known_prefix
        && name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || "_:.-".contains(c))
        && !name.starts_with("xmlns")
        && !["cp", "first-cp", "last-cp"].contains(&name)
}

/// The value of an attribute. A proposed character gets every property, since one that is left out reads as a default.
fn attribute_value(name: &str, code: CodePoint, properties: &Properties) -> Option<String> {
    let (is_draft, known) = (properties.draft_names.contains_key(&code), Property::with_short_name(name));
    let default = || known.filter(|own| is_draft && !own.is_sparse()).map(Property::default_value);
    let default = || default().filter(|value| !value.is_empty()).map(Into::into);
    let value = match properties.value(name, code).or_else(default)? {
        // UnicodeData may leave a titlecase empty that is the uppercase.
        title if name == "stc" && title.is_empty() => properties.value("suc", code)?,
        value => value,
    };
    let spelt = xml_value(name, &value);
    let is_left_out = match name {
        // The schema has no name for a new script, so only the author's own is written.
        "sc" => {
            is_draft
                && spelt == value
                && !properties.is_stated(Property::Script, code)
                && encoded_script(&value).is_none()
        }
        "scx" if Property::ScriptExtensions.is_default(&value) => true,
        // Blocks.txt has the long names of blocks, and an attribute needs the short ones.
        "blk" => properties.data.line_of(name, code).is_none_or(|line| line.line == 0),
        _ => is_draft && known.is_none() && spelt_value(name, &value).is_err(),
    };
    (!is_left_out).then_some(spelt)
}

pub(crate) fn ucd_xml(title: Option<&str>, blocks: &[Block], properties: &Properties) -> String {
    let data = &properties.data;
    let property: PropertyLookup = &|name, code| properties.value(name, code);
    let namespaces: String =
        data.namespaces.iter().map(|(prefix, name)| format!(" xmlns:{prefix}=\"{}\"", escape_xml(name))).collect();
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ucd xmlns=\"http://www.unicode.org/ns/2003/ucd/1.0\"{namespaces}>\n"
    );
    xml.extend(title.map(|title| format!("  <description>{}</description>\n", escape_xml(title))));
    let names_with = |more: &[Property]| {
        let mut names = data.properties();
        names.extend(more.iter().map(|property| property.short()));
        names.retain(|name| {
            is_attribute(name, data) && !ALWAYS_WRITTEN.contains(name) && !FROM_THE_ENTRY.contains(name)
        });
        names.sort_unstable();
        names.dedup();
        [&ALWAYS_WRITTEN[..], &names].concat()
    };
    let changed = Vec::from_iter(properties.changed.values().flatten().copied());
    let (names, names_of_drafts) = (names_with(&changed), names_with(Property::ALL));
    let attributes = |code: CodePoint| {
        let names = if properties.draft_names.contains_key(&code) { &names_of_drafts } else { &names };
        String::from_iter(
            names.iter().filter_map(|name| Some(attribute(name, &attribute_value(name, code, properties)?))),
        )
    };
    // A reserved code has only what an element of its own gave it.
    let reserved_attributes = |code: CodePoint| {
        let is_own = |name: &&&str| data.line_of(name, code).is_some_and(|line| line.scope == Scope::Reserved);
        let given = names
            .iter()
            .filter(is_own)
            .filter_map(|name| Some(attribute(name, &xml_value(name, data.get(name, code)?))));
        String::from_iter(given)
    };
    let reserved = data.lines.iter().filter(|line| line.scope == Scope::Reserved).map(|line| line.codes);
    let reserved = CodeRange::merged(reserved);
    let mut repertoire = String::new();
    for block in blocks {
        if !block.entries().any(Entry::is_character) {
            repertoire += &unnamed_elements(block, property, &attributes);
        }
        let mut entries: Vec<&Entry> = block.entries().collect();
        entries.dedup_by_key(|entry| entry.code);
        entries.retain(|entry| entry.kind != EntryKind::Reserved);
        repertoire.extend(entries.into_iter().map(|entry| entry_element(entry, data, property, &attributes)));
        repertoire += &reserved_elements(block, &reserved, &reserved_attributes);
    }
    let translated = blocks.iter().filter(|_| properties.is_translated);
    let translated = FxHashMap::from_iter(translated.map(|block| (block.range.first, block.name.as_str())));
    let block = |(range, name): (CodeRange, &str)| {
        let name = attribute("name", translated.get(&range.first).unwrap_or(&name));
        format!("    <block{}{name}/>\n", range_attributes(range))
    };
    let sequence = |sequence: &NamedSequence| {
        format!("    <named-sequence cps=\"{}\"{}/>\n", sequence.codes, attribute("name", &sequence.name))
    };
    let sequences = |provisional: bool| {
        let all = blocks.iter().flat_map(|block| &block.sequences);
        all.filter(|own| own.is_provisional == provisional).map(sequence).collect()
    };
    let variants = blocks.iter().flat_map(all_variations).filter_map(|variation| {
        let Selector::Code(_) = variation.selector else { return None };
        let label = attribute("desc", &variation.label);
        let context = attribute("when", variation.context.as_deref().unwrap_or_default());
        Some(format!("    <standardized-variant cps=\"{}\"{label}{context}/>\n", variation.printed_codes()))
    });
    let sections = [
        ("repertoire", repertoire),
        ("blocks", ucd_blocks(blocks, properties).into_iter().map(block).collect()),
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
    let element = if entry.kind == EntryKind::Noncharacter { "noncharacter" } else { "char" };
    let name = attribute("na", if entry.name.starts_with('<') { "" } else { &entry.name });
    let mapping = mapping_attributes(decomposition(entry.code, Some(entry), property));
    let aliases: String = aliases(entry, data)
        .iter()
        .map(|(kind, alias)| format!("\n      <name-alias{}{}/>", attribute("alias", alias), attribute("type", kind)))
        .collect();
    let ending = if aliases.is_empty() { "/>".into() } else { format!(">{aliases}\n    </{element}>") };
    format!("    <{element} cp=\"{}\"{name}{mapping}{}{ending}\n", entry.code, attributes(entry.code))
}

/// The codes that have an entry as reserved, and those of the data's `reserved` elements.
fn reserved_elements(block: &Block, in_data: &[CodeRange], attributes: Attributes) -> String {
    let listed = block.entries().filter(|entry| entry.kind == EntryKind::Reserved).map(|entry| entry.code);
    let near = in_data[in_data.partition_point(|own| own.last < block.shown.first)..].iter();
    let others = near.map_while(|own| own.overlap(block.shown)).flat_map(CodeRange::codes);
    let others = others.filter(|code| block.entry(*code).is_none() && code.to_char().is_some());
    let others = others.map(|code| (code, attributes(code))).filter(|(_, own)| !own.is_empty());
    let listed = listed.map(|code| format!("    <reserved cp=\"{code}\"{}/>\n", attributes(code)));
    String::from_iter(listed) + &joined_elements("reserved", others)
}

/// The characters of a block that names none.
fn unnamed_elements(block: &Block, property: PropertyLookup, attributes: Attributes) -> String {
    let codes = block.shown.codes().filter(|code| is_assigned(*code, property) && block.entry(*code).is_none());
    let with_attributes = codes.map(|code| {
        let by_rule =
            || property("range", code).map_or_else(|| code.standard_name(), |label| name_in_range(&label, code));
        let name = property("na", code).or_else(by_rule).unwrap_or_default();
        let name = name.strip_suffix(&format!("-{code}")).map_or(name.clone(), |stem| format!("{stem}-#"));
        let mapping = mapping_attributes(decomposition(code, None, property));
        (code, attribute("na", &name) + &mapping + &attributes(code))
    });
    joined_elements("char", with_attributes)
}

/// Elements for codes with their attributes. Consecutive codes with the same attributes share one.
fn joined_elements(element: &str, codes: impl Iterator<Item = (CodePoint, String)>) -> String {
    let mut runs: Vec<(CodeRange, String)> = Vec::new();
    for (code, attributes) in codes {
        match runs.last_mut().filter(|(range, last)| range.last.step(1) == code && *last == attributes) {
            Some((range, _)) => range.last = code,
            None => runs.push((CodeRange::single(code), attributes)),
        }
    }
    String::from_iter(runs.into_iter().map(|(range, attributes)| {
        let codes =
            if range.count() == 1 { attribute("cp", &range.first.to_string()) } else { range_attributes(range) };
        let element = if range.first.to_char().is_some() { element } else { "surrogate" };
        format!("    <{element}{codes}{attributes}/>\n")
    }))
}
