//! The names of a block, its sources, and its sequences.

use std::fmt::Write;

use super::{page::tint, writer::BlockWriter};
use crate::{
    document::{Annotation, Entry, EntryKind, Item, Mapping, Selector, Variation},
    font::RepresentativeGlyph,
    layout::{SourceChart, Symbol},
    template::Colour,
    unicode::{CodePoint, CodeRange},
    write::escape_xml,
};

/// The subheaders, notices and entries of `items`.
pub(super) fn items(writer: &mut BlockWriter, items: &[Item]) -> String {
    let mut html = String::new();
    for run in items.chunk_by(|a, b| a.entry().is_some() && b.entry().is_some()) {
        html += &match &run[0] {
            Item::Entry(_) => list(run.iter().filter_map(Item::entry).map(|own| entry(writer, own))),
            Item::Subheader(title) => format!("<h3>{}</h3>\n", writer.text(&title.value)),
            Item::Annotation(own) => annotation(writer, &own.value, &[]) + "\n",
            Item::ColumnBreak => continue,
        };
    }
    html
}

fn list(rows: impl Iterator<Item = String>) -> String {
    Some(String::from_iter(rows))
        .filter(|rows| !rows.is_empty())
        .map(|rows| format!("<ul class=\"names\">\n{rows}</ul>\n"))
        .unwrap_or_default()
}

