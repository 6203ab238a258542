//! A document as JSON. The keys are a contract, so they are spelt out here and not derived.

use serde_json::{Value, json};

use crate::document::{Block, Encoded, Entry, EntryKind, Item, Located, Mapping, Note, Place, SummaryKind, TitleLine};

pub(crate) fn document_json(title_page: &[Located<TitleLine>], blocks: &[Block]) -> Value {
    let title_line = |line: &Located<TitleLine>| {
        let value = match &line.value {
            TitleLine::Title(text) => json!({"type": "title", "text": text}),
            TitleLine::Subtitle(text) => json!({"type": "subtitle", "text": text}),
            TitleLine::Subheader(text) => json!({"type": "subheader", "text": text}),
            TitleLine::Note(value) => note_json(value),
            TitleLine::PageBreak => json!({"type": "break"}),
        };
        placed(value, &line.place)
    };
    json!({"title_page": Value::from_iter(title_page.iter().map(title_line)), "blocks": Value::from_iter(blocks.iter().map(block))})
}

fn placed(mut value: Value, place: &Place) -> Value {
    value["file"] = (*place.file).into();
    value["line"] = place.line.into();
    value
}

fn block(block: &Block) -> Value {
    let summaries = block.summaries.iter().map(|summary| {
        let kind = match summary.kind {
            SummaryKind::Alternates => "alternates",
            SummaryKind::Variations => "variations",
            SummaryKind::Mixed => "mixed",
        };
        json!({"type": kind, "title": summary.title, "suppressed": summary.suppressed, "hidden_selectors": summary.hidden_selectors, "items": items(&summary.items)})
    });
    let value = json!({
        "first": block.range.first, "last": block.range.last, "name": block.name, "iso_name": block.iso_name,
        "index_tab": block.index_tab, "items": items(&block.items), "summaries": Value::from_iter(summaries),
    });
    let mut value = placed(value, &block.place);
    value["sequences"] = block
        .sequences
        .iter()
        .map(|one| {
            placed(json!({"codes": one.codes.0, "name": one.name, "provisional": one.is_provisional}), &one.place)
        })
        .collect();
    if let Some(page) = &block.code_page {
        let character = |(byte, one): (&u8, &Encoded)| {
            placed(json!({"bytes": page.bytes_in_hex(*byte), "codes": one.codes.0, "name": one.name}), &one.place)
        };
        value["encoded"] = page.characters.iter().map(character).collect();
    }
    value
}

fn items(items: &[Item]) -> Value {
    let item = |item: &Item| match item {
        Item::Entry(entry) => entry_json(entry),
        Item::Subheader(title) => placed(json!({"type": "subheader", "text": title.value}), &title.place),
        Item::Note(note) => placed(note_json(&note.value), &note.place),
        Item::ColumnBreak => json!({"type": "break"}),
    };
    items.iter().map(item).collect()
}

pub(crate) fn entry_json(entry: &Entry) -> Value {
    let kind = match entry.kind {
        EntryKind::Character => "character",
        EntryKind::Control => "control",
        EntryKind::Noncharacter => "noncharacter",
        EntryKind::Reserved => "reserved",
    };
    let notes = Value::from_iter(entry.notes.iter().map(|note| placed(note_json(&note.value), &note.place)));
    placed(
        json!({"type": kind, "code": entry.code, "name": entry.name, "iso_comment": entry.iso_comment, "annotations": notes}),
        &entry.place,
    )
}

fn note_json(note: &Note) -> Value {
    let mapping = |kind: &str, mapping: &Mapping| json!({"type": kind, "tag": mapping.tag, "codes": mapping.parts().0, "text": mapping.text});
    match note {
        Note::Alias(text) => json!({"type": "alias", "text": text}),
        Note::FormalAlias(text) => json!({"type": "formal-alias", "text": text}),
        Note::Comment { bulleted, text } => json!({"type": "comment", "bulleted": bulleted, "text": text}),
        Note::Notice { bulleted, text } => json!({"type": "notice", "bulleted": bulleted, "text": text}),
        Note::CrossReference { target, name } => json!({"type": "cross-reference", "target": target, "text": name}),
        Note::FreeCrossReference(text) => json!({"type": "cross-reference", "target": null, "text": text}),
        Note::Decomposition(value) => mapping("decomposition", value),
        Note::Compatibility(value) => mapping("compatibility", value),
        Note::Variation(one) => {
            json!({"type": "variation", "base": one.base, "selector": one.selector.to_string(), "text": one.label, "context": one.context})
        }
        Note::Sidebar(text) => json!({"type": "sidebar", "text": text}),
        Note::Unreadable(text) => json!({"type": "unreadable", "text": text}),
    }
}
