//! Edits what a project file says about characters.

use std::{path::Path, sync::Arc};

use toml::Value;

use super::{
    chosen_glyphs::set_glyphs,
    toml_text::{TomlText, table_of},
};
use crate::{
    collation::SortRule,
    compile::{FontChoice, LoadedChart},
    document::{DraftChanges, SourceLocation},
    edit::{
        glyphs::{folder_fonts, moves_for, new_maps},
        intent::Edit,
        mentions::{codes, in_prose, in_records, moved_sample, moved_set, set_members},
        plan::Plan,
        splices::changed,
    },
    error::{Error, Result},
    font::Face,
    read::{TomlNode, record_named},
    unicode::{CodeMap, CodePoint, CodeRange, Property, Sequence, UnicodeSet},
    world::relative_path,
};

fn texts<T: ToString>(values: impl IntoIterator<Item = T>) -> Vec<String> {
    values.into_iter().map(|value| value.to_string()).collect()
}

/// `folder` is that of the project file.
pub(crate) fn edit_characters(toml: &mut TomlText, plan: &Plan, folder: &Path) -> Result<()> {
    let (root, chart, file) = (toml.root, plan.chart, toml.text.source.name.clone());
    let prose = |toml: &mut TomlText, node: Option<&TomlNode>| {
        let location = SourceLocation::new(file.clone(), node.map_or(0, |node| node.line as u32));
        toml.rewrite(node, &|text| Some(vec![changed(text, |text| in_prose(text, &[], plan, &location))?]));
    };
    let ranges = |text: &str| plan.moves.ranges(text.parse().ok()?).map(texts);
    let blocks = |old: CodeRange| {
        Some(Vec::from_iter(plan.successors(old)?.iter().map(|block| block.range))).filter(|new| *new != [old])
    };
    if plan.edit.is_move() || matches!(plan.edit, Edit::AddCharacter { .. }) {
        let of_block = |text: &str| blocks(text.parse().ok()?).map(texts);
        toml.rewrite(root.get("ranges"), &|text| of_block(text).or_else(|| ranges(text)));
        let around = |text: &str| blocks(plan.document.block_of(text.parse().ok()?)?.range);
        toml.rewrite(root.get("blocks"), &|text| Some(texts(around(text)?.iter().map(|range| range.first))));
    }
    ["marks", "not_marks"].iter().for_each(|key| toml.rewrite(root.get(key), &ranges));
    for table in root.items("samples") {
        toml.rewrite(table.get("text"), &|text| Some(vec![moved_sample(text, plan)?]));
        prose(toml, table.get("caption"));
    }
    for table in root.items("highlights").iter().filter(|_| plan.edit.is_move()) {
        toml.rewrite(table.get("set"), &|text| Some(vec![moved_set(text, plan)?]));
        prose(toml, table.get("label"));
    }
    for table in root.items("properties") {
        for node in table.children.iter().filter(|node| Property::named(&node.key).is_some_and(Property::is_mapping)) {
            toml.rewrite(Some(node), &|text| Some(vec![changed(text, |text| codes(text, plan, |_| true))?]));
        }
        for node in table.children.iter().filter(|node| record_named(&node.key).is_some()) {
            toml.rewrite(Some(node), &|text| Some(vec![changed(text, |text| in_records(text, plan))?]));
        }
        split_table(toml, table, plan);
    }
    follow_proposed(toml, plan);
    let given = chart.settings.fonts.given.iter().zip(&chart.fonts.given);
    for (table, (choice, font)) in root.items("fonts").iter().zip(given) {
        edit_font(toml, table, choice, &font.face, plan);
    }
    // A source that shares the face of a given font follows that.
    for (font, (_, face)) in chart.settings.fonts.sources.iter().zip(&chart.fonts.sources) {
        let node = root.get("source_fonts").and_then(|table| table.get(&font.source));
        if let Some(node) = node.filter(|_| chart.fonts.given.iter().all(|given| !Arc::ptr_eq(&given.face, face))) {
            edit_font(toml, node, &font.choice, face, plan);
        }
    }
    let mapped = folder_fonts(plan).into_iter().map(|((path, index), maps)| {
        let font = relative_path(&*chart.world, Path::new(&path), folder)
            + &if index > 0 { format!("#{index}") } else { String::new() };
        table_of([("font", font.into()), ("map", texts(maps).into())])
    });
    toml.push(root, "fonts", mapped.collect());
    if let Edit::SetGlyph { font, .. } = plan.edit {
        set_glyphs(toml, *font, plan)?;
    }
    for edit in plan.by_character.values() {
        if let Edit::SetProperty { code, property, value } = edit {
            set_property(toml, *code, property, value, plan)?;
        }
    }
    if starts_changes(plan) {
        toml.set(root, "proposal", Some(true));
    }
    Ok(())
}

