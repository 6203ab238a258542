//! Writes a document as lines of UnicodeData.txt.

use super::character::{PropertyLookup, decomposition, is_assigned};
use crate::{
    document::{Annotation, Block, Entry, EntryKind, Mapping},
    unicode::{CodePoint, CodeRange, is_value, old_name, range_label, unicode_block},
};

pub(crate) fn unicode_data(blocks: &[Block], property: PropertyLookup) -> String {
    let mut text = String::new();
    let mut written_to = None;
    for block in blocks {
        if !block.entries().any(Entry::is_character) {
            text += &unnamed_lines(block, codes_meant(block, written_to), property);
        }
        for entry in block.characters() {
            text += &line(entry.code, &entry.name, Form::Single(Some(entry)), property);
        }
        written_to = Some(block.shown.last);
    }
    text
}

/// The line of an encoded character that changes. It keeps the old name, since it replaces the published line.
pub(super) fn changed_line(code: CodePoint, property: PropertyLookup) -> String {
    let with_old_name =
        |name: &str, code| property(name, code).or_else(|| old_name(code).filter(|_| name == "na1").map(Into::into));
    line(code, &code.standard_name().unwrap_or("<control>".into()), Form::Single(None), &with_old_name)
}

/// The codes that a block without names stands for. A names list shows a plane of private use by its last columns.
fn codes_meant(block: &Block, written_to: Option<CodePoint>) -> CodeRange {
    let is_end_of_plane =
        block.shown == block.range && block.range.first.is_private_use() && block.range.last.is_noncharacter();
    let plane = unicode_block(block.range.first).map(|(plane, _)| plane);
    plane
        .filter(|plane| is_end_of_plane && plane.last == block.range.last && written_to < Some(plane.first))
        .unwrap_or(block.shown)
}

/// The lines for the characters among `codes`, which have no entries. Most are ranges.
fn unnamed_lines(block: &Block, codes: CodeRange, property: PropertyLookup) -> String {
    let label = |code: CodePoint| {
        let standard = || range_label(code).map(Into::into);
        property("range", code).or_else(standard).or_else(|| (!code.is_encoded()).then(|| block.name.clone()))
    };
    let assigned = codes.codes().filter(|code| is_assigned(*code, property));
    let labelled = Vec::from_iter(assigned.map(|code| (code, label(code))));
    let lines = |run: &[(CodePoint, Option<String>)]| match run {
        [(first, Some(label)), ..] => [(*first, "First"), (run[run.len() - 1].0, "Last")]
            .map(|(code, end)| line(code, &format!("<{label}, {end}>"), Form::RangeEnd, property))
            .concat(),
        _ => String::from_iter(run.iter().map(|(code, _)| {
            line(*code, &code.standard_name().unwrap_or("<control>".into()), Form::Single(None), property)
        })),
    };
    let runs = labelled.chunk_by(|(code, label), (next, next_label)| code.step(1) == *next && label == next_label);
    runs.map(lines).collect()
}

#[derive(Clone, Copy)]
enum Form<'a> {
    Single(Option<&'a Entry>),
    /// This line speaks for a whole range, so it leaves out the number and decomposition of its own character.
    RangeEnd,
}

fn line(code: CodePoint, name: &str, form: Form, property: PropertyLookup) -> String {
    let (entry, is_single) = match form {
        Form::Single(entry) => (entry, true),
        Form::RangeEnd => (None, false),
    };
    let field = |name: &str| property(name, code).filter(|value| is_value(value)).unwrap_or_default();
    let decomposition = match decomposition(code, entry, property).filter(|_| is_single) {
        Some(Mapping { tag: Some(tag), text }) => format!("<{tag}> {text}"),
        Some(Mapping { tag: None, text }) => text,
        None => String::new(),
    };
    let value = if is_single { field("nv") } else { String::new() };
    let numeric = |types: &[&str]| if types.contains(&field("nt").as_str()) { value.clone() } else { String::new() };
    // In XML, `#` is the character itself. An empty field here would mean its uppercase.
    let is_own_title = property("stc", code).is_some_and(|title| title == "#") && !field("suc").is_empty();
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
        value.clone(),
        field("Bidi_M"),
        property("na1", code).or(control_alias).unwrap_or_default(),
        comment.or_else(|| property("isc", code)).unwrap_or_default(),
        field("suc"),
        field("slc"),
        if is_own_title { code.to_string() } else { field("stc") },
    ];
    fields.map(|field| field.replace(';', ",")).join(";") + "\n"
}
