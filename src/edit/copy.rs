//! Makes a copy of an edited project for another folder.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Component, Path, PathBuf},
};

use super::{
    apply::{Applied, edit_toml},
    files::{data_files, name_clash},
    formats::{TomlText, rewrite_paths},
};
use crate::{
    error::Result,
    font::split_choice,
    read::InputKind,
    world::{World, display_name, font_files_in, read_file, relative_path, resolve_path},
};

/// The path of `file` in `folder`, unless it leads out of that.
fn inside(file: &Path, folder: &Path) -> Option<PathBuf> {
    let rest = file.strip_prefix(folder).ok()?;
    rest.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)).then(|| rest.into())
}

/// The files of the copy, by their paths in `target`. Those inside the project's folder are copied. Of the others,
/// the changed ones come inside, with the rest of their folder if the project names that.
pub(crate) fn copy_project(applied: &Applied, target: &Path) -> Result<BTreeMap<PathBuf, Vec<u8>>> {
    let (Some([_, chart]), Some(path)) = (&applied.charts, applied.inputs.first()) else { return Ok(BTreeMap::new()) };
    let (world, settings, folder): (&dyn World, _, _) =
        (&*chart.world, &chart.settings, path.parent().unwrap_or(Path::new("")));
    let in_folders = settings.fonts.folders.iter().flat_map(|folder| font_files_in(world, folder).unwrap_or_default());
    let unread = settings.data.ucd.iter().flat_map(|folder| data_files(world, folder));
    let is_in_target = |file: &PathBuf| {
        !relative_path(world, file, target).starts_with(['.', '/'])
            && relative_path(world, path, target).starts_with('.')
    };
    let extra = in_folders.chain(unread).filter(|file| !is_in_target(file));
    let used =
        BTreeSet::from_iter(chart.world.used_paths().into_iter().chain(extra).filter(|file| world.is_file(file)));
    let fonts = settings.fonts.given.iter().chain(settings.fonts.sources.iter().map(|font| &font.choice));
    let roots = settings.data.ucd.iter().chain(fonts.map(|font| &font.name)).map(PathBuf::as_path);
    // A locale inherits from the files beside it.
    let is_locale = |file: &&PathBuf| {
        [&settings.style.exemplar_files, &settings.lists.annotation_files].iter().any(|own| own.contains(file))
    };
    let roots = roots.chain(applied.changes.keys().filter(is_locale).filter_map(|file| file.parent()));
    let roots =
        BTreeSet::from_iter(roots.filter(|root| applied.changes.keys().any(|file| inside(file, root).is_some())));
    let place = |file: &Path| {
        let root = roots.iter().copied().find(|root| inside(file, root).is_some());
        inside(file, folder)
            .or_else(|| inside(file, root.or(applied.changes.contains_key(file).then_some(file))?.parent()?))
    };
    let mut files = BTreeMap::new();
    for (file, new) in used.iter().filter_map(|file| Some((file, place(file)?))) {
        let mut bytes = read_file(world, file)?;
        if file == path && InputKind::of(&display_name(path), &bytes) == Some(InputKind::Project) {
            let new_path = |typed: &str| {
                let named = resolve_path(world, folder, typed);
                let (old, choice) = split_choice(world, &named);
                let new = place(old)
                    .map_or_else(|| relative_path(world, old, target), |new| new.to_string_lossy().replace('\\', "/"));
                let is_same = resolve_path(world, folder, &new) == old && place(old).is_some();
                (!typed.is_empty() && world.exists(old) && !is_same)
                    .then(|| vec![new + &choice.map_or(String::new(), |choice| format!("#{choice}"))])
            };
            let relink = |toml: &mut TomlText| {
                rewrite_paths(toml, &new_path);
                Ok(())
            };
            bytes = edit_toml(path, &bytes, relink)?.unwrap_or(bytes);
        }
        if files.insert(new.clone(), bytes.clone()).is_some_and(|other| other != bytes) {
            return Err(name_clash(file, &new));
        }
    }
    Ok(files)
}
