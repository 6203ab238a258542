//! Makes a project of the files that a user opens, or adds them to the present one.

use std::path::Path;

use super::{
    adding::{DRAWINGS_FOLDER, add, earlier_font, font_name, place_for, relink, same_name},
    incoming::{Incoming, unpacked},
    purpose::Purpose,
};
use crate::{
    compile::PROJECT_FILE,
    edit::{Edit, LIST_FILE, named_paths},
    error::{Error, Result},
    font::split_choice,
    read::InputKind,
    viewer::protocol::{Intent, Reply},
    workspace::{
        archive::is_folder_zip,
        files::{Contents, Files, file_name, folder_of},
        reply::{changes, new_project},
    },
    world::{World, is_drawing, name_without_extension, resolve_path},
};

const BLANK_PROJECT: &str = "format = 1\ninputs = []\nsystem_fonts = false   # a browser cannot use installed fonts\n";

pub(crate) fn open(present: &Files, given: Vec<(String, Vec<u8>)>, intent: Intent) -> Result<Reply> {
    let zip_name = given.iter().find(|(_, bytes)| is_folder_zip(bytes)).map(|(name, _)| name.clone());
    let opened = Files { contents: unpacked(given)?, environment: present.environment.clone() };
    let world = opened.world();
    let classify = |(path, bytes): (String, _)| Incoming { kind: Purpose::of(&world, &path), path, bytes };
    let mut incoming = Vec::from_iter(opened.contents.into_iter().map(classify));
    // A text that comes alone is meant as a list, and the editor can show what is wrong with it.
    if let [Incoming { kind: Ok(kind @ Purpose::Prose), .. }] = &mut incoming[..] {
        *kind = Purpose::List;
    }
    if incoming.iter().all(|file| file.kind.is_err()) {
        let first = incoming.into_iter().find_map(|file| file.kind.err());
        return Err(first.unwrap_or_else(|| Error::input("there are no files here; choose a list, a font or a zip")));
    }
    let mut notes = Vec::new();
    if matches!(intent, Intent::Add | Intent::Base) || belongs_to(present, &incoming, intent) {
        let mut files = present.clone();
        add(&mut files, &incoming, intent, &mut notes)?;
        return Ok(changes(present, &files, notes));
    }
    let mut files = Files { contents: Contents::new(), ..opened };
    if incoming.iter().any(|file| file.is(|kind| kind == Purpose::Project)) {
        adopt_project(&mut files, &incoming, &mut notes);
    } else {
        if incoming.iter().any(|file| file.is(Purpose::has_names)) {
            files.put(PROJECT_FILE, BLANK_PROJECT);
        } else {
            start_proposal(&mut files, &incoming, &mut notes)?;
        }
        add(&mut files, &incoming, intent, &mut notes)?;
    }
    let of_kind = |test: fn(Purpose) -> bool| incoming.iter().filter(move |file| file.is(test)).map(|file| &file.path);
    let lists = of_kind(|kind| kind == Purpose::List).chain(of_kind(|kind| kind == Purpose::Standard));
    let mut names =
        zip_name.iter().chain(lists).chain(of_kind(|kind| kind == Purpose::Font)).map(|path| file_name(path));
    // Most projects call their list this, so it would not tell them apart.
    let name = names.find(|name| *name != LIST_FILE).and_then(|name| name_without_extension(Path::new(name)));
    Ok(new_project(&name.unwrap_or("chart".as_ref()).to_string_lossy(), &files, notes))
}

/// Whether files that were opened are for the present project. A list of text never is, since the present one may have
/// been edited here, and would be lost.
fn belongs_to(present: &Files, incoming: &[Incoming], intent: Intent) -> bool {
    let has = |test: fn(Purpose) -> bool| incoming.iter().any(|file| file.is(test));
    let Ok(tree) = present.project_tree() else { return false };
    let typed = named_paths(&tree);
    let is_expected = |file: &Incoming| {
        let name = file_name(&file.path);
        let is_present = present.contents.keys().any(|path| same_name(file_name(path), name));
        let is_named = typed.iter().any(|(path, ..)| same_name(file_name(path), name));
        if is_present {
            !file.is(Purpose::has_names)
                || matches!(InputKind::of(name, &file.bytes), Some(InputKind::Workbook | InputKind::Archive))
        } else {
            is_named || earlier_font(present, file).is_some()
        }
    };
    let (world, folder) = (present.world(), Path::new(present.project_folder()));
    let mut fonts = tree.items("fonts").iter().filter_map(|table| table.text_of("font"));
    let lacks_glyphs = fonts.all(|font| !world.exists(split_choice(&world, &resolve_path(&world, folder, font)).0));
    let is_loose_drawing = |file: &Incoming| file.is(|kind| kind == Purpose::Drawing) && !file.path.contains('/');
    match intent {
        _ if has(|kind| kind == Purpose::Project) => false,
        _ if !has(Purpose::has_names) && !has(Purpose::has_glyphs) => true,
        Intent::Open if incoming.iter().all(is_loose_drawing) => {
            lacks_glyphs || present.contents.keys().any(|path| is_drawing(Path::new(path)))
        }
        Intent::Open => incoming.iter().all(is_expected) || (!has(Purpose::has_names) && lacks_glyphs),
        _ => false,
    }
}

/// Takes the files as they are. A fault in their project file is shown later, beside its line.
fn adopt_project(files: &mut Files, incoming: &[Incoming], notes: &mut Vec<String>) {
    for Incoming { path, bytes, .. } in incoming {
        let is_loose = !path.contains('/') && is_drawing(Path::new(path));
        files.contents.insert(if is_loose { format!("{DRAWINGS_FOLDER}/{path}") } else { path.clone() }, bytes.clone());
    }
    let projects = Vec::from_iter(incoming.iter().filter(|file| file.is(|kind| kind == Purpose::Project)));
    if let (Err(_), [first, ..]) = (files.project_path(), &projects[..]) {
        files.contents.remove(&first.path);
        files.contents.insert(format!("{}{PROJECT_FILE}", folder_of(&first.path)), first.bytes.clone());
        notes.push(format!("{} is now called {PROJECT_FILE}.", first.path));
    }
    if let (Ok(path), [_, _, ..]) = (files.project_path(), &projects[..]) {
        notes.push(format!("There are several project files, and {path} is used."));
    }
    relink(files, notes).ok();
}

/// Writes a list of the first font's glyphs and its project file, as `codechart new` does.
fn start_proposal(files: &mut Files, incoming: &[Incoming], notes: &mut Vec<String>) -> Result<()> {
    let first = incoming.iter().find(|file| file.is(Purpose::has_glyphs));
    let first = first.ok_or_else(|| Error::input("there is no list here; open one together with these files"))?;
    let mut with_glyphs = files.clone();
    for file in incoming.iter().filter(|file| file.is(Purpose::has_glyphs)) {
        with_glyphs.contents.insert(place_for(files, file, None), file.bytes.clone());
    }
    let font = font_name(&place_for(files, first, None));
    let script = file_name(&font).split(['-', '.']).next().filter(|name| *name != DRAWINGS_FOLDER);
    let script = script.unwrap_or_default().into();
    with_glyphs.edit(&Edit::Start { script, font: Some(font.as_str().into()), at: None })?;
    with_glyphs.contents.retain(|path, _| [LIST_FILE, PROJECT_FILE].contains(&path.as_str()));
    files.contents.extend(with_glyphs.contents);
    notes.push(format!("This is a new proposal for the glyphs of {font}. Correct the names in {LIST_FILE}. To move the characters, see Other codes under Settings."));
    Ok(())
}
