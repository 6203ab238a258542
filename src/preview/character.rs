//! Everything about one character, and pictures of glyphs and typed text.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::{
    document::{CodePoint, Entry, Note, Place, Sequence, Span, expand, is_value},
    error::Result,
    export::{self, Pictures, TextLayer},
    font::Figure,
    layout::{Book, Sample, glyph_swatch, sample_swatch},
    project::Chart,
    read::LineFinder,
};

/// Those shown for every character, with their long names. Any others in the user's data follow them.
const PROPERTIES: [(&str, &str); 9] = [
    ("gc", "General category"),
    ("sc", "Script"),
    ("ccc", "Combining class"),
    ("bc", "Bidi class"),
    ("Bidi_M", "Mirrored"),
    ("nv", "Numeric value"),
    ("suc", "Uppercase"),
    ("slc", "Lowercase"),
    ("age", "Age"),
];

pub(super) fn details(chart: &Chart, code: CodePoint) -> Value {
    let entry = chart.document.entry(code);
    let block = chart.blocks().iter().find(|block| block.shown.contains(code));
    let glyph = chart.fonts.plain_glyph(code).filter(|_| entry.is_none_or(|entry| entry.is_character()));
    let is_boxed = matches!(chart.fonts.figure(code, &chart.properties), Figure::Boxed(_));
    let font = glyph
        .filter(|_| !is_boxed)
        .map(|(face, id)| json!({"family": face.family(), "file": face.origin, "glyph": face.metrics(id)}));
    let others = chart
        .properties
        .data
        .properties()
        .into_iter()
        .filter(|name| !["na", "range"].contains(name) && PROPERTIES.iter().all(|(own, _)| own != name));
    let properties = PROPERTIES.into_iter().chain(others.map(|name| (name, name))).filter_map(|(name, label)| {
        let value = chart.property(name, code).filter(|value| {
            is_value(value) && !["None", "none", "Zzzz"].contains(&value.as_str()) && (value != "N" || name != label)
        })?;
        Some(json!([label, value]))
    });
    let source = entry.map(|entry| source_of(chart, entry));
    json!({
        "code": code,
        "character": code.to_char(),
        "name": entry.map(|entry| entry.name.clone()).or_else(|| chart.properties.name(code)),
        "block": block.map(|block| chart.context().block_name(block)),
        "annotations": Value::from_iter(entry.iter().flat_map(|entry| &entry.notes).map(|note| annotation(chart, &note.value))),
        "font": font,
        "is_boxed": is_boxed,
        "properties": Value::from_iter(properties),
        "is_guessed": chart.properties.is_draft(code) && entry.is_some() && chart.properties.data.get("gc", code).is_none(),
        "source": source,
    })
}

/// Its marker, and its text in pieces; a piece with a code is a link.
fn annotation(chart: &Chart, note: &Note) -> Value {
    let expanded = |text: &str| expand(text, &chart.template.strings.quotes);
    let spans = match note {
        Note::Alias(text)
        | Note::FormalAlias(text)
        | Note::Notice { text, .. }
        | Note::Sidebar(text)
        | Note::Unreadable(text) => vec![Span::Text(text.into())],
        Note::Comment { text, .. } | Note::FreeCrossReference(text) => expanded(text),
        Note::CrossReference { target, name } => {
            vec![Span::Code(*target), Span::Text(format!(" {}", name.as_deref().unwrap_or_default()))]
        }
        Note::Decomposition(mapping) | Note::Compatibility(mapping) => {
            mapping.tag.iter().map(|tag| Span::Text(format!("<{tag}> "))).chain(expanded(&mapping.text)).collect()
        }
        Note::Variation(one) => vec![Span::Text(format!("{} {}", one.printed_codes(), one.description()))],
    };
    let marker = chart.template.list.markers.of(note);
    let piece = |span: Span| match span {
        Span::Text(text) => json!({"text": text}),
        Span::Code(code) | Span::Glyph(code) => json!({"text": code, "code": code}),
    };
    json!({"marker": marker.map(|marker| &marker.text), "pieces": Value::from_iter(spans.into_iter().map(piece))})
}

fn svg(book: Book) -> Result<String> {
    Pictures::of(Arc::new(export::pdf(book, &|| {})?))?.svg(0, &TextLayer::default())
}

pub(super) fn glyph_svg(chart: &Chart, code: CodePoint) -> Result<String> {
    svg(glyph_swatch(chart.context(), code))
}

/// `typed` is characters, or codes.
pub(super) fn shaped_svg(chart: &Chart, typed: &str, right_to_left: Option<bool>) -> Result<String> {
    const LONGEST: usize = 400;
    let text = Sequence::text_of(typed).chars().take(LONGEST).collect();
    svg(sample_swatch(chart.context(), &Sample { text, caption: None, right_to_left, place: Default::default() }))
}

/// The lines of the list that give `entry`.
fn source_of(chart: &Chart, entry: &Entry) -> Value {
    const MOST_LINES: usize = 60;
    let (Place { file, line: first }, mut finder) = (&entry.place, LineFinder::new(&chart.sources));
    let own_notes = entry.notes.iter().filter(|note| note.place.file == *file);
    let last = own_notes.map(|note| note.place.line).fold(*first, u32::max);
    let lines: Vec<&str> = (*first..=last).take(MOST_LINES).filter_map(|number| finder.line(file, number)).collect();
    json!({"file": &**file, "line": first, "text": lines.join("\n")})
}
