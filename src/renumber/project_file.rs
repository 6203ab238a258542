//! Renumbers `codechart.toml`. Its remarks and layout stay.

use toml_edit::{Array, DocumentMut, InlineTable, Item, Key, TableLike, Value};

use super::{
    blocks::block_range,
    font_maps::{added_maps, source_fonts, split_map},
    list_line::{doubt_in, replace_every_code},
    moves::Moves,
};
use crate::{
    compile::{FontChoice, Rewrite, for_each_table, rewrite, rewrite_paths},
    font::Face,
    unicode::{CodeMap, CodePoint, CodeRange, Property},
};

/// The new text of the file, and what the user should check. `new_paths` gives what replaces each path.
pub(super) fn renumber_project_file(
    text: &str,
    moves: &Moves,
    new_paths: Rewrite,
) -> Result<(String, Vec<String>), toml_edit::TomlError> {
    let (mut file, mut doubts) = (text.parse::<DocumentMut>()?, Vec::new());
    let ranges = |text: &str| Some(moves.ranges(text.parse().ok()?).iter().map(CodeRange::to_string).collect());
    let printed = |text: &str| {
        let (range, document) = (text.parse::<CodeRange>().ok()?, &moves.chart.content.document);
        if document.blocks_over(range).any(|block| block.range == range) {
            Some(vec![block_range(moves, range).to_string()])
        } else {
            ranges(text)
        }
    };
    let block = |text: &str| {
        let code = text.parse::<CodePoint>().ok()?;
        Some(vec![block_range(moves, moves.chart.content.document.block_of(code)?.range).first.to_string()])
    };
    rewrite_paths(&mut file, new_paths);
    rewrite(file.get_mut("ranges"), &printed);
    rewrite(file.get_mut("blocks"), &block);
    ["marks", "not_marks"].iter().for_each(|key| rewrite(file.get_mut(key), &ranges));
    let mut fonts = moves.chart.settings.fonts.given.iter().zip(&moves.chart.fonts.given);
    for_each_table(file.get_mut("fonts"), &mut |table| {
        fonts.next().into_iter().for_each(|(choice, font)| renumber_font(table, choice, &font.face, moves));
    });
    for_each_table(file.get_mut("source_fonts"), &mut |table| {
        for (source, choice, face) in source_fonts(moves) {
            table.get_mut(source).into_iter().for_each(|value| renumber_source_font(value, choice, face, moves));
        }
    });
    split_tables(file.get_mut("properties"), moves);
    for_each_table(file.get_mut("properties"), &mut |table| {
        use Property::{Decomposition, Lowercase, Titlecase, Uppercase};
        let mappings = table
            .iter_mut()
            .filter(|(key, _)| matches!(Property::named(key), Some(Decomposition | Uppercase | Lowercase | Titlecase)));
        mappings.for_each(|(_, value)| rewrite(Some(value), &|text| Some(vec![replace_every_code(text, moves)])));
    });
    for_each_table(file.get_mut("samples"), &mut |table| {
        rewrite(table.get_mut("text"), &|text| Some(vec![replace_every_code(text, moves)]));
        rewrite(table.get_mut("caption"), &|text| Some(vec![moves.in_text(text)]));
    });
    for_each_table(file.get_mut("highlights"), &mut |table| {
        let set = table.get("set").and_then(Item::as_str).unwrap_or_default();
        doubts.extend(
            doubt_in(set, moves)
                .filter(|_| ranges(set).is_none())
                .map(|doubt| format!("in the highlight `{set}`, {doubt}")),
        );
        let as_codes = |text: &str| ranges(text).map(|ranges: Vec<String>| vec![ranges.join(" ")]);
        rewrite(table.get_mut("set"), &|text| {
            new_paths(text).or_else(|| as_codes(text)).or_else(|| Some(vec![renumber_set(text, moves)]))
        });
    });
    Ok((file.to_string(), doubts))
}

