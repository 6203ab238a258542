//! Writes the report of `diff` into a folder.

use std::{
    fs,
    path::{Path, PathBuf},
};

use rustc_hash::FxHashSet;

use crate::{
    diff::{Comparison, PICTURE_FOLDERS, REPORT_PAGE, is_picture_name, is_report_page, make_report},
    error::{Error, Result},
    progress::Progress,
    system::{Outputs, SystemWorld, commit},
    world::read_file,
};

/// Replaces any earlier report in `folder`, and returns the path of the new report's page.
pub(crate) fn write_report(
    comparison: &Comparison,
    is_full: bool,
    folder: &Path,
    outputs: &Outputs,
    progress: &dyn Progress,
) -> Result<PathBuf> {
    let page = folder.join(REPORT_PAGE);
    if page.is_file() && !is_report_page(&read_file(&SystemWorld, &page)?) {
        let problem = "this is not a report, and is left as it is; choose another folder with -o";
        return Err(Error::io(problem).in_file(&page));
    }
    let staged = make_report(comparison, is_full, &|name, bytes| outputs.stage(&folder.join(name), bytes), progress)?;
    remove_old_pictures(folder, &commit(staged)?)?;
    Ok(page)
}

/// Removes the pictures of an earlier report. Files with other kinds of names are kept.
fn remove_old_pictures(folder: &Path, current: &[PathBuf]) -> Result<()> {
    let current: FxHashSet<&PathBuf> = current.iter().collect();
    for subfolder in PICTURE_FOLDERS {
        let entries = fs::read_dir(folder.join(subfolder)).into_iter().flatten().flatten();
        let pictures = entries.filter(|entry| is_picture_name(subfolder, &entry.file_name().to_string_lossy()));
        for path in pictures.map(|entry| entry.path()).filter(|path| !current.contains(path)) {
            fs::remove_file(&path)
                .map_err(|error| Error::io(format!("cannot remove this old picture: {error}")).in_file(&path))?;
        }
        // Removing the subfolder fails unless it is empty.
        fs::remove_dir(folder.join(subfolder)).ok();
    }
    Ok(())
}
