//! Makes the edits that change only the project file. They need no chart, so they can mend one that does not load.

use std::path::Path;

use super::toml_text::{Rewrite, TomlText, table_of};
use crate::{
    collation::SortRule,
    edit::intent::{Edit, FileRole},
    error::{Error, Result},
    font::split_choice,
    read::TomlNode,
    template::PaperChoice,
    unicode::{CodeMap, Sequence},
    world::{World, resolve_path},
};

/// The keys that hold paths, other than those in tables.
const PATH_KEYS: [&str; 9] =
    ["inputs", "base", "base_fonts", "ucd", "font_dirs", "font_lists", "template", "highlight_ldml", "annotations"];

/// Each text of a project file that may be a path, with the node that is removed together with it.
pub(crate) fn named_paths(root: &TomlNode) -> Vec<(&str, &TomlNode, &TomlNode)> {
    let outside = PATH_KEYS.iter().filter_map(|key| root.get(key));
    let outside = outside.flat_map(|node| if node.is_array { &node.children[..] } else { std::slice::from_ref(node) });
    let tables = ["fonts", "source_fonts", "highlights"].into_iter().flat_map(|key| root.items(key));
    let all = outside.chain(tables).map(|whole| (whole.get("font").or(whole.get("set")).unwrap_or(whole), whole));
    all.filter_map(|(node, whole)| Some((node.text.as_deref()?, node, whole))).collect()
}

pub(crate) fn rewrite_paths(toml: &mut TomlText, new_paths: Rewrite) {
    named_paths(toml.root).into_iter().for_each(|(_, node, _)| toml.rewrite(Some(node), new_paths));
}

pub(super) fn font_table(root: &TomlNode, index: usize) -> Result<&TomlNode> {
    root.items("fonts").get(index).ok_or_else(|| Error::settings("the project has no such font; add it first"))
}

/// `folder` is that of the project file.
pub(crate) fn edit_settings(toml: &mut TomlText, edit: &Edit, world: &dyn World, folder: &Path) -> Result<()> {
    let root = toml.root;
    let given = |value: &String| Some(value.clone()).filter(|value| !value.is_empty());
    let mut has_base = root.get("base").is_some();
    match edit {
        Edit::SetTemplate(name) => toml.set(root, "template", given(name)),
        Edit::SetPaper(name) => {
            given(name).map(|name| name.parse::<PaperChoice>()).transpose().map_err(Error::settings)?;
            toml.set(root, "paper", given(name));
        }
        Edit::SetBase(path) => {
            has_base = !path.is_empty();
            toml.set(root, "base", given(path));
        }
        Edit::SetChangedOnly(is_on) => toml.set(root, "changed_only", (*is_on && has_base).then_some(true)),
        Edit::SetMaps { font, maps } => {
            let parsed: Vec<CodeMap> =
                maps.iter().map(|map| map.parse().map_err(Error::settings)).collect::<Result<_>>()?;
            for (index, map) in parsed.iter().enumerate() {
                if let Some(both) = parsed[..index].iter().find_map(|other| other.to.overlap(map.to)) {
                    return Err(Error::settings(format!(
                        "two mappings give a glyph to {both}; give each code one glyph"
                    )));
                }
            }
            toml.set(font_table(root, *font)?, "map", (!maps.is_empty()).then(|| maps.clone()));
        }
        Edit::SetSample { index, text, caption } => match root.items("samples").get(*index) {
            Some(table) if text.is_empty() => toml.remove(table),
            Some(table) => [("text", text), ("caption", caption)]
                .iter()
                .for_each(|(key, value)| toml.set(table, key, given(value))),
            None => {
                let pairs = [("text", text), ("caption", caption)]
                    .into_iter()
                    .filter_map(|(key, value)| Some((key, given(value)?.into())));
                toml.push(root, "samples", Vec::from_iter(given(text).map(|_| table_of(pairs))));
            }
        },
        Edit::SetTables(kinds) => toml.set(root, "tables", (!kinds.is_empty()).then(|| kinds.clone())),
        Edit::SetIndexes(kinds) => toml.set(root, "indexes", (!kinds.is_empty()).then(|| kinds.clone())),
        Edit::SetSortOrder(lines) => {
            lines.iter().try_for_each(|line| line.parse::<SortRule>().map(drop)).map_err(Error::settings)?;
            toml.set(root, "sort_order", (!lines.is_empty()).then(|| lines.clone()));
        }
        Edit::SetLookAlikes { code, shown } => {
            let is_own = |table: &&TomlNode| table.text_of("code").is_some_and(|own| own.parse() == Ok(*code));
            match (
                root.items("look_alikes").iter().find(is_own),
                shown.clone().map(|codes| Sequence(codes).to_string()),
            ) {
                (Some(table), Some(shown)) => toml.set(table, "show", Some(shown)),
                (Some(table), None) => toml.remove(table),
                (None, shown) => {
                    let table =
                        shown.map(|shown| table_of([("code", code.to_string().into()), ("show", shown.into())]));
                    toml.push(root, "look_alikes", Vec::from_iter(table));
                }
            }
        }
        Edit::AddFile { path, role: FileRole::FirstFont } => {
            toml.push_first("fonts", &toml::Table::from_iter([("font".into(), path.as_str().into())]));
        }
        Edit::AddFile { path, role } => {
            let (key, value) = match (role, path.as_str().into()) {
                (FileRole::Font | FileRole::FirstFont, path) => ("fonts", table_of([("font", path)])),
                (FileRole::List, path) => ("inputs", path),
                (FileRole::Data, path) => ("ucd", path),
                (FileRole::FontList, path) => ("font_lists", path),
                (FileRole::Exemplars, path) => ("highlight_ldml", path),
                (FileRole::Annotations, path) => ("annotations", path),
            };
            toml.push(root, key, vec![value]);
        }
        Edit::ReplaceFile { old, new } => rewrite_paths(toml, &|typed| (typed == old).then(|| vec![new.clone()])),
        Edit::RemoveFile(path) => {
            for (typed, _, whole) in named_paths(root) {
                let real = world.canonical(split_choice(world, &resolve_path(world, folder, typed)).0);
                if real.is_some_and(|real| real.starts_with(path)) {
                    has_base &= whole.key != "base";
                    toml.remove(whole);
                }
            }
        }
        _ => {}
    }
    if !has_base && root.get("base").is_some() {
        toml.set(root, "changed_only", None::<bool>);
    }
    Ok(())
}
