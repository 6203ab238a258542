//! Applies an edit to the files of a project.

use std::{
    cell::RefCell,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    files::{Changes, EditedFiles, edit_files},
    formats::{TomlText, edit_characters, edit_settings, keep_tints, rewrite_paths},
    intent::Edit,
    plan::{Plan, whole_project},
    start::start_project,
    verify::verify,
};
use crate::{
    advice::count_of,
    compile::{LoadedChart, ProjectFile, load_chart},
    document::Diagnostic,
    error::{Error, ErrorKind, Result},
    read::{InputKind, TomlFile},
    unicode::{CodeMap, unicode_block},
    world::{MemoryWorld, ProjectWorld, World, display_name, read_file, relative_path, resolve_path},
};

/// What an edit changes. Nothing has been written yet, so to undo it is to keep the old bytes.
#[derive(Default)]
pub(crate) struct Applied {
    pub changes: Changes,
    /// The project file, or the lists if there is none.
    pub inputs: Vec<PathBuf>,
    /// What the user should check.
    pub notes: Vec<Diagnostic>,
    /// What has moved, in a few lines.
    pub summary: Vec<String>,
    /// The chart before and after an edit of characters.
    pub charts: Option<[Arc<LoadedChart>; 2]>,
}

/// Makes the whole of `edit`, or fails and says why. `path` is a project file or a list.
pub(crate) fn apply(world: &Arc<dyn World>, path: &Path, edit: &Edit) -> Result<Applied> {
    apply_to_loaded(world, path, edit, None)
}

/// Like [`apply`], but quicker if the caller has the `present` chart of these files.
pub(crate) fn apply_to_loaded(
    world: &Arc<dyn World>,
    path: &Path,
    edit: &Edit,
    mut present: Option<Arc<LoadedChart>>,
) -> Result<Applied> {
    let mut all = Applied { inputs: vec![path.to_owned()], ..Applied::default() };
    for batch in edit.batches() {
        let world = if all.changes.is_empty() { world.clone() } else { with_changes(world, &all.changes) };
        let step = apply_batch(&world, all.inputs.first().map_or(path, |own| own), &batch, present.take())?;
        let first = all.charts.take().map(|[old, _]| old);
        all.charts = step.charts.map(|[old, new]| [first.unwrap_or(old), present.insert(new).clone()]);
        all.changes.extend(step.changes);
        all.notes.extend(step.notes);
        all.summary.extend(step.summary);
        all.inputs = step.inputs;
    }
    Ok(all)
}