/// Replaces the codes in a UnicodeSet, which may be written `\uE000`, `\U0001E700` or `\x{1E700}`.
fn renumber_set(set: &str, moves: &Moves) -> String {
    let escape = |part: &str| {
        let length = [('u', 4), ('U', 8)].iter().find(|(letter, _)| part.starts_with(*letter))?.1;
        let to = moves.target(CodePoint::from_hex(part.get(1..=length)?)?)?;
        Some(format!("x{{{:X}}}{}", to.value(), moves.in_text(&part[length + 1..])))
    };
    Vec::from_iter(set.split('\\').map(|part| escape(part).unwrap_or_else(|| moves.in_text(part)))).join("\\")
}

/// A font that is only named becomes a table if it needs a mapping.
fn renumber_source_font(item: &mut Item, choice: &FontChoice, face: &Face, moves: &Moves) {
    if let Some(name) = item.as_value().filter(|name| name.is_str() && !added_maps(face, choice, moves).is_empty()) {
        let mut table = InlineTable::from_iter([("font", name.clone().decorated(" ", ""))]);
        *table.decor_mut() = name.decor().clone();
        *item = toml_edit::value(table);
    }
    for_each_table(Some(item), &mut |table| renumber_font(table, choice, face, moves));
}

fn renumber_font(table: &mut dyn TableLike, choice: &FontChoice, face: &Face, moves: &Moves) {
    let added = added_maps(face, choice, moves);
    rewrite(table.get_mut("map"), &|text| {
        let map: CodeMap = text.parse().ok()?;
        let parts = split_map(map, face, moves);
        (parts != [map]).then(|| parts.iter().map(CodeMap::to_string).collect())
    });
    if !added.is_empty()
        && let Some(maps) = table.entry("map").or_insert(toml_edit::value(Array::new())).as_array_mut()
    {
        maps.extend(added.iter().map(CodeMap::to_string));
    }
    for_each_table(table.get_mut("glyphs"), &mut |glyphs| {
        let old =
            Vec::from_iter(glyphs.iter().filter_map(|(key, name)| Some((glyphs.key(key)?.clone(), name.clone()))));
        glyphs.clear();
        for (key, name) in old {
            let key = Key::new(replace_every_code(&key, moves)).with_leaf_decor(key.leaf_decor().clone());
            glyphs.entry_format(&key).or_insert(name);
        }
    });
    split_tables(table.get_mut("ranges"), moves);
}

/// Renumbers the `codes` of each table of an array. A table is repeated if only a part of its range moves.
fn split_tables(item: Option<&mut Item>, moves: &Moves) {
    match item {
        Some(Item::ArrayOfTables(tables)) => {
            *tables = tables.iter().flat_map(|table| split_table(table, moves)).collect()
        }
        Some(Item::Value(Value::Array(values))) => {
            let tables = Vec::from_iter(
                values.iter().filter_map(Value::as_inline_table).flat_map(|table| split_table(table, moves)),
            );
            values.clear();
            tables.into_iter().for_each(|table| values.push_formatted(table.into()));
        }
        _ => {}
    }
}

fn split_table<T: TableLike + Clone>(table: &T, moves: &Moves) -> Vec<T> {
    let range = |key: &str| table.get(key)?.as_str()?.parse::<CodeRange>().ok();
    let Some(codes) = range("codes").filter(|codes| moves.touches(*codes)) else { return vec![table.clone()] };
    let models = range("like").filter(|like| like.count() > 1).map(|like| CodeMap { from: codes, to: like });
    let with_part = |part: CodeMap| {
        let mut copy = table.clone();
        let like = models.and_then(|models| {
            Some(CodeRange::new(models.target_of(part.from.first)?, models.target_of(part.from.last)?))
        });
        rewrite(copy.get_mut("codes"), &|_| Some(vec![part.to.to_string()]));
        rewrite(copy.get_mut("like"), &|_| Some(vec![like?.to_string()]));
        copy
    };
    // A part without characters would only be reported as unused.
    moves
        .parts(codes)
        .into_iter()
        .filter(|part| part.from.codes().any(|code| moves.own_entry(code).is_some()))
        .map(with_part)
        .collect()
}
