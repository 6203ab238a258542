//! Reads the character properties that the user supplies.

use std::{ffi::OsStr, path::Path};

use crate::{
    advice::Advice,
    compile::{
        content::Log,
        settings::{DataSettings, NamedBytes},
    },
    document::{Located, Variation},
    error::{Error, Result},
    lint::DataFile,
    read::{Collected, PROPERTY_FILES, Reader},
    unicode::{Database, Properties, is_tagged_property},
    world::{World, display_name},
};

/// The built-in properties, overridden by `base_data` and then by the user's data. Also returns the data's variation
/// sequences.
pub(super) fn read_properties(
    world: &dyn World,
    settings: &DataSettings,
    base_data: Database,
    log: &mut Log,
) -> Result<(Properties, Vec<Located<Variation>>)> {
    let (mut properties, mut variations) = (Properties::default(), Vec::new());
    properties.declared_marks.clone_from(&settings.marks);
    properties.data.override_with(base_data);
    for path in &settings.ucd {
        properties.data.override_with(read_ucd(world, path, &mut variations, log)?);
    }
    Ok((properties, variations))
}

/// Reads a file of properties, or a folder with the UCD's files under their usual names.
fn read_ucd(
    world: &dyn World,
    path: &Path,
    variations: &mut Vec<Located<Variation>>,
    log: &mut Log,
) -> Result<Database> {
    let paths = if world.is_folder(path) {
        let mut own_files = Vec::from_iter(world.list(path).unwrap_or_default().into_iter().map(|entry| entry.path));
        own_files.retain(|file| {
            file.extension().is_some_and(|ending| ending == "txt")
                && file.file_stem().and_then(OsStr::to_str).is_some_and(is_tagged_property)
        });
        own_files.sort();
        let stems = ["UnicodeData", "Blocks", "Unihan_IRGSources", "TangutSources", "JurchenSources", "SealSources"];
        let stems = stems.into_iter().chain(PROPERTY_FILES.map(|(stem, _)| stem));
        let names = |stem: &str| {
            let names = [".txt", ".txt.gz", ".txt.bz2"].map(|ending| format!("{stem}{ending}"));
            names.into_iter().chain(stem.starts_with("Unihan").then(|| "Unihan.zip".into()))
        };
        let file_of = |stem| names(stem).map(|name| path.join(name)).find(|file| world.is_file(file));
        stems.filter_map(file_of).chain(own_files).collect()
    } else {
        vec![path.to_owned()]
    };
    const MAX_DRAFT_BYTES: usize = 1 << 16;
    let mut reader = Reader::new(world);
    for path in &paths {
        let NamedBytes { name, bytes } = NamedBytes::read(world, path)?;
        let sources = reader.read(&name, bytes)?;
        // The standard's texts are large, and are kept only if a message will quote them.
        let has_findings = !reader.collected.diagnostics.is_empty();
        log.sources.extend(sources.into_iter().filter(|source| has_findings || source.text.len() < MAX_DRAFT_BYTES));
    }
    let Collected { mut data, unplaced_variations: own_variations, has_property_file, .. } = reader.collected;
    reader.collected.data_blocks.iter().for_each(|block| data.set_long_form("blk", block.range, &block.name));
    if !reader.collected.registered.is_empty() {
        return Err(Error::input("this file has sequences to chart, and no properties; give the file as an input")
            .in_file(path));
    } else if data.properties().is_empty() && own_variations.is_empty() && !has_property_file {
        return Err(Error::input(Advice::GiveData.after("there are no character properties here; ")).in_file(path));
    }
    log.data_files.push(DataFile::new(display_name(path), &data, &own_variations));
    variations.extend(own_variations);
    log.diagnostics.extend(reader.collected.diagnostics);
    Ok(data)
}