/// Makes the sort order and the chosen look-alikes follow the proposed characters. The encoded ones in them stay.
fn follow_proposed(toml: &mut TomlText, plan: &Plan) {
    let new_code = |code: CodePoint| match plan.edit_of(code) {
        _ if !plan.chart.is_new(code) => Some(code),
        Some(Edit::RemoveCharacter { .. }) => None,
        _ => Some(plan.moves.apply(code)),
    };
    let root = toml.root;
    let lines = Vec::from_iter(root.items("sort_order").iter().filter_map(|node| {
        let old: SortRule = node.text.as_ref()?.parse().ok()?;
        Some((node, old.renumbered(new_code).map(|new| new.to_string()), old.to_string()))
    }));
    if lines.iter().any(|(_, new, _)| new.is_none()) {
        // Several items of an array cannot each take the comma between them away.
        toml.set(root, "sort_order", Some(Vec::from_iter(lines.into_iter().filter_map(|(_, new, _)| new))));
    } else {
        for (node, new, old) in lines {
            new.filter(|new| *new != old).into_iter().for_each(|new| toml.replace(node, new));
        }
    }
    for table in root.items("look_alikes") {
        let Some(old) = table.text_of("code").and_then(|code| code.parse().ok()) else { continue };
        match new_code(old) {
            None => toml.remove(table),
            Some(new) if new != old => toml.set(table, "code", Some(new.to_string())),
            Some(_) => {}
        }
    }
}

/// Whether the edit lists an encoded character among others that all ask for something. Until it asks for something
/// too, the list would look like an excerpt.
fn starts_changes(plan: &Plan) -> bool {
    let DraftChanges { listed, changed, redrawn, .. } = &plan.chart.content.changes;
    let asks = |code| [changed, redrawn].iter().any(|codes| CodeRange::single(code).overlaps_any(codes));
    let is_encoded = |(code, name): &(CodePoint, &str)| code.standard_name().as_deref() == Some(name);
    plan.chart.settings.lists.base.is_none()
        && plan.added_beside(plan.neighbour).iter().any(is_encoded)
        && listed.iter().all(|entry| asks(entry.code))
}

fn edit_font(toml: &mut TomlText, table: &TomlNode, choice: &FontChoice, face: &Face, plan: &Plan) {
    let moves = moves_for(face, plan);
    for node in table.items("glyphs") {
        let Ok(old) = node.key.parse::<Sequence>() else { continue };
        let new = Sequence(old.0.iter().map(|code| moves.apply(*code)).collect());
        toml.rewrite(Some(node), &|name| Some(vec![plan.drawings.get(name)?.clone()]));
        if moves.drops_base(&old) {
            toml.remove(node);
        } else if new != old {
            toml.text.replace(toml.text.slice(node.key_span.clone()), format!("\"{new}\""));
        }
    }
    table.items("ranges").iter().for_each(|table| split_table(toml, table, plan));
    let (old, is_named) = (&choice.remap.maps, |code| choice.remap.names.contains_key(&Sequence(vec![code])));
    let new = if plan.edit.is_move() { new_maps(old, face, &is_named, plan) } else { return };
    let mut added = Vec::from_iter(texts(new.iter().filter(|map| !old.contains(map))).into_iter().map(Value::from));
    for (node, _) in table.items("map").iter().zip(old).filter(|(_, map)| !new.contains(map)) {
        toml.repeat(node, &texts(std::mem::take(&mut added)));
    }
    match &table.text {
        // A source's font that is only named becomes a table.
        Some(font) if !added.is_empty() => {
            toml.replace(table, table_of([("font", font.as_str().into()), ("map", added.into())]))
        }
        _ => toml.push(table, "map", added),
    }
}

