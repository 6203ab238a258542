//! Lists the characters that a draft adds or changes.

use crate::{
    compile::{chart::LoadedChart, content::Content},
    document::{Annotation, DraftChanges, Request},
    layout::{ChangeNote, PageBody, RepertoireRow, repertoire_pages},
    unicode::{CodePoint, CodeRange, unicode_block},
};

/// The pages of the table. There are none if the draft adds and changes nothing.
pub(crate) fn repertoire(chart: &LoadedChart) -> Vec<PageBody> {
    let rows = Vec::from_iter(characters(chart).map(|(code, is_new)| row(chart, code, is_new)));
    match &chart.design.old_fonts {
        Some(old_fonts) if !rows.is_empty() => repertoire_pages(chart.context(), old_fonts, &rows),
        _ => Vec::new(),
    }
}

pub(crate) fn touches_several_blocks(chart: &LoadedChart) -> bool {
    let mut blocks = characters(chart).map(|(code, _)| block_name(chart, code));
    chart.content.changes.is_proposal && blocks.next().is_some_and(|first| blocks.any(|other| other != first))
}

/// The new characters and then the changed ones, each with whether it is new.
pub(super) fn characters(chart: &LoadedChart) -> impl Iterator<Item = (CodePoint, bool)> {
    let Content { document, changes, properties, selected, .. } = &chart.content;
    let printed = CodeRange::merged(chart.blocks().iter().flat_map(|block| block.printed()));
    let new = chart.blocks().iter().flat_map(|block| match block.items.has_entries() {
        true => Vec::from_iter(block.characters().map(|entry| entry.code)),
        false => Vec::from_iter(block.shown.codes().filter(|code| properties.category(*code, false).is_some())),
    });
    let is_new = |code: &CodePoint| chart.is_new(*code);
    let changed = CodeRange::merged(changes.changed.iter().chain(&changes.redrawn).copied());
    // Data may change a character whose block the list does not have.
    let is_wanted = move |code: &CodePoint| {
        let is_character = document.has_character(*code) || (code.is_encoded() && document.entry(*code).is_none());
        let is_of_draft = document.has_character(*code) || CodeRange::single(*code).overlaps_any(&changes.changed);
        is_character && is_of_draft && (selected.is_none() || CodeRange::single(*code).overlaps_any(&printed))
    };
    let changed = changed.into_iter().flat_map(CodeRange::codes).filter(is_wanted).filter(move |code| !is_new(code));
    new.filter(is_new).map(|code| (code, true)).chain(changed.map(|code| (code, false)))
}

fn block_name(chart: &LoadedChart, code: CodePoint) -> &str {
    let listed = chart.content.document.block_of(code).map(|block| chart.context().block_name(block));
    listed.or_else(|| Some(unicode_block(code)?.1)).unwrap_or_default()
}

fn row(chart: &LoadedChart, code: CodePoint, is_new: bool) -> RepertoireRow {
    let Content { document, changes, properties, .. } = &chart.content;
    RepertoireRow {
        code,
        name: document
            .entry(code)
            .map(|entry| entry.name.clone())
            .or_else(|| properties.name(code))
            .unwrap_or_default(),
        block: block_name(chart, code).into(),
        is_new,
        is_redrawn: !is_new && CodeRange::single(code).overlaps_any(&changes.redrawn),
        notes: if is_new { Vec::new() } else { notes(&chart.content, code) },
    }
}

fn notes(content: &Content, code: CodePoint) -> Vec<ChangeNote> {
    let (DraftChanges { new_annotations, removed_annotations, new_variations, .. }, properties) =
        (&content.changes, &content.properties);
    let removed = removed_annotations[removed_annotations.partition_point(|(own, _)| *own < code)..].iter();
    let mut notes =
        Vec::from_iter(removed.take_while(|(own, _)| *own == code).map(|(_, own)| ChangeNote::Removed(own.clone())));
    let listed = content.document.entry(code).into_iter().flat_map(|entry| entry.annotation_values().enumerate());
    let as_typed = |text: &str| Annotation::Comment { bulleted: false, text: text.into() };
    for (_, annotation) in listed.filter(|(index, _)| new_annotations.contains(&(code, *index))) {
        notes.extend(match annotation.request() {
            Some(Request::Remove(old)) => vec![ChangeNote::Removed(as_typed(old))],
            Some(Request::Replace(old, new)) => {
                vec![ChangeNote::Removed(as_typed(old)), ChangeNote::Added(as_typed(new))]
            }
            _ => vec![ChangeNote::Added(annotation.clone())],
        });
    }
    let aliases = properties.new_aliases(code).map(|(_, alias)| Annotation::FormalAlias(alias.into()));
    let variations = new_variations.iter().filter(|own| own.base == code).cloned().map(Annotation::Variation);
    notes.extend(aliases.chain(variations).map(ChangeNote::Added));
    let values = properties.changed.get(&code).into_iter().flatten().map(|property| {
        let shown = |value: String| if property.is_mapping() && value == "#" { "–".into() } else { value };
        let (old, new) =
            (property.built_in(code).unwrap_or("–".into()), shown(properties.get_or_default(*property, code)));
        ChangeNote::Value(format!("{}: {old} → {new}", property.long()))
    });
    notes.extend(values);
    notes
}
