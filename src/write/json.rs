//! Writes a document as JSON. Other programs rely on the keys, so they are written out here instead of derived.

use serde_json::{Value, json};

use super::character::unlisted_variations;
use crate::document::{
    Annotation, Block, Document, EncodedCharacter, Entry, EntryKind, Item, Located, Mapping, NamedSequence,
    SourceLocation, SummaryKind, TitleLine,
};
use crate::unicode::{CodeRange, Properties, Statement};

/// The tree, and the glyphs and properties that the author states for the codes in `wanted`.
pub(crate) fn export_json(
    document: &Document,
    blocks: &[Block],
    properties: &Properties,
    wanted: &[CodeRange],
) -> Value {
    let mut value = document_json(&document.title_page, blocks);
    let is_listed = |Statement { name, codes, .. }: &Statement| {
        ["dm", "dt"].contains(name)
            && codes.codes().all(|code| document.entry(code).and_then(Entry::decomposition).is_some())
    };
    let stated = properties.statements().into_iter().filter(|own| !is_listed(own)).flat_map(
        |Statement { name, codes, value }| {
            let near = wanted[wanted.partition_point(|own| own.last < codes.first)..].iter();
            let parts = near.map_while(move |own| own.overlap(codes));
            parts.map(move |codes| json!({"first": codes.first, "last": codes.last, "property": name, "value": value}))
        },
    );
    let glyphs = document.glyphs.iter().map(|glyph| &glyph.value);
    let glyphs = glyphs.filter(|glyph| CodeRange::single(glyph.character).overlaps_any(wanted));
    let glyphs =
        glyphs.map(|glyph| json!({"code": glyph.character, "glyph_name": glyph.name, "glyph_code": glyph.code}));
    for (key, all) in [("properties", Vec::from_iter(stated)), ("glyphs", glyphs.collect())] {
        if !all.is_empty() {
            value[key] = all.into();
        }
    }
    value
}

fn document_json(title_page: &[Located<TitleLine>], blocks: &[Block]) -> Value {
    let title_line = |line: &Located<TitleLine>| {
        let value = match &line.value {
            TitleLine::Title(text) => json!({"type": "title", "text": text}),
            TitleLine::Subtitle(text) => json!({"type": "subtitle", "text": text}),
            TitleLine::Subheader(text) => json!({"type": "subheader", "text": text}),
            TitleLine::Annotation(value) => annotation_json(value),
            TitleLine::PageBreak => json!({"type": "break"}),
        };
        with_location(value, &line.location)
    };
    json!({"title_page": Value::from_iter(title_page.iter().map(title_line)), "blocks": Value::from_iter(blocks.iter().map(block))})
}

fn with_location(mut value: Value, location: &SourceLocation) -> Value {
    value["file"] = (*location.file).into();
    value["line"] = location.line.into();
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
    let mut value = with_location(value, &block.location);
    if !block.registered.is_empty() {
        value["registered_sequences"] = json!(block.registered);
    }
    let variations =
        Vec::from_iter(unlisted_variations(block).map(|own| annotation_json(&Annotation::Variation(own.clone()))));
    if !variations.is_empty() {
        value["variations"] = variations.into();
    }
    let sequence = |sequence: &NamedSequence| {
        let value = json!({"codes": sequence.codes.0, "name": sequence.name, "provisional": sequence.is_provisional});
        with_location(value, &sequence.location)
    };
    value["sequences"] = block.sequences.iter().map(sequence).collect();
    if let Some(page) = &block.code_page {
        let character = |(byte, encoded): (&u8, &EncodedCharacter)| {
            let value = json!({"bytes": page.bytes_in_hex(*byte), "codes": encoded.codes.0, "name": encoded.name});
            with_location(value, &encoded.location)
        };
        value["encoded"] = page.characters.iter().map(character).collect();
    }
    value
}

fn items(items: &[Item]) -> Value {
    let item = |item: &Item| match item {
        Item::Entry(entry) => entry_json(entry),
        Item::Subheader(title) => with_location(json!({"type": "subheader", "text": title.value}), &title.location),
        Item::Annotation(annotation) => with_location(annotation_json(&annotation.value), &annotation.location),
        Item::ColumnBreak => json!({"type": "break"}),
    };
    items.iter().map(item).collect()
}

fn entry_json(entry: &Entry) -> Value {
    let kind = match entry.kind {
        EntryKind::Character => "character",
        EntryKind::Control => "control",
        EntryKind::Noncharacter => "noncharacter",
        EntryKind::Reserved => "reserved",
    };
    let annotations = entry.annotations.iter().map(|own| with_location(annotation_json(&own.value), &own.location));
    let value = json!({
        "type": kind, "code": entry.code, "name": entry.name, "iso_comment": entry.iso_comment,
        "annotations": Value::from_iter(annotations),
    });
    with_location(value, &entry.location)
}

fn annotation_json(annotation: &Annotation) -> Value {
    let mapping = |kind: &str, mapping: &Mapping| json!({"type": kind, "tag": mapping.tag, "codes": mapping.parts().0, "text": mapping.text});
    match annotation {
        Annotation::Alias(text) => json!({"type": "alias", "text": text}),
        Annotation::FormalAlias(text) => json!({"type": "formal-alias", "text": text}),
        Annotation::Comment { bulleted, text } => json!({"type": "comment", "bulleted": bulleted, "text": text}),
        Annotation::Notice { bulleted, text } => json!({"type": "notice", "bulleted": bulleted, "text": text}),
        Annotation::CrossReference { target, name } => {
            json!({"type": "cross-reference", "target": target, "text": name})
        }
        Annotation::FreeCrossReference(text) => json!({"type": "cross-reference", "target": null, "text": text}),
        Annotation::Decomposition(value) => mapping("decomposition", value),
        Annotation::Compatibility(value) => mapping("compatibility", value),
        Annotation::Variation(variation) => json!({
            "type": "variation", "base": variation.base, "selector": variation.selector.to_string(),
            "text": variation.label, "context": variation.context,
        }),
        Annotation::Sidebar(text) => json!({"type": "sidebar", "text": text}),
        Annotation::Unreadable(text) => json!({"type": "unreadable", "text": text}),
    }
}
