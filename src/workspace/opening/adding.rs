//! Gives files their places in a project, and names them in its project file.

use std::{collections::BTreeSet, path::Path, sync::Arc};

use icu_normalizer::ComposingNormalizerBorrowed;

use super::{incoming::Incoming, purpose::Purpose};
use crate::{
    compile::PROJECT_FILE,
    edit::{Edit, FileRole, named_paths},
    error::{Error, Result},
    font::{open_face, split_choice},
    read::InputKind,
    viewer::protocol::Intent,
    workspace::{
        files::{Files, file_name, folder_of},
        reply::in_forms,
    },
    world::{MemoryWorld, World, is_drawing, is_font, resolve_path},
};

/// Where drawings go that came without a folder.
pub(super) const DRAWINGS_FOLDER: &str = "drawings";

/// Whether two names are the same file on Windows or a Mac, where the project may have been written.
pub(super) fn same_name(a: &str, b: &str) -> bool {
    let key = |name: &str| ComposingNormalizerBorrowed::new_nfc().normalize(name).to_lowercase();
    if a.is_ascii() && b.is_ascii() { a.eq_ignore_ascii_case(b) } else { key(a) == key(b) }
}

/// How a project names the font that the file at `path` is, or is a drawing of.
pub(super) fn font_name(path: &str) -> String {
    if is_drawing(Path::new(path)) { folder_of(path).trim_end_matches('/').into() } else { path.into() }
}

/// The path of an incoming file: that of its earlier version, or a new one in the project's folder.
pub(super) fn place_for(files: &Files, file: &Incoming, drawings: Option<&str>) -> String {
    let (folder, is_loose) = (files.project_folder(), !file.path.contains('/'));
    if is_loose && file.is(|kind| kind == Purpose::Drawing) {
        return drawings
            .map_or(format!("{folder}{DRAWINGS_FOLDER}/{}", file.path), |known| format!("{known}{}", file.path));
    }
    match Vec::from_iter(files.contents.keys().filter(|path| is_loose && same_name(file_name(path), &file.path)))[..] {
        _ if file.is(|kind| kind == Purpose::Project) => format!("{folder}{PROJECT_FILE}"),
        [only] => only.clone(),
        _ => earlier_font(files, file).unwrap_or_else(|| format!("{folder}{}", file.path)),
    }
}

/// The project's font with the same family and style as `file`. Beside it, the new version would never be drawn.
pub(super) fn earlier_font(files: &Files, file: &Incoming) -> Option<String> {
    let identity = |world: &dyn World, path: &str| {
        let face = open_face(world, Path::new(path)).ok()?;
        Some((face.full_name(), face.style()))
    };
    let alone = MemoryWorld::new().shared_file(Path::new(&file.path), file.bytes.clone());
    let (own, world) = (file.is(|kind| kind == Purpose::Font).then(|| identity(&alone, &file.path))??, files.world());
    let mut fonts = files.contents.iter().filter(|(_, bytes)| is_font(bytes)).map(|(path, _)| path);
    fonts.find(|path| identity(&world, path).as_ref() == Some(&own)).cloned()
}

/// Keeps a text that is about to be replaced under another name, since it may have been edited here. Returns that name.
fn keep_earlier_text(files: &mut Files, path: &str, earlier: Arc<Vec<u8>>) -> Option<String> {
    let not_text = [InputKind::Font, InputKind::Drawing, InputKind::Workbook, InputKind::Archive];
    let is_text = InputKind::of(path, &earlier).is_none_or(|kind| !not_text.contains(&kind));
    let mut names = (1..).map(|number| format!("{}earlier-{number}-{}", folder_of(path), file_name(path)));
    let is_lost = is_text && files.contents.get(path) != Some(&earlier);
    let name = names.find(|name| !files.contents.contains_key(name)).filter(|_| is_lost)?;
    files.contents.insert(name.clone(), earlier);
    Some(name)
}

