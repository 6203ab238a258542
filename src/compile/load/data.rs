//! Reads the character properties that the user supplies.

use std::path::Path;

use crate::{
    advice::Advice,
    compile::{
        content::Log,
        settings::{DataSettings, NamedBytes},
    },
    error::{Error, Result},
    read::{PROPERTY_FILES, Reader},
    unicode::{Database, Properties},
    world::World,
};

/// The built-in properties, overridden by `base_data` and then by the user's data.
pub(super) fn read_properties(
    world: &dyn World,
    settings: &DataSettings,
    base_data: Database,
    log: &mut Log,
) -> Result<Properties> {
    let mut properties = Properties::default();
    properties.declared_marks.clone_from(&settings.marks);
    properties.data.override_with(base_data);
    for path in &settings.ucd {
        properties.data.override_with(read_ucd(world, path, log)?);
    }
    Ok(properties)
}

/// Reads a file of properties, or a folder with the UCD's files under their usual names.
fn read_ucd(world: &dyn World, path: &Path, log: &mut Log) -> Result<Database> {
    let paths = if world.is_folder(path) {
        let stems = ["UnicodeData", "Unihan_IRGSources"].into_iter().chain(PROPERTY_FILES.map(|(stem, _)| stem));
        let names = |stem: &str| {
            [".txt", ".txt.gz", ".txt.bz2"]
                .map(|ending| format!("{stem}{ending}"))
                .into_iter()
                .chain(stem.starts_with("Unihan").then(|| "Unihan.zip".into()))
        };
        stems.filter_map(|stem| names(stem).map(|name| path.join(name)).find(|file| world.is_file(file))).collect()
    } else {
        vec![path.to_owned()]
    };
    let mut reader = Reader::new(world);
    for path in &paths {
        let NamedBytes { name, bytes } = NamedBytes::read(world, path)?;
        let sources = reader.read(&name, bytes)?;
        // The texts are large, and are kept only if a message will quote them.
        log.sources.extend(sources.into_iter().filter(|_| reader.has_diagnostics()));
    }
    let data = reader.take_data();
    if data.properties().is_empty() {
        return Err(Error::input(format!("there are no character properties here; {}", Advice::GiveData)).in_file(path));
    }

    log.diagnostics.extend(reader.into_diagnostics());
    Ok(data)
}