fn row(writer: &mut BlockWriter, code: CodePoint, glyph: &str, name: &str, lines: &str) -> String {
    let (anchor, tint, labels) =
        (writer.anchor(code), tint(&writer.context.tints(code)), writer.labels(&[CodeRange::single(code)]));
    let start =
        format!(r##"<li{anchor}><a class="code" href="#U{code}">{code}</a> <span class="glyph"{tint}>{glyph}</span>"##);
    format!("{start} <div><b>{}</b>{labels}{lines}</div></li>\n", writer.text(name))
}

fn entry(writer: &mut BlockWriter, entry: &Entry) -> String {
    let (context, code, template) = (writer.context, entry.code, writer.context.template);
    let glyph = match entry.kind {
        EntryKind::Reserved => writer.glyphs.symbol(context, &Symbol::Reserved, &[]),
        EntryKind::Noncharacter => writer.glyphs.symbol(context, &Symbol::Noncharacter, &[]),
        _ if writer.site.has_grid(writer.index) => writer.glyph(code),
        _ => String::new(),
    };
    let mut lines = data_lines(writer, code, entry.is_character());
    for (index, own) in entry.shown_annotations() {
        lines += &annotation(writer, own, &context.annotation_tints(code, Some(index)));
    }
    for variation in writer.block.standardized.get(&code).into_iter().flatten() {
        lines += &annotation(writer, &Annotation::Variation(variation.clone()), &context.annotation_tints(code, None));
    }
    let comment = entry.iso_comment.as_deref().filter(|_| template.list.iso_style);
    let name = Vec::from_iter([template.strings.name(&entry.name)].into_iter().chain(comment)).join(" ");
    row(writer, code, &glyph, &name, &lines)
}

/// The sources of `code`, and the properties that the template asks for.
fn data_lines(writer: &mut BlockWriter, code: CodePoint, is_character: bool) -> String {
    let (context, template) = (writer.context, writer.context.template);
    let charts = writer.site.charts[writer.index].iter().filter(|_| is_character);
    let mut html = String::from_iter(charts.map(|chart| sources(writer, chart, code)));
    for name in template.list.properties.iter().filter(|_| is_character) {
        if let Some(value) = context.properties.printed(name, code) {
            _ = write!(
                html,
                "<p>{}</p>",
                writer.text(&format!("{}: {value}", template.property_labels.get(name).unwrap_or(name)))
            );
        }
    }
    html
}

fn sources(writer: &mut BlockWriter, chart: &SourceChart, code: CodePoint) -> String {
    let strokes = Some(chart.strokes(code).join(" ")).filter(|strokes| !strokes.is_empty());
    let mut html =
        String::from_iter(strokes.map(|strokes| format!("<span><small>{}</small></span>", escape_xml(&strokes))));
    for item in chart.items(code) {
        let symbol = Symbol::Character(code, item.glyph.unwrap_or(RepresentativeGlyph::Absent));
        let captions =
            String::from_iter(item.captions.iter().map(|text| format!(" <small>{}</small>", escape_xml(text))));
        _ = write!(html, "<span>{}{captions}</span>", writer.glyphs.symbol(writer.context, &symbol, &[code]));
    }
    if html.is_empty() { html } else { format!(r#"<p class="sources">{html}</p>"#) }
}

/// The characters that have sources or registered sequences, and no entry.
pub(super) fn unlisted(writer: &mut BlockWriter) -> String {
    let mut codes = Vec::from_iter(writer.site.charts[writer.index].iter().flat_map(SourceChart::codes));
    codes.retain(|code| writer.block.entry(*code).is_none());
    codes.sort_unstable();
    codes.dedup();
    list(codes.into_iter().map(|code| {
        let (name, lines) = (writer.context.properties.name(code).unwrap_or_default(), data_lines(writer, code, true));
        row(writer, code, "", &name, &lines)
    }))
}

/// The named sequences, the summaries' own lines, and the variation sequences of characters that have no entry.
pub(super) fn sequences(writer: &mut BlockWriter) -> String {
    let (block, context, strings, mut html) =
        (writer.block, writer.context, &writer.context.template.strings, String::new());
    let mut section = |title: &str, content: String| {
        html.extend((!content.is_empty()).then(|| format!("<h2>{}</h2>\n{content}", escape_xml(title))))
    };
    for (title, is_provisional) in [(&strings.sequences, false), (&strings.provisional_sequences, true)] {
        let rows = block.sequences.iter().filter(|own| own.is_provisional == is_provisional).map(|own| {
            let glyph = writer.glyphs.symbol(context, &Symbol::sequence(context, &own.codes.0), &own.codes.0);
            let codes = Vec::from_iter(own.codes.0.iter().map(|code| writer.citation(*code))).join(" ");
            format!(
                "<li><span></span><span class=\"glyph\">{glyph}</span> <div><b>{}</b><p>{codes}</p></div></li>\n",
                writer.text(&own.name)
            )
        });
        section(title, list(rows));
    }
    let mut content =
        String::from_iter(block.summaries.iter().filter(|own| !own.suppressed).map(|own| items(writer, &own.items)));
    let standardized =
        block.standardized.iter().filter(|(code, _)| block.entry(**code).is_none()).flat_map(|(_, all)| all);
    for variation in block.other_variations.iter().chain(standardized).filter(|own| block.shown.contains(own.base)) {
        content += &(annotation(writer, &Annotation::Variation(variation.clone()), &[]) + "\n");
    }
    section(&strings.variations, content);
    html
}

fn variant(writer: &mut BlockWriter, variation: &Variation) -> String {
    let selector = if let Selector::Code(code) = variation.selector { Some(code) } else { None };
    let text = Vec::from_iter([variation.base].into_iter().chain(selector));
    let glyph = writer.glyphs.symbol(writer.context, &Symbol::variant(writer.context, variation), &text);
    format!(
        r#"<span class="code">{}</span>&nbsp;{glyph} {}"#,
        variation.printed_codes(),
        writer.text(&variation.description())
    )
}

fn annotation(writer: &mut BlockWriter, annotation: &Annotation, tints: &[Colour]) -> String {
    let template = writer.context.template;
    let [alias, formal, note, see, equivalent, compatible, variation, unreadable] = &template.strings.site.markers;
    let mut mapping = |Mapping { tag, text }: &Mapping| {
        String::from_iter(tag.iter().map(|tag| escape_xml(&format!("<{tag}> ")))) + &writer.expanded(text)
    };
    let (meaning, content) = match annotation {
        Annotation::Decomposition(own) => (equivalent, mapping(own)),
        Annotation::Compatibility(own) => (compatible, mapping(own)),
        Annotation::Alias(text) => (alias, writer.text(text)),
        Annotation::FormalAlias(text) => (formal, writer.text(text)),
        Annotation::Comment { text, .. } => (note, writer.expanded(text)),
        Annotation::Sidebar(_) if !template.parts.sidebars => return String::new(),
        Annotation::Notice { text, .. } | Annotation::Sidebar(text) => (note, format!("<i>{}</i>", writer.text(text))),
        Annotation::CrossReference { target, name } => {
            (see, writer.citation(*target) + " " + &writer.text(name.as_deref().unwrap_or_default()))
        }
        Annotation::FreeCrossReference(text) => (see, writer.expanded(text)),
        Annotation::Variation(own) => (variation, variant(writer, own)),
        Annotation::Unreadable(text) => (unreadable, format!("<mark>{}</mark>", writer.text(text))),
    };
    let marker = template.list.markers.of(annotation).filter(|marker| !marker.text.is_empty());
    let marker = marker.map(|own| {
        format!(r#"<span role="img" aria-label="{}">{}</span> "#, escape_xml(meaning), escape_xml(&own.text))
    });
    format!("<p{}>{}{content}</p>", tint(tints), marker.unwrap_or_default())
}
