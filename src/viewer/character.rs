//! The details of one character for the viewer, and pictures of glyphs and typed text.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::{
    compile::LoadedChart,
    derive::Derived,
    document::{Annotation, Entry, SourceLocation, Span, expand},
    error::Result,
    font::{RepresentativeGlyph, representative_glyph},
    frame::Book,
    layout::{Sample, glyph_alone, glyph_swatch, sample_swatch},
    pdf::write_pdf,
    raster::{Rasteriser, TextLayer},
    read::LineFinder,
    template::{Paper, Pt},
    unicode::{CodePoint, Sequence, is_value},
};

/// The properties shown for every character, with their labels. Other properties in the user's data follow them.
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

pub(crate) fn character_details(chart: &LoadedChart, code: CodePoint) -> Value {
    let entry = chart.content.document.entry(code);
    let block = chart.blocks().iter().find(|block| block.shown.contains(code));
    let glyph = chart.fonts.plain_glyph(code).filter(|_| entry.is_none_or(|entry| entry.is_character()));
    let is_boxed =
        matches!(representative_glyph(&chart.fonts, code, &chart.content.properties), RepresentativeGlyph::Boxed(_));
    let font = glyph
        .filter(|_| !is_boxed)
        .map(|(face, id)| json!({"family": face.family(), "file": face.origin, "glyph": face.metrics(id)}));
    let others = chart
        .content
        .properties
        .data
        .properties()
        .into_iter()
        .filter(|name| !["na", "range"].contains(name) && PROPERTIES.iter().all(|(shown, _)| shown != name));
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
        "name": entry.map(|entry| entry.name.clone()).or_else(|| chart.content.properties.name(code)),
        "block": block.map(|block| chart.context().block_name(block)),
        "annotations": Value::from_iter(entry.iter().flat_map(|entry| &entry.annotations).map(|annotation| annotation_json(chart, &annotation.value))),
        "font": font,
        "is_boxed": is_boxed,
        "properties": Value::from_iter(properties),
        "is_guessed": chart.content.properties.is_draft(code) && entry.is_some() && chart.content.properties.data.get("gc", code).is_none(),
        "derived": derived_json(chart, code),
        "source": source,
    })
}

/// The properties of a proposed character with their reasons. Those that plainly do not apply are left out.
fn derived_json(chart: &LoadedChart, code: CodePoint) -> Value {
    let all = if chart.content.properties.draft_names.contains_key(&code) { chart.derivations() } else { &[] };
    let values = all.iter().filter(|one| one.code == code).flat_map(|one| &one.values);
    let shown = values.filter(|(property, derived)| derived.is_doubtful || !property.is_default(&derived.value));
    Value::from_iter(shown.map(|(property, Derived { value, reason, is_doubtful, .. })| {
        json!({"label": property.long().replace('_', " "), "value": value, "reason": reason, "is_doubtful": is_doubtful})
    }))
}

/// An annotation as JSON: its marker, and its text in pieces. A piece with a code is a link.
fn annotation_json(chart: &LoadedChart, annotation: &Annotation) -> Value {
    let expanded = |text: &str| expand(text, &chart.design.template.strings.quotes);
    let spans = match annotation {
        Annotation::Alias(text)
        | Annotation::FormalAlias(text)
        | Annotation::Notice { text, .. }
        | Annotation::Sidebar(text)
        | Annotation::Unreadable(text) => vec![Span::Text(text.into())],
        Annotation::Comment { text, .. } | Annotation::FreeCrossReference(text) => expanded(text),
        Annotation::CrossReference { target, name } => {
            vec![Span::Code(*target), Span::Text(format!(" {}", name.as_deref().unwrap_or_default()))]
        }
        Annotation::Decomposition(mapping) | Annotation::Compatibility(mapping) => {
            mapping.tag.iter().map(|tag| Span::Text(format!("<{tag}> "))).chain(expanded(&mapping.text)).collect()
        }
        Annotation::Variation(variation) => {
            vec![Span::Text(format!("{} {}", variation.printed_codes(), variation.description()))]
        }
    };
    let marker = chart.design.template.list.markers.of(annotation);
    let piece = |span: Span| match span {
        Span::Text(text) => json!({"text": text}),
        Span::Code(code) | Span::Glyph(code) => json!({"text": code, "code": code}),
    };
    json!({"marker": marker.map(|marker| &marker.text), "pieces": Value::from_iter(spans.into_iter().map(piece))})
}

fn svg(book: Book) -> Result<String> {
    Rasteriser::of(Arc::new(write_pdf(book, &|| {})?))?.svg(0, &TextLayer::default())
}

pub(crate) fn glyph_svg(chart: &LoadedChart, code: CodePoint) -> Result<String> {
    svg(glyph_swatch(chart.context(), code))
}

/// The glyph of `code` as its cell shows it, for a list of results.
pub(crate) fn thumbnail_svg(chart: &LoadedChart, code: CodePoint) -> Result<String> {
    let (size, side) = (Pt(20.0), Pt(27.0));
    svg(Book::loose(glyph_alone(chart.context(), code, size, side), Paper { width: side, height: side }))
}

/// Shapes the user's text and draws it as SVG. `typed` holds characters or hex codes.
pub(crate) fn shaped_svg(chart: &LoadedChart, typed: &str, right_to_left: Option<bool>) -> Result<String> {
    const MAX_CHARACTERS: usize = 400;
    let text = Sequence::text_of(typed).chars().take(MAX_CHARACTERS).collect();
    svg(sample_swatch(
        chart.context(),
        &Sample { text, caption: None, right_to_left, features: Vec::new(), location: Default::default() },
    ))
}

/// The file, line number and text of the lines that define `entry`.
fn source_of(chart: &LoadedChart, entry: &Entry) -> Value {
    const MAX_LINES: usize = 60;
    let (SourceLocation { file, line: first, .. }, mut finder) = (&entry.location, LineFinder::new(&chart.log.sources));
    let in_same_file = entry.annotations.iter().filter(|annotation| annotation.location.file == *file);
    let last = in_same_file.map(|annotation| annotation.location.line).fold(*first, u32::max);
    let lines: Vec<&str> = (*first..=last).take(MAX_LINES).filter_map(|number| finder.line(file, number)).collect();
    json!({"file": &**file, "line": first, "text": lines.join("\n")})
}
