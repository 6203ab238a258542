//! Makes a project of the files that a user opens, or adds them to the present one.

use std::path::Path;

use super::{
    adding::{DRAWINGS_FOLDER, add, font_name, place_for, relink, same_name},
    destination::{Destination, destination},
    incoming::{Incoming, unpacked},
    purpose::Purpose,
    replacing::{drop_idle_maps, replace_list},
};
use crate::{
    compile::PROJECT_FILE,
    edit::{Edit, LIST_FILE},
    error::{Error, Result},
    unicode::CodePoint,
    viewer::protocol::{Intent, Reply},
    workspace::{
        archive::is_folder_zip,
        files::{Files, file_name, folder_of},
        reply::{changes, new_project},
    },
    world::{is_drawing, name_without_extension},
};

const BLANK_PROJECT: &str = "format = 1\ninputs = []\nsystem_fonts = false   # a browser cannot use installed fonts\n";
const EMPTY_PROPOSAL: &str =
    "format = 1\ninputs = [\"names.txt\"]\ntemplate = \"proposal\"\nproposal = true\nsystem_fonts = false\n";

pub(crate) fn open(present: &Files, given: Vec<(String, Vec<u8>)>, intent: Intent) -> Result<Reply> {
    let zip_name = given.iter().find(|(_, bytes)| is_folder_zip(bytes)).map(|(name, _)| name.clone());
    let mut incoming = classified(present, given)?;
    // A text that comes alone is meant as a list, and the editor can show what is wrong with it.
    if let [Incoming { kind: Ok(kind @ Purpose::Prose), .. }] = &mut incoming[..] {
        *kind = Purpose::List;
    }
    if incoming.iter().all(|file| file.kind.is_err()) {
        let first = incoming.into_iter().find_map(|file| file.kind.err());
        return Err(first.unwrap_or_else(|| Error::input("there are no files here; choose a list, a font or a zip")));
    }
    let mut notes = Vec::new();
    if intent == Intent::Beside {
        rename_beside(present, &mut incoming);
    }
    match destination(present, &incoming, intent, || starter_list(present)) {
        Destination::NewProject => {}
        Destination::Unclear(text) => return Ok(Reply::Question { text }),
        place => {
            let mut files = present.clone();
            if let Destination::InPlaceOf(old) = &place {
                replace_list(&mut files, &incoming, old.clone(), &mut notes)?;
            }
            add(&mut files, &incoming, intent, &mut notes)?;
            if matches!(place, Destination::InPlaceOf(_)) {
                drop_idle_maps(present, &mut files, &mut notes)?;
            }
            return Ok(changes(present, &files, notes));
        }
    }
    let mut files = present.emptied();
    if incoming.iter().any(|file| file.is(|kind| kind == Purpose::Project)) {
        adopt_project(&mut files, &incoming, &mut notes);
    } else {
        if incoming.iter().any(|file| file.is(Purpose::has_names)) {
            files.put(PROJECT_FILE, BLANK_PROJECT);
        } else {
            start_proposal(&mut files, &incoming, None, None)?;
            notes.push(
                "Each glyph has a row. Correct the names under Characters. To give them other codes, see Settings."
                    .into(),
            );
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

fn classified(present: &Files, given: Vec<(String, Vec<u8>)>) -> Result<Vec<Incoming>> {
    let opened = Files { contents: unpacked(given)?, ..present.emptied() };
    let world = opened.world();
    let classify = |(path, bytes): (String, _)| Incoming { kind: Purpose::of(&world, &path), path, bytes };
    Ok(opened.contents.into_iter().map(classify).collect())
}

/// A project of additions and changes that has no characters yet, or else one for `script` with the `given` glyphs.
pub(crate) fn start(
    present: &Files,
    script: Option<String>,
    at: Option<CodePoint>,
    given: Vec<(String, Vec<u8>)>,
) -> Result<Reply> {
    let (mut files, mut notes, incoming) = (present.emptied(), Vec::new(), classified(present, given)?);
    let Some(script) = script else {
        files.put(PROJECT_FILE, EMPTY_PROPOSAL);
        files.put(LIST_FILE, "; charset=UTF-8\n");
        return Ok(new_project("proposal", &files, notes));
    };
    if let Some(other) = incoming.iter().find(|file| !file.is(Purpose::has_glyphs)) {
        let problem =
            Error::input("this is no font and no drawing; choose a font, or start without one").at(Some(&*other.path));
        return Err(other.kind.clone().err().unwrap_or(problem));
    } else if incoming.is_empty() {
        files.edit(&Edit::Start { script: script.clone(), font: None, at })?;
    } else {
        start_proposal(&mut files, &incoming, Some(&script), at)?;
        add(&mut files, &incoming, Intent::Add, &mut notes)?;
    }
    Ok(new_project(&script, &files, notes))
}

/// The list that opening the project's first font alone would write.
fn starter_list(present: &Files) -> Option<Vec<u8>> {
    let tree = present.project_tree().ok()?;
    let font = tree.items("fonts").first()?.text_of("font")?;
    let of_font = present.contents.iter().filter(|(path, _)| font_name(path) == font);
    let incoming = of_font.map(|(path, bytes)| {
        let kind = if is_drawing(Path::new(path)) { Purpose::Drawing } else { Purpose::Font };
        Incoming { path: path.clone(), bytes: bytes.clone(), kind: Ok(kind) }
    });
    let mut files = present.emptied();
    start_proposal(&mut files, &Vec::from_iter(incoming), None, None).ok()?;
    files.contents.get(LIST_FILE).map(|list| list.to_vec())
}

/// Gives each file a name that the project does not have yet.
fn rename_beside(present: &Files, incoming: &mut [Incoming]) {
    let is_free = |name: &String| !present.contents.keys().any(|path| same_name(file_name(path), name));
    for file in incoming.iter_mut().filter(|file| !file.is(|kind| kind == Purpose::Drawing)) {
        let name = file_name(&file.path).to_owned();
        let numbered = (2..).map(|number| format!("{number}-{name}"));
        file.path = [name.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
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
fn start_proposal(files: &mut Files, incoming: &[Incoming], script: Option<&str>, at: Option<CodePoint>) -> Result<()> {
    let first = incoming.iter().find(|file| file.is(Purpose::has_glyphs));
    let first = first.ok_or_else(|| Error::input("there is no list here; open one together with these files"))?;
    let mut with_glyphs = files.clone();
    for file in incoming.iter().filter(|file| file.is(Purpose::has_glyphs)) {
        with_glyphs.contents.insert(place_for(files, file, None), file.bytes.clone());
    }
    let font = font_name(&place_for(files, first, None));
    let script = script.or(file_name(&font).split(['-', '.']).next().filter(|name| *name != DRAWINGS_FOLDER));
    let script = script.unwrap_or_default().into();
    with_glyphs.edit(&Edit::Start { script, font: Some(font.as_str().into()), at })?;
    with_glyphs.contents.retain(|path, _| [LIST_FILE, PROJECT_FILE].contains(&path.as_str()));
    files.contents.extend(with_glyphs.contents);
    Ok(())
}