/// Writes a table once for each range that its `codes` now have. A part without characters would only be reported.
fn split_table(toml: &mut TomlText, table: &TomlNode, plan: &Plan) {
    let range =
        |key: &str| table.get(key).and_then(|node| Some((node, node.text.as_ref()?.parse::<CodeRange>().ok()?)));
    let Some((codes_node, codes)) = range("codes") else { return };
    let models = range("like").filter(|(_, like)| like.count() > 1);
    let location = SourceLocation::new(toml.text.source.name.clone(), table.line as u32);
    let mut parts = match (plan.stated_ranges(codes, &location), models) {
        (_, Some(_)) => plan.moves.parts(codes),
        (Some(ranges), None) => ranges.into_iter().map(|to| CodeMap { from: codes, to }).collect(),
        (None, None) => return,
    };
    if parts == [CodeMap { from: codes, to: codes }] {
        return;
    }
    let has_character = |code: CodePoint| {
        plan.moves.origin(code).is_some() || (plan.entry(code).is_some() && plan.moves.target(code).is_none())
    };
    parts.retain(|part| part.to.codes().any(has_character) || !codes.codes().any(|code| plan.entry(code).is_some()));
    let copy = |part: &CodeMap| {
        toml.replace(codes_node, part.to.to_string());
        let like = models.and_then(|(node, to)| Some((node, CodeMap { from: codes, to }.target_range(part.from)?)));
        like.into_iter().for_each(|(node, like)| toml.replace(node, like.to_string()));
        toml.text.print(toml.typed(table))
    };
    let copies = Vec::from_iter(parts.iter().map(copy));
    toml.repeat(table, &copies);
}

/// Sets the value in the character's own table, which must be the last that speaks of it, since the last one wins.
fn set_property(toml: &mut TomlText, code: CodePoint, name: &str, value: &str, plan: &Plan) -> Result<()> {
    let property =
        Property::named(name).ok_or_else(|| Error::settings(format!("there is no property `{name}` to set")))?;
    let codes = |table: &TomlNode| table.text_of("codes")?.parse::<CodeRange>().ok();
    let tables =
        || toml.root.items("properties").iter().filter(|table| codes(table).is_some_and(|codes| codes.contains(code)));
    let sets_it = |table: &&TomlNode| table.children.iter().any(|node| Property::named(&node.key) == Some(property));
    // A second table for the same character would contradict the first.
    let own = tables().rfind(sets_it).filter(|table| codes(table) == Some(CodeRange::single(code)));
    let last = own.or_else(|| tables().next_back());
    // Data comes first, so a value that a spreadsheet gives is changed there.
    let value =
        Some(value).filter(|value| !value.is_empty() && plan.chart.content.properties.given(property, code).is_none());
    match last.filter(|table| codes(table) == Some(CodeRange::single(code))) {
        Some(table) => {
            let old = table.children.iter().find(|node| Property::named(&node.key) == Some(property));
            match value {
                None if old.is_some() && table.children.len() == 2 => toml.remove(table),
                _ => toml.set(table, old.map_or(property.short(), |node| &node.key), value),
            }
        }
        None => {
            let table =
                value.map(|value| table_of([("codes", code.to_string().into()), (property.short(), value.into())]));
            toml.push(toml.root, "properties", Vec::from_iter(table));
        }
    }
    Ok(())
}

/// Adds the moved characters to a set, or takes them out, where a property of their new codes has changed their tint.
pub(crate) fn keep_tints(toml: &mut TomlText, plan: &Plan, new: &LoadedChart) {
    let tables = toml.root.items("highlights");
    let [old, new] =
        [plan.chart, new].map(|chart| chart.design.highlights.iter().rev().skip(chart.design.exemplars.len()));
    for (table, (old, new)) in tables.iter().rev().zip(old.zip(new)) {
        let differing = |was_tinted: bool| {
            let moved = plan.moves.characters().map(|(from, to)| [from, to].map(CodeRange::single));
            let codes = moved.filter(|[from, to]| old.overlaps(*from) == was_tinted && new.overlaps(*to) != was_tinted);
            set_members(&CodeRange::merged(codes.map(|[_, to]| to)), "\\x")
        };
        let (lost, gained) = (differing(true), differing(false));
        toml.rewrite(table.get("set"), &|set| {
            let without = if gained.is_empty() { String::new() } else { format!("-[{gained}]") };
            (UnicodeSet::is_notation(set) && (lost.len(), gained.len()) != (0, 0))
                .then(|| vec![format!("[{set}{without}{lost}]")])
        });
    }
}