fn apply_batch(
    world: &Arc<dyn World>,
    path: &Path,
    batch: &[&Edit],
    present: Option<Arc<LoadedChart>>,
) -> Result<Applied> {
    let (folder, inputs, edit) = (path.parent().unwrap_or(Path::new("")), vec![path.to_owned()], batch[0]);
    if let Edit::Start { script, font, at } = edit {
        let changes = start_project(world, path, script, font.as_deref(), *at)?;
        return Ok(Applied { changes, inputs, ..Applied::default() });
    }
    let bytes = read_file(&**world, path)?;
    let project = (InputKind::of(&display_name(path), &bytes) == Some(InputKind::Project)).then_some(bytes);
    let is_of_chart = edit.is_move() || edit.is_of_heading() || edit.character().is_some();
    if project.is_none() && (!is_of_chart || matches!(edit, Edit::SetGlyph { .. })) {
        return Err(Error::settings("this setting needs a project file; start one for this list").in_file(path));
    } else if let Some(bytes) = project.as_ref().filter(|_| !is_of_chart) {
        let new = edit_toml(path, bytes, |toml| edit_settings(toml, edit, &**world, folder))?;
        let changes = Changes::from_iter(new.map(|new| (path.into(), Some(new))));
        return Ok(Applied { changes, inputs, ..Applied::default() });
    }
    let present = present.filter(|chart| chart.prints_everything());
    let is_everything = present.is_some();
    let load = |changes: &Changes, inputs: &[PathBuf]| {
        let mut settings = whole_project(inputs);
        settings.lists.selection.ranges.retain(|_| !is_everything);
        settings.lists.may_be_empty = !edit.is_move();
        Ok::<_, Error>(Arc::new(load_chart(&with_changes(world, changes), &settings)?.0))
    };
    let (old, notes) = (present.map_or_else(|| load(&Changes::new(), &inputs), Ok)?, RefCell::new(Vec::new()));
    let mut plan = Plan::new(&old, batch, &notes)?;
    let lists =
        project.as_ref().map_or(Ok(inputs.clone()), |bytes| ProjectFile::parse(&**world, path, bytes)?.inputs())?;
    let EditedFiles { mut changes, replaced } = edit_files(&mut plan, &lists)?;
    let inputs = replaced.get(path).cloned().unwrap_or(inputs);
    let edit_project = |changes: &mut Changes, change: &dyn Fn(&mut TomlText) -> Result<()>| {
        let present = changes.get(path).and_then(Option::as_ref).filter(|_| project.is_some()).or(project.as_ref());
        let new = present.map(|bytes| edit_toml(path, bytes, change)).transpose()?.flatten();
        Ok::<_, Error>(new.map(|new| changes.insert(path.into(), Some(new))).is_some())
    };
    edit_project(&mut changes, &|toml| {
        let relative = |paths: &Vec<PathBuf>| paths.iter().map(|new| relative_path(&**world, new, folder)).collect();
        rewrite_paths(toml, &|typed| replaced.get(&resolve_path(&**world, folder, typed)).map(relative));
        edit_characters(toml, &plan, folder)
    })?;
    let mut new = load(&changes, &inputs)?;
    let retint = |toml: &mut TomlText| {
        keep_tints(toml, &plan, &new);
        Ok(())
    };
    if edit_project(&mut changes, &retint)? {
        new = load(&changes, &inputs)?;
    }
    verify(&plan, &new)?;
    let summary = summary(&plan);
    drop(plan);
    Ok(Applied { changes, inputs, notes: notes.into_inner(), summary, charts: Some([old, new]) })
}

/// The new bytes of a project file. `None` if `change` leaves it as it is.
pub(super) fn edit_toml(
    path: &Path,
    bytes: &[u8],
    change: impl FnOnce(&mut TomlText) -> Result<()>,
) -> Result<Option<Vec<u8>>> {
    let parse = |bytes: &[u8]| TomlFile::parse(&display_name(path), bytes, ErrorKind::Settings);
    let file = parse(bytes)?;
    let mut toml = TomlText::new(&file);
    change(&mut toml)?;
    toml.text.finish().map(|text| file.source.form.encode(&text)).map(|new| parse(&new).map(|_| new)).transpose()
}

/// The world as it is after `changes`.
fn with_changes(world: &Arc<dyn World>, changes: &Changes) -> Arc<ProjectWorld> {
    let written = changes.iter().filter_map(|(path, bytes)| Some((path, bytes.clone()?)));
    let removed = changes.iter().filter(|(_, bytes)| bytes.is_none()).map(|(path, _)| path.clone());
    let written = written.fold(MemoryWorld::new(), |files, (path, bytes)| files.file(path, bytes));
    Arc::new(ProjectWorld::edited(world.clone(), written, removed.collect()))
}

fn summary(plan: &Plan) -> Vec<String> {
    let gap = CodeMap::joined(plan.moves.characters().map(|(from, to)| CodeMap::single(from, to)));
    let asked = if let Edit::Move(maps) = plan.edit { maps } else { &gap };
    let count =
        plan.moves.characters().filter(|(from, _)| plan.entry(*from).is_some_and(|entry| entry.is_character())).count();
    let listed = Vec::from_iter(asked.iter().map(|map| format!("{} to {}", map.from, map.to))).join(", ");
    let resized = plan.blocks.iter().filter(|block| {
        let is_standard = unicode_block(block.range.first).is_some_and(|(range, _)| range == block.range);
        if block.is_made { !is_standard } else { block.range.count() != block.old.count() }
    });
    let moved = plan.edit.is_move().then(|| format!("moved {}: {listed}", count_of(count, "character")));
    moved.into_iter().chain(resized.map(|block| format!("the block {} is now {}", block.name, block.range))).collect()
}
