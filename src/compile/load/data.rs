//! Reads the character properties that the user supplies.

use std::{
    ffi::OsStr,
    path::{Path, PathBuf},
};

use crate::{
    advice::Advice,
    compile::{
        content::Log,
        settings::{DataSettings, NamedBytes},
    },
    document::{Block, Diagnostic, Item, Located, NamedSequence, Rule, SourceLocation, Variation},
    error::{Error, Result},
    lint::DataFile,
    read::{Collected, PROPERTY_FILES, Reader, new_variations, state_records},
    unicode::{CodeRange, DataLine, Database, Properties, Scope, decomposition_type, is_tagged_property},
    world::{World, display_name},
};

/// What data files give beside properties.
#[derive(Default)]
pub(super) struct Additions {
    pub variations: Vec<Located<Variation>>,
    /// Those of `variations` that the author proposes for encoded characters.
    pub new_variations: Vec<Variation>,
    /// The named sequences that the standard does not have.
    pub sequences: Vec<NamedSequence>,
    pub blocks: Vec<Block>,
}

/// The built-in properties, overridden by `base_data` and then by the user's data.
pub(super) fn read_properties(
    world: &dyn World,
    settings: &DataSettings,
    mut base_data: Database,
    log: &mut Log,
) -> Result<(Properties, Additions)> {
    base_data.take_as_standard();
    let mut properties = Properties { data: base_data, project: project_values(settings), ..Properties::default() };
    let mut additions = Additions::default();
    for path in &settings.ucd {
        properties.data.override_with(read_ucd(world, path, settings.wants_index, &mut additions, log)?);
    }
    let mut of_project = Collected::default();
    for choice in &settings.choices {
        let state = |(kind, text): &(&'static str, String)| {
            state_records(kind, choice.codes.first, text, &choice.location, &mut of_project)
        };
        choice.records.iter().for_each(state);
    }
    properties.data.override_with(of_project.data);
    additions.sequences.extend(of_project.sequences);
    log.diagnostics.extend(of_project.diagnostics);
    Ok((properties, additions))
}

fn project_values(settings: &DataSettings) -> Database {
    let mut values = Database::default();
    for Located { value: (codes, is_mark), location } in &settings.marks {
        values.lines.push(location.data_line(Scope::Property("mark".into()), *codes));
        values.set("mark", *codes, if *is_mark { "Y" } else { "N" });
    }
    settings.choices.iter().for_each(|choice| choice.add_to(&mut values));
    values
}

