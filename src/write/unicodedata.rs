//! Writes a document as lines of UnicodeData.txt.

use crate::{
    document::{Annotation, Block, Entry, EntryKind, Mapping},
    unicode::{CodePoint, is_value},
};

/// Looks up a character's property by its short name. Returns `None` if the value is not known and cannot be guessed.
pub(crate) type PropertyLookup<'a> = &'a dyn Fn(&str, CodePoint) -> Option<String>;

pub(crate) fn unicode_data(blocks: &[Block], property: PropertyLookup) -> String {
    let mut text = String::new();
    for block in blocks {
        if block.entries().next().is_none() {
            let label = property("range", block.shown.first).unwrap_or(block.name.clone());
            let is_assigned = |code: &CodePoint| property("gc", *code).is_some_and(|category| category != "Cn");
            let mut codes = block.shown.codes().filter(is_assigned);
            if let (Some(first), Some(last)) = (codes.next(), codes.next_back()) {
                text += &line(first, &format!("<{label}, First>"), None, property);
                text += &line(last, &format!("<{label}, Last>"), None, property);
            }
        }
        for entry in block.entries().filter(|entry| entry.is_character()) {
            text += &line(entry.code, &entry.name, Some(entry), property);
        }
    }
    text
}

fn line(code: CodePoint, name: &str, entry: Option<&Entry>, property: PropertyLookup) -> String {
    let field = |name: &str| property(name, code).filter(|value| is_value(value)).unwrap_or_default();
    let decomposition = match entry.and_then(Entry::decomposition) {
        Some(Mapping { tag: Some(tag), text }) => format!("<{tag}> {text}"),
        Some(Mapping { tag: None, text }) => text,
        None => String::new(),
    };
    let numeric = |types: &[&str]| if types.contains(&field("nt").as_str()) { field("nv") } else { String::new() };
    let control_alias = entry.filter(|entry| entry.kind == EntryKind::Control).and_then(|entry| {
        match &entry.annotations.first()?.value {
            Annotation::Alias(alias) => Some(alias.clone()),
            _ => None,
        }
    });
    let comment =
        entry.and_then(|entry| Some(entry.iso_comment.as_ref()?.strip_prefix('(')?.rsplit_once(')')?.0.to_owned()));
    let fields = [
        code.to_string(),
        name.into(),
        field("gc"),
        field("ccc"),
        field("bc"),
        decomposition,
        numeric(&["De"]),
        numeric(&["De", "Di"]),
        field("nv"),
        field("Bidi_M"),
        property("na1", code).or(control_alias).unwrap_or_default(),
        comment.unwrap_or_default(),
        field("suc"),
        field("slc"),
        field("stc"),
    ];
    fields.map(|field| field.replace(';', ",")).join(";") + "\n"
}
