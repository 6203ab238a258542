//! The details of one character for the viewer, and pictures of glyphs and typed text.

use super::{
    protocol::{Character, DerivedValue, LookAlike, Reply, TextPiece},
    typing::typed_codes,
};
use crate::{
    compile::{LoadedChart, chosen_look_alikes, encoded_shapes, look_alikes},
    derive::Derived,
    document::{Annotation, Entry, SourceLocation, Span, expand},
    error::Result,
    font::{RepresentativeGlyph, representative_glyph},
    frame::Book,
    layout::{Context, Sample, glyph_alone, glyph_swatch, sample_swatch},
    raster::svg_of,
    read::LineFinder,
    template::{Paper, Pt},
    unicode::{CodePoint, Property, is_value},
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

pub(super) fn name_of(chart: &LoadedChart, code: CodePoint) -> Option<String> {
    chart.content.document.entry(code).map(|entry| entry.name.clone()).or_else(|| chart.content.properties.name(code))
}

pub(crate) fn character_details(chart: &LoadedChart, code: CodePoint) -> Character {
    let (entry, known) = (chart.content.document.entry(code), &chart.content.properties);
    let block = chart.blocks().iter().find(|block| block.shown.contains(code));
    let glyph = chart.fonts.plain_glyph(code).filter(|_| entry.is_none_or(|entry| entry.is_character()));
    let is_boxed = matches!(representative_glyph(&chart.fonts, code, known), RepresentativeGlyph::Boxed(_));
    let font =
        glyph.filter(|_| !is_boxed).map(|(face, id)| (face.family().into(), face.origin.clone(), face.metrics(id)));
    let is_other = |name: &&str| !["na", "range"].contains(name) && PROPERTIES.iter().all(|(shown, _)| shown != name);
    let others = known.data.properties().into_iter().filter(is_other);
    let properties = PROPERTIES.into_iter().chain(others.map(|name| (name, name))).filter_map(|(name, label)| {
        let value = known.value(name, code).filter(|value| {
            is_value(value) && !["None", "none", "Zzzz"].contains(&value.as_str()) && (value != "N" || name != label)
        })?;
        Some((label.into(), value))
    });
    let annotations = entry.into_iter().flat_map(Entry::shown_annotations);
    Character {
        code,
        character: code.to_char(),
        name: name_of(chart, code),
        block: block.map(|block| chart.context().block_name(block).into()),
        annotations: annotations.map(|(_, annotation)| marker_and_pieces(chart, annotation)).collect(),
        font,
        is_boxed,
        is_encoded: code.is_encoded() && !known.is_draft(code),
        is_new: entry.is_some_and(Entry::is_character) && chart.is_new(code),
        look_alikes: chosen_look_alikes(chart, code).map(described),
        properties: properties.collect(),
        is_guessed: known.is_draft(code) && entry.is_some() && known.data.get("gc", code).is_none(),
        derived: derived_values(chart, code),
        source: entry.map(|entry| source_of(chart, entry)),
    }
}

/// The properties of a proposed character with their reasons, or those of an encoded one that are to change.
/// Those that plainly do not apply are left out.
fn derived_values(chart: &LoadedChart, code: CodePoint) -> Vec<DerivedValue> {
    let values = chart.derivation(code).into_iter().flat_map(|one| &one.values);
    let shown = values.filter(|(property, derived)| derived.is_doubtful || !property.is_default(&derived.value));
    let described = shown.map(|(property, Derived { value, reason, is_doubtful, .. })| DerivedValue {
        label: property.long().replace('_', " "),
        value: value.to_string(),
        reason: reason.to_string(),
        is_doubtful: *is_doubtful,
    });
    let known = &chart.content.properties;
    let changed = known.changed.get(&code).into_iter().flatten().map(|property| {
        let source = match known.stated.get(property.short(), code) {
            Some(_) => "the project sets it",
            None if known.given(*property, code).is_some() => "your data gives it",
            None => "it follows from a new character",
        };
        DerivedValue {
            label: property.long().replace('_', " "),
            value: known.get_or_default(*property, code),
            reason: format!("{source}; the standard has {}", property.built_in(code).unwrap_or("none".into())),
            is_doubtful: false,
        }
    });
    described.chain(changed).collect()
}

fn marker_and_pieces(chart: &LoadedChart, annotation: &Annotation) -> (Option<String>, Vec<TextPiece>) {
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
        Span::Text(text) => TextPiece { text, code: None },
        Span::Code(code) | Span::Glyph(code) => TextPiece { text: code.to_string(), code: Some(code) },
    };
    (marker.map(|marker| marker.text.clone()), spans.into_iter().map(piece).collect())
}

pub(crate) fn glyph_svg(chart: &LoadedChart, code: CodePoint) -> Result<String> {
    svg_of(glyph_swatch(chart.context(), code))
}

/// The glyph of `code` as its cell shows it, for a list of results.
pub(crate) fn thumbnail_svg(context: Context, code: CodePoint) -> Result<String> {
    let (size, side) = (Pt(20.0), Pt(27.0));
    svg_of(Book::loose(glyph_alone(context, code, size, side), Paper { width: side, height: side }))
}

fn described(codes: Vec<CodePoint>) -> Vec<LookAlike> {
    Vec::from_iter(codes.into_iter().map(|code| LookAlike {
        code,
        name: code.standard_name().unwrap_or_default(),
        script: Property::Script.built_in(code).unwrap_or_default().replace('_', " "),
    }))
}

pub(super) fn similar(chart: &LoadedChart, code: CodePoint) -> Reply {
    let found = look_alikes(chart, &encoded_shapes(chart), &[(code, &name_of(chart, code).unwrap_or_default())]).pop();
    let (by_shape, by_name) = found.map(|own| (own.by_shape, own.by_name)).unwrap_or_default();
    Reply::Similar { by_shape: described(by_shape), by_name: described(by_name) }
}

/// Shapes the user's text and draws it as SVG.
pub(crate) fn shaped_svg(chart: &LoadedChart, typed: &str, right_to_left: Option<bool>) -> Result<String> {
    let text = typed_codes(chart, typed)?.into_iter().filter_map(CodePoint::to_char).collect();
    let sample = &Sample { text, caption: None, right_to_left, features: Vec::new(), location: Default::default() };
    svg_of(sample_swatch(chart.context(), sample))
}

/// The file, line number and text of the lines that define `entry`.
fn source_of(chart: &LoadedChart, entry: &Entry) -> (String, u32, String) {
    const MAX_LINES: usize = 60;
    let (SourceLocation { file, line: first, .. }, mut finder) = (&entry.location, LineFinder::new(&chart.log.sources));
    let in_same_file = entry.annotations.iter().filter(|annotation| annotation.location.file == *file);
    let last = in_same_file.map(|annotation| annotation.location.line).fold(*first, u32::max);
    let lines: Vec<&str> = (*first..=last).take(MAX_LINES).filter_map(|number| finder.line(file, number)).collect();
    (file.to_string(), *first, lines.join("\n"))
}
