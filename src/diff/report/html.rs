//! Makes the HTML page of the report.

use serde_json::{Value, json};
use similar::{Algorithm, ChangeTag, DiffableStr};

use super::{
    extent::{Detail, Extent},
    pictures::{self, GlyphPictures},
};
use crate::{
    advice::count_of,
    diff::{
        characters::{Change, CharacterChange},
        comparison::Comparison,
        contents::EntryText,
        forms::SequenceChange,
        moves::runs_of,
        pages::{PageChange, PageStatus},
    },
    edit_steps::edit_steps,
    error::{Error, Result},
    progress::Progress,
    unicode::CodeRange,
};

/// The name of the report's page in its folder.
pub(crate) const REPORT_PAGE: &str = "index.html";

/// Whether `html` is the page of a report.
pub(crate) fn is_report_page(html: &[u8]) -> bool {
    memchr::memmem::find(html, b"<body data-view=\"side\">").is_some()
}

/// Makes the report's files, and returns what `save` returned for each. `save` gets a path in the report's folder.
/// A report that `is_full` has a picture of every change, however many there are.
pub(crate) fn make_report<Saved: Send>(
    comparison: &Comparison,
    is_full: bool,
    save: &(dyn Fn(&str, &[u8]) -> Result<Saved> + Sync),
    progress: &dyn Progress,
) -> Result<Vec<Saved>> {
    let (shown, extent) = (comparison.shown(), Extent::of(comparison, is_full));
    let planned = pictures::plan(comparison, &extent);
    let (mut saved, pages) = pictures::draw(comparison, &extent, &planned, save, progress)?;
    let mut glyphs = planned.iter().map(|pictures| Value::from_iter(pictures.iter().map(GlyphPictures::json)));
    let blocks = Value::from_iter(extent.characters.chunk_by(|a, b| a.0.block == b.0.block).map(|all| {
        let listed = all.iter().zip(glyphs.by_ref()).filter(|((_, detail), _)| *detail != Detail::Mention);
        let characters = Value::from_iter(listed.map(|((one, _), glyphs)| character(one, glyphs)));
        json!({"name": all[0].0.block, "characters": characters, "others": other_characters(all)})
    }));
    let headings = comparison.headings.iter().enumerate().map(|(index, heading)| {
        let [old, new] = [&heading.old, &heading.new].map(|text| text.as_deref().unwrap_or_default());
        let folded = comparison.folded.iter().find(|(own, _)| *own == index).map(|(_, [characters, pages])| {
            let change = if heading.old.is_none() { "added" } else { "removed" };
            json!({"change": change, "size": format!("{} on {}", count_of(*characters, "character"), count_of(*pages, "page"))})
        });
        json!({"block": heading.block, "kind": heading.kind, "words": word_diff(old, new), "folded": folded})
    });
    let count = |(change, _): (Change, _)| {
        let count = shown.count_characters(change);
        let is_usual =
            matches!(change, Change::Added | Change::Removed | Change::Renamed | Change::Annotations | Change::Glyph);
        (count > 0 || is_usual).then(|| json!({"kind": change, "count": count}))
    };
    let context = json!({
        "old": comparison.old.name,
        "new": comparison.new.name,
        "is_same": comparison.is_same(),
        "limitation": comparison.note(),
        "lacks_pictures": extent.lacks_pictures(),
        "counts": Value::from_iter(Change::ALL.into_iter().filter_map(count)),
        "page_counts": ([PageStatus::Changed, PageStatus::Added, PageStatus::Removed, PageStatus::Same].map(|status| json!({"kind": status, "count": comparison.count_pages(status)}))),
        "blocks": blocks,
        "sequence_count": shown.sequences.len(),
        "sequences": Value::from_iter(shown.sequences.iter().zip(glyphs).map(sequence)),
        "moved": comparison.moves.len(),
        "runs": runs(comparison, extent.most_moves),
        "heading_count": comparison.headings.len(),
        "headings": Value::from_iter(headings),
        "other_pages": other_pages(&extent.pages),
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

/// The runs of moves. Up to `room` of their characters are named.
fn runs(comparison: &Comparison, mut room: usize) -> Value {
    let runs = runs_of(&comparison.moves).take(room).map(|(map, moves)| {
        let named = &moves[..moves.len().min(room)];
        room -= named.len();
        let characters = named.iter().map(|one| json!({"from": one.from, "to": one.to, "name": one.name, "changes": Change::words(&one.changes, ", ")}));
        let ends = [moves.first(), moves.last()].map(|end| end.map(|one| &one.name));
        json!({"from": map.from.to_string(), "to": map.to.to_string(), "count": moves.len(), "ends": ends, "characters": Value::from_iter(characters)})
    });
    runs.collect()
}

/// The characters of a block that are only mentioned: their ranges, for each kind of change.
fn other_characters(all: &[(&CharacterChange, Detail)]) -> Value {
    let of_kind = |(change, _): (Change, _)| {
        let own = all.iter().filter(|(one, detail)| *detail == Detail::Mention && one.changes.contains(&change));
        let ranges =
            Vec::from_iter(CodeRange::of_codes(own.clone().map(|(one, _)| one.code)).iter().map(CodeRange::to_string));
        (!ranges.is_empty()).then(|| json!({"kind": change, "count": own.count(), "list": ranges.join(", ")}))
    };
    Change::ALL.into_iter().filter_map(of_kind).collect()
}

/// The pages that have no picture: their numbers, for each run of one block and status.
fn other_pages(all: &[(&PageChange, Detail)]) -> Value {
    let pages = Vec::from_iter(all.iter().filter(|(_, detail)| *detail == Detail::Mention).map(|(page, _)| *page));
    let runs = pages.chunk_by(|a, b| (&a.block, &a.file, a.status) == (&b.block, &b.file, b.status)).map(|run| {
        let numbers = Vec::from_iter(run.iter().filter_map(|page| Some(page.new.or(page.old)?.to_string())));
        json!({"first": run[0], "list": numbers.join(", ")})
    });
    runs.collect()
}

fn character(character: &CharacterChange, glyphs: Value) -> Value {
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
    let [kinds, label] = [" ", ", "].map(|separator| Change::words(&character.changes, separator));
    json!({"code": character.code, "changes": character.changes, "kinds": kinds, "label": label, "glyphs": glyphs, "words": words, "properties": character.properties})
}

fn sequence((sequence, glyphs): (&SequenceChange, Value)) -> Value {
    json!({"code": sequence.codes, "changes": sequence.changes, "label": Change::words(&sequence.changes, ", "), "glyphs": glyphs, "words": [{"tag": "span", "text": sequence.name}]})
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
