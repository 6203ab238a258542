//! Checks that the new project has each character as the old one had it.

use super::{list_line::replace_in_name, moves::Moves};
use crate::{
    compile::LoadedChart,
    document::{Diagnostic, Entry, Rule},
    font::Face,
    unicode::{CodePoint, Property},
};

/// An error for each character whose entry, glyph or stated properties did not arrive in `new`.
pub(crate) fn verify(moves: &Moves, new: &LoadedChart) -> Vec<Diagnostic> {
    let own = moves.chart.content.document.entries().filter(|entry| moves.chart.is_proposed(entry.code));
    let report = |entry: &Entry| {
        let message = format!("in the new project, {} {}", moves.apply(entry.code), problem(entry, moves, new)?);
        Some(Diagnostic::new(Rule::NotRenumbered, &entry.location, message))
    };
    own.filter_map(report).collect()
}

fn problem(entry: &Entry, moves: &Moves, new: &LoadedChart) -> Option<String> {
    let (old, code) = (moves.chart, moves.apply(entry.code));
    let name = replace_in_name(&entry.name, entry.code, moves);
    if new
        .content
        .document
        .entry(code)
        .is_none_or(|own| own.name != name || own.annotations.len() != entry.annotations.len())
    {
        return Some(format!(
            "lacks the entry of {name}; unpack the list if it is compressed, or correct the new list by hand"
        ));
    }
    let glyph = |chart: &LoadedChart, code: CodePoint| {
        chart.fonts.search_supplied(code, |found| found.given.then(|| found.face.art().hash(found.glyph)))
    };
    if glyph(old, entry.code).is_some_and(|own| Some(own) != glyph(new, code)) {
        return Some("has lost its glyph; name the font in a `[[fonts]]` table, and map the glyph there".into());
    }
    let source_glyph = |face: &Face, code: CodePoint| face.glyph(code).map(|glyph| face.art().hash(glyph));
    let mut sources = old.fonts.sources.iter().zip(&new.fonts.sources);
    if let Some(((source, _), _)) =
        sources.find(|((_, then), (_, now))| source_glyph(then, entry.code) != source_glyph(now, code))
    {
        return Some(format!("has another glyph in the source {source}; correct its `map` in `[source_fonts]`"));
    }
    let is_lost = |property: &&Property| {
        let has_codes =
            [Property::Decomposition, Property::Uppercase, Property::Lowercase, Property::Titlecase].contains(property);
        let expected = old
            .content
            .properties
            .given(**property, entry.code)
            .map(|value| if has_codes { moves.in_text(value) } else { value.into() });
        let is_own = old.content.properties.is_draft(entry.code) && !code.is_encoded();
        is_own && expected.is_some_and(|value| new.content.properties.given(**property, code) != Some(&value))
    };
    Property::ALL
        .iter()
        .find(is_lost)
        .map(|property| format!("has lost its {}; correct the new data file by hand", property.long()))
}
