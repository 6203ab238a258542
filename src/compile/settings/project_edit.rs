//! Changes the values of a project file, and keeps its remarks and layout.

use toml_edit::{DocumentMut, Item, TableLike, Value};

/// The new texts for one text of the file. `None` leaves it as it is.
pub(crate) type Rewrite<'a> = &'a dyn Fn(&str) -> Option<Vec<String>>;

/// The keys that hold paths, other than those in tables.
const PATH_KEYS: [&str; 9] =
    ["inputs", "base", "base_fonts", "ucd", "font_dirs", "font_lists", "template", "highlight_ldml", "annotations"];

/// Rewrites each text that may be a path. A highlight's `set` is left out, since it is more often codes.
pub(crate) fn rewrite_paths(file: &mut DocumentMut, new_paths: Rewrite) {
    PATH_KEYS.iter().for_each(|key| rewrite(file.get_mut(key), new_paths));
    for_each_table(file.get_mut("source_fonts"), &mut |table| {
        for (_, font) in table.iter_mut() {
            rewrite(Some(font), new_paths);
            for_each_table(Some(font), &mut |table| rewrite(table.get_mut("font"), new_paths));
        }
    });
    for_each_table(file.get_mut("fonts"), &mut |table| rewrite(table.get_mut("font"), new_paths));
}

/// Rewrites a text, or each text of an array.
pub(crate) fn rewrite(item: Option<&mut Item>, new_texts: Rewrite) {
    let replaced = |old: &Value| {
        let texts = old.as_str().and_then(|text| new_texts(text).filter(|new| *new != [text]));
        let Some(texts) = texts else { return vec![old.clone()] };
        let mut values = Vec::from_iter(texts.into_iter().map(|text| Value::from(text).decorated(" ", "")));
        values.iter_mut().take(1).for_each(|first| *first.decor_mut() = old.decor().clone());
        values
    };
    match item.and_then(Item::as_value_mut) {
        Some(Value::Array(array)) => {
            let values = Vec::from_iter(array.iter().flat_map(replaced));
            array.clear();
            values.into_iter().for_each(|value| array.push_formatted(value));
        }
        Some(value) => replaced(value).into_iter().take(1).for_each(|new| *value = new),
        None => {}
    }
}

/// Visits a table, or each table of an array, however it is written.
pub(crate) fn for_each_table(item: Option<&mut Item>, visit: &mut dyn FnMut(&mut dyn TableLike)) {
    match item {
        Some(Item::ArrayOfTables(tables)) => tables.iter_mut().for_each(|table| visit(table)),
        Some(Item::Value(Value::Array(values))) => {
            values.iter_mut().filter_map(Value::as_inline_table_mut).for_each(|table| visit(table))
        }
        other => other.and_then(Item::as_table_like_mut).into_iter().for_each(visit),
    }
}
