//! Makes the HTML page of the report.

use serde_json::{Value, json};
use similar::{Algorithm, ChangeTag, DiffableStr};

use super::pictures::{self, GlyphPictures};
use crate::{
    diff::{
        characters::{Change, CharacterChange},
        comparison::Comparison,
        contents::EntryText,
        edit_steps::edit_steps,
        forms::SequenceChange,
        moves::{Move, runs_of},
        pages::PageStatus,
    },
    error::{Error, Result},
    progress::Progress,
    unicode::CodeMap,
};

/// The name of the report's page in its folder.
pub(crate) const REPORT_PAGE: &str = "index.html";

/// Whether `html` is the page of a report.
pub(crate) fn is_report_page(html: &[u8]) -> bool {
    memchr::memmem::find(html, b"<body data-view=\"side\">").is_some()
}

/// Makes the report's files, and returns what `save` returned for each. `save` gets a path in the report's folder.
pub(crate) fn make_report<Saved: Send>(
    comparison: &Comparison,
    save: &(dyn Fn(&str, &[u8]) -> Result<Saved> + Sync),
    progress: &dyn Progress,
) -> Result<Vec<Saved>> {
    let (shown, planned) = (comparison.shown(), pictures::plan(comparison));
    let (mut saved, pages) = pictures::draw(comparison, &planned, save, progress)?;
    let mut glyphs = planned.iter().map(|pictures| Value::from_iter(pictures.iter().map(GlyphPictures::json)));
    let changes =
        [Change::Added, Change::Removed, Change::Renamed, Change::Annotations, Change::Glyph, Change::Spacing];
    let by_block = shown.characters.chunk_by(|a, b| a.block == b.block);
    let headings = shown.headings.iter().map(|heading| {
        let [old, new] = [&heading.old, &heading.new].map(|text| text.as_deref().unwrap_or_default());
        json!({"block": heading.block, "kind": heading.kind, "words": word_diff(old, new)})
    });
    let context = json!({
        "old": comparison.old.name,
        "new": comparison.new.name,
        "is_same": comparison.is_same(),
        "limitation": comparison.limitation(),
        "counts": changes.map(|change| json!({"kind": change, "count": shown.count_characters(change)})),
        "page_counts": ([PageStatus::Changed, PageStatus::Added, PageStatus::Removed, PageStatus::Same].map(|status| json!({"kind": status, "count": comparison.count_pages(status)}))),
        "blocks": Value::from_iter(by_block.map(|characters| json!({"name": characters[0].block, "characters": Value::from_iter(characters.iter().zip(glyphs.by_ref()).map(character))}))),
        "sequences": Value::from_iter(shown.sequences.iter().zip(glyphs).map(sequence)),
        "moved": comparison.moves.len(),
        "runs": Value::from_iter(runs_of(&comparison.moves).map(run)),
        "headings": Value::from_iter(headings),
        "pages": pages,
        "style": include_str!("report.css"),
        "script": include_str!("report.js"),
    });
    // The `.html` in the template's name turns HTML escaping on.
    let context = minijinja::value::Serde(context);
    let html = minijinja::Environment::new().render_named_str("report.html", include_str!("report.html"), context);
    let html = html.map_err(|error| Error::output(format!("cannot make the report: {error}")))?;
    saved.push(save(REPORT_PAGE, html.as_bytes())?);
    Ok(saved)
}

fn run((map, moves): (CodeMap, &[Move])) -> Value {
    let characters =
        moves.iter().map(|one| json!({"from": one.from, "to": one.to, "name": one.name, "changes": one.changes}));
    json!({"from": map.from.to_string(), "to": map.to.to_string(), "characters": Value::from_iter(characters)})
}

fn character((character, glyphs): (&CharacterChange, Value)) -> Value {
    let text = |entry_text: &Option<EntryText>| {
        let lines = entry_text.iter().flat_map(|text| [&text.name].into_iter().chain(&text.annotations));
        String::from_iter(lines.map(|line| line.clone() + "\n"))
    };
    let (old, new) = (text(&character.old), text(&character.new));
    // An entry that is completely new or removed is easier to read without marked words.
    let words = if old.is_empty() || new.is_empty() {
        json!([{"tag": "span", "text": old + &new}])
    } else {
        word_diff(&old, &new)
    };
    json!({"code": character.code, "changes": character.changes, "glyphs": glyphs, "words": words})
}

fn sequence((sequence, glyphs): (&SequenceChange, Value)) -> Value {
    json!({"code": sequence.codes, "changes": sequence.changes, "glyphs": glyphs, "words": [{"tag": "span", "text": sequence.name}]})
}

/// Compares two texts word by word. Returns runs of text, each with its HTML tag: `span`, `del` or `ins`.
fn word_diff(old: &str, new: &str) -> Value {
    let mut stretches: Vec<(&str, String)> = Vec::new();
    let [old_lines, new_lines] = [old, new].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    for step in edit_steps(Algorithm::Myers, &old_lines, &new_lines) {
        let (old, new) = (old_lines[step.old_range()].concat(), new_lines[step.new_range()].concat());
        let (old, new) = (old.tokenize_words(), new.tokenize_words());
        for change in edit_steps(Algorithm::Myers, &old, &new).iter().flat_map(|step| step.iter_changes(&old, &new)) {
            let tag = match change.tag() {
                ChangeTag::Equal => "span",
                ChangeTag::Delete => "del",
                ChangeTag::Insert => "ins",
            };
            match stretches.last_mut().filter(|(last, _)| *last == tag) {
                Some((_, text)) => text.push_str(change.value()),
                None => stretches.push((tag, change.value().into())),
            }
        }
    }
    stretches.into_iter().map(|(tag, text)| json!({"tag": tag, "text": text})).collect()
}
