//! The table of the author's characters.

use crate::{
    compile::LoadedChart,
    document::{Annotation, Diagnostic, Entry, Item, Quotes, Span, expand},
    edit::{AnnotationKind, Edit, codes_of},
    error::{Error, Result},
    unicode::{CodePoint, CodeRange},
    viewer::protocol::{Reply, Row},
    workspace::files::Files,
};

pub(crate) fn rows(chart: &LoadedChart) -> Reply {
    let mut rows = Vec::new();
    for block in chart.blocks() {
        let mut subheader = None;
        for item in block.items.iter() {
            match item {
                Item::Subheader(title) => subheader = Some(title.value.clone()),
                Item::Entry(entry) if entry.is_character() => {
                    let subheader = subheader.take();
                    rows.extend(chart.own_entry(entry.code).map(|entry| row(chart, entry, subheader)));
                }
                _ => {}
            }
        }
    }
    let own = chart.blocks().iter().filter(|block| block.has_names && block.in_standard().is_none());
    let scripts = own.map(|block| (block.range.first, block.name.clone(), block.location.line > 0)).collect();
    let title = chart.content.document.title().unwrap_or_default().into();
    Reply::Rows { rows, next: next_codes(chart).next(), title, scripts }
}

fn row(chart: &LoadedChart, entry: &Entry, subheader: Option<String>) -> Row {
    Row {
        code: entry.code,
        name: entry.name.clone(),
        subheader,
        annotations: entry.annotation_values().filter_map(AnnotationKind::with_text).collect(),
        is_encoded: is_encoded(chart, entry.code),
        has_glyph: chart.fonts.is_given(entry.code),
    }
}

/// Refuses while samples or annotations cite the character, since they would pass to the next one that gets its code.
pub(crate) fn remove(files: &mut Files, code: CodePoint) -> Result<Vec<Diagnostic>> {
    const MAX_NAMED: usize = 6;
    let chart = files.chart()?;
    let cites = |annotation: &Annotation| match annotation {
        Annotation::Comment { text, .. } => expand(text, &Quotes::default())
            .iter()
            .any(|span| matches!(span, Span::Code(own) | Span::Glyph(own) if *own == code)),
        other => codes_of(other).contains(&code),
    };
    let samples = (1..)
        .zip(&chart.settings.style.samples)
        .filter(|(_, sample)| sample.text.chars().any(|own| code == own.into()));
    let citing = own_characters(&chart).filter(|entry| entry.code != code && entry.annotation_values().any(cites));
    let places = samples
        .map(|(number, _)| format!("sample {number}"))
        .chain(citing.map(|entry| format!("the annotations of {}", entry.code)));
    let places = Vec::from_iter(places.filter(|_| !is_encoded(&chart, code)).take(MAX_NAMED));
    if !places.is_empty() {
        return Err(Error::settings(format!(
            "{code} is still used in {}; take it out there first",
            places.join(", and in ")
        )));
    }
    files.edit(&Edit::RemoveCharacter { code })
}

/// False for a proposed character, also if it has borrowed a code.
pub(super) fn is_encoded(chart: &LoadedChart, code: CodePoint) -> bool {
    code.is_encoded() && !chart.content.properties.is_draft(code)
}

pub(super) fn own_characters(chart: &LoadedChart) -> impl Iterator<Item = &Entry> {
    chart.blocks().iter().flat_map(|block| block.characters()).filter_map(|entry| chart.own_entry(entry.code))
}

/// The free codes after the last proposed character. In an encoded block, they end with that block.
pub(super) fn next_codes(chart: &LoadedChart) -> impl Iterator<Item = CodePoint> {
    let last = own_characters(chart).map(|entry| entry.code).filter(|code| !is_encoded(chart, *code)).last();
    let after = last.map(|last| {
        let host = chart
            .content
            .document
            .block_of(last)
            .and_then(|block| block.in_standard())
            .filter(|_| !last.is_placeholder());
        CodeRange::new(last, host.map_or(last.last_of_its_kind(), |(range, _)| range.last.max(last)))
    });
    let is_free = |code: &CodePoint| {
        !code.is_encoded() && !code.is_noncharacter() && !chart.content.document.has_character(*code)
    };
    after.into_iter().flat_map(CodeRange::codes).filter(is_free)
}
