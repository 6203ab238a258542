//! What the editor asks: its tabs, their texts, their findings, and the character on a line.

use std::path::Path;

use super::{files::Files, reply::in_forms};
use crate::{
    compile::LoadedChart,
    document::{Diagnostic, Entry, Rule, Severity},
    error::{Error, Result},
    read::{InputKind, PlainText, Reader, Source},
    viewer::{
        SPECIMEN,
        protocol::{Mark, Reply, Tab},
    },
    world::{World, read_file, resolve_path},
};

/// The texts that get a tab: the lists, and then the project file.
pub(super) fn tabs(files: &Files) -> Result<Reply> {
    let (world, project, mut tabs) = (files.world(), files.project_path()?, Vec::new());
    let tree = files.project_tree().unwrap_or_default();
    for typed in tree.texts_of("inputs") {
        let name = resolve_path(&world, Path::new(files.project_folder()), typed);
        let Some(path) = world.canonical(&name).filter(|path| world.is_file(path)) else { continue };
        let tab = |name: &str| Tab { name: name.into(), path: path.to_string_lossy().into() };
        match inner_texts(&world, &name).unwrap_or_default() {
            texts if texts.is_empty() => tabs.push(tab(&name.to_string_lossy())),
            texts => tabs.extend(texts.iter().map(|text| tab(&text.name))),
        }
    }
    tabs.push(Tab { name: project.into(), path: project.into() });
    let base = tree
        .text_of("base")
        .and_then(|typed| world.canonical(&resolve_path(&world, Path::new(files.project_folder()), typed)));
    Ok(Reply::Tabs { tabs, base: base.map(|path| path.to_string_lossy().into()) })
}

/// The sheets of a workbook, or the files of an archive. A plain file has none.
fn inner_texts(world: &dyn World, path: &Path) -> Result<Vec<Source>> {
    let bytes = read_file(world, path)?;
    let is_packed = matches!(InputKind::of("", &bytes), Some(InputKind::Workbook | InputKind::Archive));
    if is_packed { Reader::new(world).read(&path.to_string_lossy(), bytes) } else { Ok(Vec::new()) }
}

/// The text of a tab whose file is not UTF-8.
pub(super) fn tab_text(files: &Files, path: &str, name: &str) -> Result<Reply> {
    let world = files.world();
    let inner = inner_texts(&world, Path::new(path))?;
    let is_wanted = |text: &&Source| text.name.strip_prefix(path).is_some_and(|rest| name.ends_with(rest));
    if let Some(Source { text, .. }) = inner.iter().find(is_wanted).or(inner.first()) {
        let locked = "This file can only be read here. Change it under Characters, or in its own program.";
        return Ok(Reply::Text { text: text.clone(), locked: Some(locked) });
    }
    let PlainText { source, warnings: findings, .. } = PlainText::open(path, &read_file(&world, Path::new(path))?)
        .map_err(|_| Error::input("this file is not text, so it cannot be shown here").in_file(Path::new(path)))?;
    // An edit would store the guessed text as UTF-8, and the warning about the guess would be gone.
    let is_guessed = findings.iter().any(|found| found.code == Rule::Encoding.code());
    let locked = is_guessed.then_some("The encoding of this file is a guess. Save it as UTF-8, and open it again.");
    Ok(Reply::Text { text: source.text, locked })
}

/// The findings that stand on a line, for the editor to mark.
pub(super) fn marks(findings: &[Diagnostic]) -> Vec<Mark> {
    const MAX_MARKS: usize = 10_000;
    let mark = |found: &Diagnostic| {
        let column = if found.cell.is_some() { 1 } else { found.column };
        let message = found.cell.iter().map(|cell| format!("{cell}: ")).collect::<String>()
            + &found.to_message().worded(in_forms);
        Mark { name: found.source_name(), line: found.line, column, severity: found.severity, message }
    };
    findings.iter().filter(|found| found.line > 0).take(MAX_MARKS).map(mark).collect()
}

/// The mark of an error that stops the chart, if the error is about a line.
pub(super) fn failure_mark(error: &Error) -> Option<Mark> {
    let (name, line, message) = error.message.split_line()?;
    Some(Mark { name: name.into(), line, column: 1, severity: Severity::Error, message: message.worded(in_forms) })
}

pub(super) fn place_of_line(chart: &LoadedChart, name: &str, line: u32) -> Reply {
    let has_line = |entry: &&Entry| {
        let mut own = [&entry.location].into_iter().chain(entry.annotations.iter().map(|own| &own.location));
        own.any(|location| location.line == line && *location.file == *name)
    };
    if let Some(entry) = chart.blocks().iter().flat_map(|block| block.entries()).find(has_line) {
        return Reply::Line { code: Some(entry.code), section: None };
    }
    let mut samples = chart.settings.style.samples.iter().map(|sample| &sample.location);
    if chart.has_specimen() && samples.any(|location| location.line == line && *location.file == *name) {
        return Reply::Line { code: None, section: Some(SPECIMEN.into()) };
    }
    let blocks = chart.blocks().iter().map(|block| &block.location).zip(chart.block_ids());
    let above = blocks.filter(|(location, _)| location.line <= line && *location.file == *name);
    Reply::Line { code: None, section: above.max_by_key(|(location, _)| location.line).map(|(_, id)| id) }
}
