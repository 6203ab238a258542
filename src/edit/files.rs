//! Finds the files that speak of a project's characters, and gives each to the editor of its format.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
};

use super::{
    formats::{
        Layout, check_conversion, edit_data, edit_font_list, edit_list, edit_set_file, edit_sheet, edit_xml,
        workbook_as_csv,
    },
    glyphs::{new_drawing_names, renamed_drawings},
    plan::Plan,
    splices::Splices,
};
use crate::{
    document::SourceLocation,
    error::{Error, Result},
    read::{
        InputKind, PlainText, SavedForm, Source, Spreadsheet, declared_encoding, for_each_file, read_font_list,
        read_whole,
    },
    world::{World, display_name, files_in, has_extension, read_file, resolve_path},
};

/// The new bytes of each file that changes, or `None` for one that is removed.
pub(crate) type Changes = BTreeMap<PathBuf, Option<Vec<u8>>>;

#[derive(Default)]
pub(super) struct EditedFiles {
    pub changes: Changes,
    /// The plain files that take the place of a workbook or an archive.
    pub replaced: BTreeMap<PathBuf, Vec<PathBuf>>,
}

/// What a project uses a file for.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    List,
    Data,
    /// It is in a folder of data, but the chart has no need of it.
    Unread,
    Set,
    /// Only its kind can tell.
    Other,
}

/// The files of data in `folder` and its subfolders, whether a chart reads them or not.
pub(super) fn data_files(world: &dyn World, folder: &Path) -> Vec<PathBuf> {
    files_in(world, folder, &|path| has_extension(path, &["txt", "xml"])).unwrap_or_default()
}

pub(super) fn name_clash(old: &Path, new: &Path) -> Error {
    Error::settings(format!("this file and another would both be {}; rename or remove one", new.display())).in_file(old)
}

/// Edits every file but the project file. `lists` are the inputs.
pub(super) fn edit_files(plan: &mut Plan, lists: &[PathBuf]) -> Result<EditedFiles> {
    let (settings, world) = (&plan.chart.settings, &*plan.chart.world);
    let (used, renamed) = (BTreeSet::from_iter(world.used_paths()), renamed_drawings(plan));
    plan.drawings = new_drawing_names(&renamed);
    let (plan, mut edited) = (&*plan, EditedFiles::default());
    let sets =
        Vec::from_iter(settings.style.highlights.iter().map(|choice| resolve_path(world, &choice.folder, &choice.set)));
    let (for_data, unread) = (plan.for_data(), settings.data.ucd.iter().flat_map(|folder| data_files(world, folder)));
    for path in used.iter().cloned().chain(unread).collect::<BTreeSet<_>>().iter().filter(|path| world.is_file(path)) {
        let role = match settings.data.ucd.iter().any(|own| path.starts_with(own)) {
            _ if lists.contains(path) => Use::List,
            _ if sets.contains(path) => Use::Set,
            _ if settings.lists.base.as_ref() == Some(path) => continue,
            true if used.contains(path) => Use::Data,
            true => Use::Unread,
            false if has_extension(path, &["xml"]) || settings.fonts.lists.contains(path) => Use::Other,
            false => continue,
        };
        let (name, bytes) = (display_name(path), read_file(world, path)?);
        let note = |message: String| plan.note(&SourceLocation::whole_file(&name), message);
        let plan = if matches!(role, Use::Data | Use::Unread) { &for_data } else { plan };
        let kind =
            if settings.fonts.lists.contains(path) { Some(InputKind::FontList) } else { InputKind::of(&name, &bytes) };
        if !matches!(kind, Some(InputKind::Workbook | InputKind::Archive)) {
            match edit_file(&name, &bytes, kind, role, plan) {
                Ok(new) => edited.changes.extend(new.map(|new| (path.clone(), Some(new)))),
                Err(error) if role == Use::Unread => note(format!("this file was left as it is: {error}")),
                Err(error) => return Err(error),
            }
            continue;
        }
        let (mut plain, mut is_changed) = (unpacked(world, path, &bytes, kind)?, false);
        for (path, bytes) in &mut plain {
            let name = display_name(path);
            if let Some(new) = edit_file(&name, bytes, InputKind::of(&name, bytes), role, plan)? {
                (*bytes, is_changed) = (new, true);
            }
        }
        if is_changed {
            if kind == Some(InputKind::Workbook) {
                check_conversion(&Spreadsheet::of_workbook(&name, &bytes)?, plan)?;
            }
            let workbook = "the project now has this workbook's tables as CSV, without formats, formulas or other sheets; to keep those, paste the new cells into a copy of the workbook";
            note(
                if kind == Some(InputKind::Workbook) { workbook } else { "the project now has this file unpacked" }
                    .into(),
            );
            edited.replaced.insert(path.clone(), plain.iter().map(|(path, _)| path.clone()).collect());
            edited.changes.extend(plain.into_iter().map(|(path, bytes)| (path, Some(bytes))));
        }
    }
    edited.changes.extend(renamed.keys().map(|old| (old.clone(), None)));
    for (old, new) in &renamed {
        let is_taken = world.exists(new) && !renamed.contains_key(new);
        if edited.changes.insert(new.clone(), Some(read_file(world, old)?)).flatten().is_some() || is_taken {
            return Err(name_clash(old, new));
        }
    }
    Ok(edited)
}

