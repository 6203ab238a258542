//! Puts a new list in the place of a project's old one.

use super::{adding::place_for, incoming::Incoming, purpose::Purpose};
use crate::{compile::LoadedChart, edit::Edit, error::Result, unicode::CodeMap, workspace::files::Files};

/// Lets the project name the incoming list where it named `old`. The old file stays, since it may have been edited here.
pub(super) fn replace_list(
    files: &mut Files,
    incoming: &[Incoming],
    old: String,
    notes: &mut Vec<String>,
) -> Result<()> {
    let Some(list) = incoming.iter().find(|file| file.is(Purpose::has_names)) else { return Ok(()) };
    let path = place_for(files, list, None);
    let new = path.strip_prefix(files.project_folder()).unwrap_or(&path).to_owned();
    if new != old {
        notes.push(format!("{new} took the place of {old}, which is no longer used."));
        files.contents.entry(path).or_insert(list.bytes.clone());
        files.edit(&Edit::ReplaceFile { old, new })?;
    }
    Ok(())
}

/// Removes the mappings that served only characters of the `earlier` files. Their glyphs would stay at the old codes.
pub(super) fn drop_idle_maps(earlier: &Files, files: &mut Files, notes: &mut Vec<String>) -> Result<()> {
    let tree = files.project_tree()?;
    let fonts = Vec::from_iter(tree.items("fonts").iter().map(|table| Vec::from_iter(table.texts_of("map"))));
    if fonts.iter().all(Vec::is_empty) {
        return Ok(());
    }
    let (Ok(old), Ok(new)) = (earlier.clone().chart(), files.chart()) else { return Ok(()) };
    let is_needed = |typed: &&str| typed.parse().ok().is_none_or(|map| serves(map, &new) || !serves(map, &old));
    for (font, maps) in fonts.into_iter().enumerate() {
        let (kept, idle): (Vec<&str>, Vec<&str>) = maps.into_iter().partition(is_needed);
        if !idle.is_empty() {
            notes.push(format!("These mappings served only the earlier list, and are removed: {}.", idle.join(", ")));
            files.edit(&Edit::SetMaps { font, maps: kept.into_iter().map(Into::into).collect() })?;
        }
    }
    Ok(())
}

/// Whether `map` gives a glyph to a character of the list or of a sample.
fn serves(map: CodeMap, chart: &LoadedChart) -> bool {
    let mut in_samples = chart.settings.style.samples.iter().flat_map(|sample| sample.text.chars());
    in_samples.any(|c| map.to.contains(c.into()))
        || map.to.codes().any(|code| chart.content.document.has_character(code))
}