/// Reads a file of properties, or a folder with the UCD's files under their usual names.
fn read_ucd(
    world: &dyn World,
    path: &Path,
    wants_index: bool,
    additions: &mut Additions,
    log: &mut Log,
) -> Result<Database> {
    let (paths, unread) =
        if world.is_folder(path) { files_in(world, path, wants_index) } else { (vec![path.into()], Vec::new()) };
    const MAX_DRAFT_BYTES: usize = 1 << 16;
    let mut reader = Reader::new(world);
    for file in &paths {
        let NamedBytes { name, bytes } = NamedBytes::read(world, file)?;
        // An export that only changes other properties has an empty UnicodeData.txt.
        if bytes.is_empty() && file != path {
            continue;
        }
        let sources = reader.read(&name, bytes)?;
        // The standard's texts are large, and are kept only if a message will quote them.
        let has_findings = !reader.collected.diagnostics.is_empty();
        log.sources.extend(sources.into_iter().filter(|source| has_findings || source.text.len() < MAX_DRAFT_BYTES));
    }
    let Collected { mut data, unplaced_variations: mut own_variations, has_property_file, .. } = reader.collected;
    let Collected { document, unplaced, data_blocks, sequences, .. } = reader.collected;
    own_variations.extend(new_variations(&unplaced));
    // A spreadsheet gives its decompositions as lines of a list.
    let entries = document.entries().chain(unplaced.iter().filter_map(Item::entry));
    for entry in entries.filter(|entry| entry.location.is_cell() && entry.is_character()) {
        let code = CodeRange::single(entry.code);
        data.lines.push(entry.location.data_line(Scope::Any, code));
        data.set("na", code, if entry.name.starts_with('<') { "" } else { &entry.name });
        if let Some(mapping) = entry.decomposition() {
            data.set("dm", code, &mapping.text);
            data.set("dt", code, decomposition_type(mapping.tag.as_deref()));
        }
    }
    // Only sets use these names. XML has its own short ones.
    let unnamed = Vec::from_iter(data_blocks.iter().filter(|block| data.get("blk", block.range.first).is_none()));
    let mut names = Database::default();
    names.lines.push(DataLine::of_file(&display_name(path), None));
    names.take_as_standard();
    unnamed.into_iter().for_each(|block| names.set("blk", block.range, &block.name));
    if !data_blocks.is_empty() {
        data.override_with(names);
    }
    if !reader.collected.registered.is_empty() {
        return Err(Error::input("this file has sequences to chart, and no properties; give the file as an input")
            .in_file(path));
    } else if data.properties().is_empty() && own_variations.is_empty() && !has_property_file {
        return Err(Error::input(Advice::GiveData.after("there are no character properties here; ")).in_file(path));
    }
    if data.lines.iter().all(|line| !line.is_standard || line.line == 0) {
        let message = "codechart does not read this kind of file, so its values are not used or exported";
        let finding = |file: &PathBuf| {
            Diagnostic::new(Rule::UnusedData, &SourceLocation::whole_file(&display_name(file)), message)
        };
        log.diagnostics.extend(unread.iter().map(finding));
    }
    log.data_files.push(DataFile::new(display_name(path), &data, &own_variations));
    let standard = data.lines.iter().filter(|line| line.is_standard && matches!(line.scope, Scope::File(_)));
    let standard = Vec::from_iter(standard.map(|line| &line.file));
    let is_own = |location: &SourceLocation| !standard.contains(&&location.file);
    let proposed = own_variations.iter().filter(|own| is_own(&own.location) && own.value.base.is_encoded());
    additions.new_variations.extend(proposed.filter(|own| !own.value.is_published()).map(|own| own.value.clone()));
    additions.variations.extend(own_variations);
    let is_new = |own: &NamedSequence| is_own(&own.location) || own.codes.0.iter().any(|code| !code.is_encoded());
    additions.sequences.extend(sequences.into_iter().filter(is_new));
    additions.blocks.extend(data_blocks);
    log.diagnostics.extend(reader.collected.diagnostics);
    Ok(data)
}

/// The files of a folder that are read, in order, and the other files of the UCD in it.
fn files_in(world: &dyn World, folder: &Path, wants_index: bool) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let mut texts = Vec::from_iter(world.list(folder).unwrap_or_default().into_iter().map(|entry| entry.path));
    texts.retain(|file| file.extension().is_some_and(|ending| ending == "txt"));
    texts.sort();
    let with_stem = |test: &dyn Fn(&str) -> bool| {
        Vec::from_iter(texts.iter().filter(|file| file.file_stem().and_then(OsStr::to_str).is_some_and(test)).cloned())
    };
    let files_of = |stem: &str| {
        let names = [".txt", ".txt.gz", ".txt.bz2"].map(|ending| format!("{stem}{ending}"));
        let names = names.into_iter().chain(stem.starts_with("Unihan").then(|| "Unihan.zip".into()));
        let usual = names.map(|name| folder.join(name)).find(|file| world.is_file(file));
        // The files of earlier versions have the version in their names.
        let has_version = |own: &str| {
            let version = own.strip_prefix(stem).and_then(|rest| rest.strip_prefix('-'));
            version.is_some_and(|version| version.starts_with(|c: char| c.is_ascii_digit()))
        };
        usual.or_else(|| with_stem(&has_version).pop())
    };
    let stems = ["UnicodeData", "Blocks", "Unihan_IRGSources", "TangutSources", "JurchenSources", "SealSources"];
    let stems = stems.into_iter().chain(PROPERTY_FILES.map(|(stem, _)| stem)).chain(wants_index.then_some("Index"));
    let mut read = Vec::from_iter(stems.filter_map(files_of).chain(with_stem(&is_tagged_property)));
    // Unihan.zip unpacks to a folder of its own.
    let unihan = folder.join("Unihan");
    if files_of("Unihan_IRGSources").is_none() && !folder.ends_with("Unihan") && world.is_folder(&unihan) {
        read.extend(files_in(world, &unihan, false).0);
    }
    (read, with_stem(&|stem| stem == "SpecialCasing"))
}
