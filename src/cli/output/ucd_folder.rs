//! Writes the property files of `export --to ucd` into a folder.

use std::{fs, path::Path};

use crate::{
    cli::report,
    error::{Error, Result},
    system::{Outputs, commit},
    write::UCD_FILE_MARK,
};

/// Writes the files that have a text, and returns a line that names them.
/// A file that no longer applies would be read with the others, so it is removed if an earlier export wrote it.
pub(crate) fn write_ucd_folder(files: &[(&str, Option<String>)], folder: &Path, outputs: &Outputs) -> Result<String> {
    if folder.exists() && !folder.is_dir() {
        let problem = "--to ucd needs a folder, and this is not a folder; give a folder with -o";
        return Err(Error::settings(problem).in_file(folder));
    }
    let written = || files.iter().filter_map(|(name, text)| Some((*name, text.as_ref()?)));
    let staged = written().map(|(name, text)| outputs.stage(&folder.join(name), text.as_bytes()));
    commit(staged.collect::<Result<Vec<_>>>()?)?;
    let unwritten = files.iter().filter(|(_, text)| text.is_none()).map(|(name, _)| folder.join(name));
    for path in unwritten.filter(|path| path.exists()) {
        let is_own =
            fs::read_to_string(&path).is_ok_and(|text| text.split_inclusive('\n').nth(1) == Some(UCD_FILE_MARK));
        if is_own && outputs.check(&path).is_ok() && fs::remove_file(&path).is_ok() {
            report::message(&format!("removed {}, which no longer applies\n", path.display()));
        } else {
            report::warning(&format!("this run did not write {}; remove it if it is out of date", path.display()));
        }
    }
    Ok(format!("wrote {} in {}\n", Vec::from_iter(written().map(|(name, _)| name)).join(", "), folder.display()))
}