/// Puts the files into the project, and names each new one in the project file.
pub(super) fn add(files: &mut Files, incoming: &[Incoming], intent: Intent, notes: &mut Vec<String>) -> Result<()> {
    let (before, mut added) = (files.clone(), Vec::new());
    let drawings = before.contents.keys().find(|path| is_drawing(Path::new(path))).map(|path| folder_of(path));
    for file in incoming {
        match &file.kind {
            Ok(Purpose::Prose) => notes.push(format!("Left out {}, which holds no list.", file.path)),
            Ok(kind) => {
                let path = place_for(&before, file, drawings);
                match files.contents.insert(path.clone(), file.bytes.clone()) {
                    Some(earlier) if intent != Intent::Base && earlier == file.bytes => {}
                    Some(earlier) if intent != Intent::Base => {
                        let kept = keep_earlier_text(files, &path, earlier)
                            .map(|name| format!(" Its earlier text is kept as {name}."));
                        notes.push(format!("The new version took the place of {path}.{}", kept.unwrap_or_default()));
                    }
                    _ => added.push((path, *kind)),
                }
            }
            Err(error) => notes.push(format!("Left out {}", error.message.worded(in_forms))),
        }
    }
    if added.is_empty() {
        return Ok(());
    }
    relink(files, notes)?;
    let (tree, world, folder) = (files.project_tree()?, files.world(), files.project_folder().to_owned());
    let real = |typed: &str| world.canonical(split_choice(&world, &resolve_path(&world, Path::new(&folder), typed)).0);
    let mut named = BTreeSet::from_iter(named_paths(&tree).into_iter().filter_map(|(typed, ..)| real(typed)));
    let has_draft = !tree.items("inputs").is_empty() || added.iter().any(|(_, kind)| *kind == Purpose::List);
    let has_list = has_draft || added.iter().any(|(_, kind)| *kind == Purpose::Standard);
    for (path, kind) in added {
        let typed = font_name(path.strip_prefix(&folder).unwrap_or(&path));
        // A list may lie among the drawings, and their folder does not bring it in.
        let mut holders = Path::new(&path).ancestors().take(if kind == Purpose::List { 1 } else { usize::MAX });
        if intent != Intent::Base && holders.any(|own| named.contains(own)) {
            continue;
        }
        named.extend(real(&typed));
        let used_as = |role| Edit::AddFile { path: typed.clone(), role };
        files.edit(&match kind {
            _ if intent == Intent::Base && !kind.has_names() => {
                return Err(Error::input(format!("{path}: this is not a list; choose a NamesList.txt as the base")));
            }
            _ if intent == Intent::Base => Edit::SetBase(typed),
            Purpose::Standard if has_draft => {
                notes.push(format!("{typed} is used as the base, so the list also has its entries."));
                Edit::SetBase(typed)
            }
            Purpose::NamedData | Purpose::Data if has_list => used_as(FileRole::Data),
            Purpose::List | Purpose::Standard | Purpose::NamedData | Purpose::Data => used_as(FileRole::List),
            Purpose::Font | Purpose::Drawing => used_as(FileRole::Font),
            Purpose::Template => Edit::SetTemplate(typed),
            Purpose::FontList => used_as(FileRole::FontList),
            Purpose::Exemplars => used_as(FileRole::Exemplars),
            Purpose::Annotations => used_as(FileRole::Annotations),
            Purpose::Project | Purpose::Prose => continue,
        })?;
    }
    Ok(())
}

/// Points the paths that lead nowhere at the files of the same names. A browser is not told the folders of files.
pub(super) fn relink(files: &mut Files, notes: &mut Vec<String>) -> Result<()> {
    let (tree, world, folder) = (files.project_tree()?, files.world(), files.project_folder().to_owned());
    let exists = |typed: &str| world.exists(split_choice(&world, &resolve_path(&world, Path::new(&folder), typed)).0);
    let mut fonts = tree.items("fonts").iter().filter_map(|table| table.text_of("font"));
    let has_spare_drawings =
        world.is_folder(&Path::new(&folder).join(DRAWINGS_FOLDER)) && fonts.clone().all(|font| font != DRAWINGS_FOLDER);
    let of_drawings = fonts.rfind(|font| has_spare_drawings && !exists(font) && !file_name(font).contains('.'));
    for (typed, ..) in named_paths(&tree).into_iter().filter(|(typed, ..)| !exists(typed)) {
        let (file, choice) = typed.split_at(typed.rfind('#').unwrap_or(typed.len()));
        let inside = files.contents.keys().filter_map(|path| path.strip_prefix(&folder));
        let new = match Vec::from_iter(inside.filter(|path| same_name(file_name(path), file_name(file))))[..] {
            [only] => format!("{only}{choice}"),
            _ if of_drawings == Some(typed) => DRAWINGS_FOLDER.into(),
            _ => continue,
        };
        notes.push(format!("The project named {typed}, and now names {new}."));
        files.edit(&Edit::ReplaceFile { old: typed.into(), new })?;
    }
    Ok(())
}
