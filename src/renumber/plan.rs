//! Decides the files of the new project.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Component, Path, PathBuf},
};

use super::{
    data_file::{is_data_line, renumber_data, renumber_xml},
    font_maps::{renamed_drawings, source_fonts},
    moves::Moves,
    names_list::renumber_names_list,
    project_file::renumber_project_file,
    spreadsheet::renumber_table,
    text_file::TextFile,
};
use crate::{
    compile::{Input, ListSettings, ProjectFile, Settings, is_project},
    document::{Diagnostic, Rule, Selection, Severity, SourceLocation},
    error::{Error, Result},
    read::{LineKind, Spreadsheet, Table, is_packed, is_xml},
    unicode::CodeRange,
    world::{World, display_name, font_files_in, read_file, resolve_path},
    write::{Quoting, csv_file, csv_lines},
};

pub(crate) struct NewProject {
    /// Each file by its path in the new folder.
    pub files: BTreeMap<PathBuf, Vec<u8>>,
    /// The project file, or the lists if there is none.
    pub inputs: Vec<PathBuf>,
    /// What the user should check.
    pub notes: Vec<Diagnostic>,
}

/// What takes the place of one file: files for the same folder, by their paths.
type Replacement = Vec<(PathBuf, Vec<u8>)>;

/// The settings that load all the blocks of `inputs`, whichever ones a project prints.
pub(crate) fn whole_project(inputs: Vec<PathBuf>) -> Settings {
    let selection = Selection { ranges: vec![CodeRange::ALL], ignores_unmatched: true, ..Selection::default() };
    Settings {
        lists: ListSettings { inputs: inputs.into_iter().map(Input::File).collect(), selection, ..Default::default() },
        ..Default::default()
    }
}

/// The files of the project or list at `path`, renumbered. Files inside its folder are copied. `from_new_folder` gives
/// the path by which the new project refers to an unchanged file outside.
pub(crate) fn renumber(path: &Path, moves: &Moves, from_new_folder: &dyn Fn(&Path) -> PathBuf) -> Result<NewProject> {
    let (chart, folder, mut notes) = (moves.chart, path.parent().unwrap_or(Path::new("")), Vec::new());
    let (world, name): (&dyn World, _) = (&*chart.world, PathBuf::from(path.file_name().unwrap_or_default()));
    refuse_unreadable(moves)?;
    let bytes = read_file(world, path)?;
    let lists =
        if is_project(path, &bytes) { ProjectFile::parse(world, path, &bytes)?.inputs()? } else { vec![path.into()] };
    let used = used_files(moves, path);
    let changed = changed_files(&used, &lists, moves, &mut notes)?;
    let inside = |file: &Path| {
        file.strip_prefix(folder)
            .ok()
            .filter(|rest| rest.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)))
            .map(PathBuf::from)
    };
    // A changed file outside the folder comes inside, with the rest of its folder if the project names that.
    let fonts = chart.settings.fonts.given.iter().chain(source_fonts(moves).map(|(_, choice, _)| choice));
    let data_folders = chart.settings.data.ucd.iter().chain(fonts.map(|font| &font.name));
    let changed_folders =
        Vec::from_iter(data_folders.filter(|root| changed.keys().any(|file| file.parent() == Some(root))));
    let place = |file: &Path, is_changed: bool| {
        let root = changed_folders
            .iter()
            .find(|root| file.starts_with(root))
            .map(|root| root.as_path())
            .or(is_changed.then_some(file));
        inside(file).or_else(|| Some(file.strip_prefix(root?.parent()?).ok()?.into()))
    };
    let mut files = BTreeMap::new();
    for file in used.iter().filter(|file| *file != path || lists == [path]) {
        let copy = || place(file, false).map(|_| Ok((file.clone(), read_file(world, file)?))).into_iter().collect();
        for (new, bytes) in changed.get(file).cloned().map_or_else(copy, Ok::<Replacement, Error>)? {
            if let Some(new) = place(&new, true)
                && files.insert(new.clone(), bytes).is_some()
            {
                return Err(Error::settings(format!(
                    "this file and another would both be {}; rename or remove the one that is for no character",
                    new.display()
                ))
                .in_file(file));
            }
        }
    }
    if lists == [path] {
        return Ok(NewProject { inputs: files.keys().cloned().collect(), files, notes });
    }
    let new_paths = |typed: &str| {
        let (file, choice) = typed
            .rsplit_once('#')
            .filter(|_| !world.exists(&folder.join(typed)))
            .map_or((typed, String::new()), |(file, choice)| (file, format!("#{choice}")));
        let old = Some(resolve_path(world, folder, file)).filter(|old| !file.is_empty() && world.exists(old))?;
        let new = changed.get(&old).map_or(vec![place(&old, false).unwrap_or_else(|| from_new_folder(&old))], |new| {
            new.iter().filter_map(|(new, _)| place(new, true)).collect()
        });
        (new != [Path::new(file)])
            .then(|| new.iter().map(|new| new.to_string_lossy().replace('\\', "/") + &choice).collect())
    };
    let old = TextFile::decode(&bytes);
    let (text, doubts) = renumber_project_file(&old.text, moves, &new_paths)
        .map_err(|error| Error::settings(error.to_string()).in_file(path))?;
    notes.extend(
        doubts
            .into_iter()
            .map(|doubt| Diagnostic::new(Rule::Renumbering, &SourceLocation::whole_file(&display_name(path)), doubt)),
    );
    files.insert(name.clone(), old.encode(&text.replace("\r\n", "\n").replace('\n', old.line_end())));
    Ok(NewProject { files, inputs: vec![name], notes })
}