/// The plain files in a workbook or an archive, each with a path that is free.
fn unpacked(world: &dyn World, path: &Path, bytes: &[u8], kind: Option<InputKind>) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let (name, mut files) = (display_name(path), Vec::new());
    if kind == Some(InputKind::Workbook) {
        let tables = workbook_as_csv(&Spreadsheet::of_workbook(&name, bytes)?)?;
        files.extend(tables.into_iter().map(|csv| (path.with_extension("csv"), csv.into_bytes())));
    } else {
        let unpack = for_each_file(&name, bytes, |inner, stream| {
            let own = Path::new(inner).file_name().filter(|_| inner != name).map(|own| path.with_file_name(own));
            read_whole(inner, stream).map(|bytes| files.push((own.unwrap_or(path.with_extension("")), bytes)))
        });
        // Only the standard's XML is too large to hold. If a draft is, the check of the result refuses the edit.
        files.retain(|_| unpack.is_ok());
    }
    let mut taken = BTreeSet::new();
    for (path, _) in &mut files {
        let [stem, ending] = [path.file_stem(), path.extension()].map(|part| part.unwrap_or_default().display());
        let numbered = (2..).map(|number| path.with_file_name(format!("{stem}-{number}.{ending}")));
        let is_free = |path: &PathBuf| !world.exists(path) && taken.insert(path.clone());
        *path = [path.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
    }
    Ok(files)
}

/// The new bytes of a file. `None` if the edit leaves it as it is.
fn edit_file(name: &str, bytes: &[u8], kind: Option<InputKind>, role: Use, plan: &Plan) -> Result<Option<Vec<u8>>> {
    let (mut font_lines, is_list) = (Vec::new(), role == Use::List);
    let (kind, source) = match kind {
        _ if role == Use::Set => (InputKind::NamesList, Source::decode(name, bytes, None)),
        Some(kind @ (InputKind::UcdXml | InputKind::Locale)) => {
            (kind, Source::decode(name, bytes, Some(declared_encoding(bytes))))
        }
        Some(InputKind::FontList) => {
            let (lines, source) = read_font_list(name, bytes, &mut Vec::new())?;
            font_lines = lines;
            (InputKind::FontList, source)
        }
        Some(_) => return Ok(None),
        None => PlainText::open(name, bytes).map(|text| (text.kind, text.source))?,
    };
    let mut text = Splices::new(&source);
    let file_name = Path::new(name).file_name().unwrap_or_default().to_string_lossy();
    let is_named = |stems: &[&str]| stems.iter().any(|stem| file_name.contains(stem));
    match kind {
        _ if role == Use::Set && plan.edit.is_move() => edit_set_file(&mut text, plan),
        _ if role == Use::Set => {}
        InputKind::FontList if plan.edit.is_move() => edit_font_list(&mut text, &font_lines, plan),
        InputKind::Locale if !plan.edit.is_move() => {}
        InputKind::FontList | InputKind::Charmap | InputKind::Repertoire => {}
        InputKind::UcdXml | InputKind::Locale => edit_xml(&mut text, is_list, plan)?,
        InputKind::Delimited(separator) => edit_sheet(&mut text, separator, plan)?,
        InputKind::Unihan => edit_data(&mut text, Layout::Unihan, plan),
        InputKind::NamesList if role != Use::Unread || is_named(&["NamesList"]) => edit_list(&mut text, plan),
        InputKind::UnicodeData if role != Use::Unread || is_named(&["UnicodeData", "Blocks"]) => {
            edit_data(&mut text, Layout::Characters { is_list }, plan)
        }
        // The values of these files are names and numbers, and some of those look like codes.
        _ if kind == InputKind::Ivd || is_named(&["Numeric"]) => edit_data(&mut text, Layout::Values, plan),
        _ => edit_data(&mut text, Layout::Mappings, plan),
    }
    // XML has its own way to write a character that its encoding lacks.
    let reads_back = |new: &[u8], typed: &str| {
        matches!(kind, InputKind::UcdXml | InputKind::Locale)
            || PlainText::open(name, new).is_ok_and(|again| again.source.typed(0..again.source.text.len()) == typed)
    };
    let Some(typed) = text.finish() else { return Ok(None) };
    if source.form.is_damaged {
        let problem = "some of this text is damaged, and would be lost; retype it, and save the file as UTF-8";
        return Err(Error::input(problem).at(Some(name)));
    }
    let new = source.form.encode(&typed);
    Ok(Some(if reads_back(&new, &typed) { new } else { SavedForm::MARKED_UTF8.encode(&typed) }))
}
