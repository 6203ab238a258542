//! Writes files whole or not at all, and never over an input.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use crate::error::{Error, Result};

/// Files written under temporary names, which replace the old ones only once all are complete.
pub(crate) struct Outputs {
    inputs: Vec<PathBuf>,
}

/// Every temporary file made so far, to be removed after Ctrl-C.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Removes the temporary files, and lets no more be made or renamed while `then` runs.
pub(crate) fn discard_unfinished(then: impl FnOnce()) {
    let unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    unfinished.iter().for_each(|path| _ = fs::remove_file(path));
    then();
}

/// Renames the staged files to their final names. Ctrl-C takes effect before or after all the renames.
pub(crate) fn commit(files: impl IntoIterator<Item = Staged>) -> Result<Vec<PathBuf>> {
    let _unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    let rename = |Staged { temporary, path }| {
        temporary.persist(&path).map_err(|failure| cannot_write(&path, &failure.error)).map(|()| path)
    };
    files.into_iter().map(rename).collect()
}

/// A complete file under a temporary name, which [`commit`] renames to `path`.
pub(crate) struct Staged {
    temporary: tempfile::TempPath,
    path: PathBuf,
}

impl Outputs {
    /// Makes a writer that refuses to overwrite any of `inputs`.
    pub fn protecting_inputs<'a>(inputs: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        Self { inputs: inputs.into_iter().filter_map(|path| path.canonicalize().ok()).collect() }
    }

    /// Fails if `path` is an input or a folder.
    pub fn check(&self, path: &Path) -> Result<()> {
        if path.canonicalize().is_ok_and(|path| self.inputs.contains(&path)) {
            return Err(
                Error::io("this is an input, and is never overwritten; choose another name with -o").in_file(path)
            );
        }
        if path.is_dir() {
            return Err(Error::io("this is a folder; give a file name with -o").in_file(path));
        }
        Ok(())
    }

    /// Writes `bytes` to a temporary file in the folder of `path`.
    pub fn stage(&self, path: &Path, bytes: &[u8]) -> Result<Staged> {
        self.check(path)?;
        let write = || {
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
            fs::create_dir_all(folder)?;
            // The file is created here and not by tempfile, which would give it private permissions.
            let create = |path: &Path| fs::File::create_new(path);
            let mut unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
            let mut file = tempfile::Builder::new().prefix(".codechart-").make_in(folder, create)?;
            unfinished.push(file.path().into());
            drop(unfinished);
            file.as_file_mut().write_all(bytes)?;
            Ok(file.into_temp_path())
        };
        Ok(Staged { temporary: write().map_err(|error| cannot_write(path, &error))?, path: path.into() })
    }

    pub fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        commit([self.stage(path, bytes)?]).map(drop)
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::io(format_args!("cannot write this file: {error}; choose another place with -o")).in_file(path)
}