/// A line that could not be read may hold a code that should move.
fn refuse_unreadable(moves: &Moves) -> Result<()> {
    let is_unreadable = |found: &&Diagnostic| found.severity == Severity::Error && found.code == Rule::Syntax.code();
    if let Some(found) = moves.chart.log.diagnostics.iter().find(is_unreadable) {
        return Err(found.to_error("\ncorrect this first, since it cannot be renumbered"));
    } else if moves.chart.blocks().iter().any(|block| block.code_page.is_some()) {
        return Err(Error::input("a charmap cannot be renumbered; give a names list or a spreadsheet"));
    }
    Ok(())
}

/// The files that loading read, and those of the font folders.
fn used_files(moves: &Moves, project: &Path) -> BTreeSet<PathBuf> {
    let world: &dyn World = &*moves.chart.world;
    let in_folders =
        moves.chart.settings.fonts.folders.iter().flat_map(|folder| font_files_in(world, folder).unwrap_or_default());
    let all = moves.chart.world.used_paths().into_iter().chain(in_folders).chain([project.into()]);
    all.filter(|path| world.is_file(path)).collect()
}

fn changed_files(
    used: &BTreeSet<PathBuf>,
    lists: &[PathBuf],
    moves: &Moves,
    notes: &mut Vec<Diagnostic>,
) -> Result<BTreeMap<PathBuf, Replacement>> {
    let (settings, world) = (&moves.chart.settings, &*moves.chart.world);
    let sets =
        Vec::from_iter(settings.style.highlights.iter().map(|choice| resolve_path(world, &choice.folder, &choice.set)));
    let with_codes = [lists, &settings.data.ucd, &settings.lists.annotation_files, &sets].concat();
    let mut changed = BTreeMap::new();
    for path in used.iter().filter(|path| {
        with_codes.iter().any(|own| own == *path || (path.parent() == Some(own) && settings.data.ucd.contains(own)))
    }) {
        let bytes = read_file(world, path)?;
        let new = renumber_file(path, &bytes, sets.contains(path), moves, notes)?;
        changed.extend(Some((path.clone(), new)).filter(|(_, new)| *new != [(path.clone(), bytes)]));
    }
    let given = settings.fonts.given.iter().zip(moves.chart.fonts.given.iter().map(|font| &*font.face));
    for (choice, face) in given.chain(source_fonts(moves).map(|(_, choice, face)| (choice, face))) {
        for (old, new) in renamed_drawings(face, choice, moves) {
            changed.insert(old.clone(), vec![(new, read_file(world, &old)?)]);
        }
    }
    Ok(changed)
}

fn renumber_file(
    path: &Path,
    bytes: &[u8],
    is_set: bool,
    moves: &Moves,
    notes: &mut Vec<Diagnostic>,
) -> Result<Replacement> {
    let name = display_name(path);
    if let Some(workbook) = Spreadsheet::of_workbook(&name, bytes)? {
        return renumber_workbook(path, &workbook, moves, notes);
    } else if is_packed(bytes) {
        // The check of the new project reports it if a packed file held a moved code.
        return Ok(vec![(path.into(), bytes.into())]);
    }
    let file = TextFile::decode(bytes);
    let count = |is_kind: fn(&str) -> bool| file.lines().filter(|(line, _)| is_kind(line)).count();
    let text = if is_xml(bytes) {
        renumber_xml(&file.text, moves)
    } else if let Some(sheet @ Spreadsheet { separator: Some(separator), .. }) =
        Spreadsheet::of_text(&name, &file.text)?
    {
        let rows =
            Table::all_of(&sheet)?.iter().flat_map(|table| renumber_table(table, moves, notes)).collect::<Vec<_>>();
        let declaration = file
            .lines()
            .next()
            .filter(|(line, _)| line.trim_start_matches('"').starts_with("sep="))
            .map(|(line, _)| line.to_owned());
        declaration
            .into_iter()
            .chain(csv_lines(rows, separator, Quoting::Necessary))
            .map(|line| line + file.line_end())
            .collect()
    } else if is_set
        || count(is_data_line) > count(|line| matches!(LineKind::of(line), LineKind::Name(_)) && !is_data_line(line))
    {
        renumber_data(&file, moves)
    } else {
        renumber_names_list(&name, &file, moves, notes)
    };
    Ok(vec![(path.into(), file.encode(&text))])
}

/// A CSV file for each table of a workbook.
fn renumber_workbook(
    path: &Path,
    workbook: &Spreadsheet,
    moves: &Moves,
    notes: &mut Vec<Diagnostic>,
) -> Result<Replacement> {
    let (tables, stem) = (Table::all_of(workbook)?, path.file_stem().unwrap_or_default().to_string_lossy());
    let as_csv = |(number, table): (usize, &Table)| {
        let name = if tables.len() > 1 { format!("{stem}-{number}.csv") } else { format!("{stem}.csv") };
        (path.with_file_name(name), csv_file(renumber_table(table, moves, notes)).into_bytes())
    };
    let files = Vec::from_iter((1..).zip(&tables).map(as_csv));
    let message = "the new project has this workbook's tables as CSV, without formats, formulas or other sheets; to keep those, paste the new cells into a copy of the workbook";
    notes.push(Diagnostic::new(Rule::Renumbering, &SourceLocation::whole_file(&workbook.file), message));
    Ok(files)
}
