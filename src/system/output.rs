//! Writes files whole or not at all, and never over an input.

use std::{
    fs::{self, Metadata},
    io::{self, Write},
    path::{Path, PathBuf},
    sync::{Arc, Mutex, PoisonError, Weak},
};

use tempfile::TempPath;

use super::{
    claim::Claim,
    target::{Target, is_held_open, is_read_only, is_standard_output},
};
use crate::error::{Error, Result};

const HELD_OPEN: &str =
    "another program, such as a PDF viewer, has this file open; close it there, or choose another name with -o";

/// Files written under temporary names, which replace the old ones only once all are complete.
pub(crate) struct Outputs {
    inputs: rustc_hash::FxHashSet<PathBuf>,
    /// By folder. The staged files keep them alive.
    claims: Mutex<rustc_hash::FxHashMap<PathBuf, Weak<Claim>>>,
}

/// Every temporary file made so far, to be removed when a signal stops the program.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Removes the temporary files, and lets no more be made or renamed while `then` runs.
pub(crate) fn discard_unfinished(then: impl FnOnce()) {
    let unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    unfinished.iter().rev().for_each(|path| _ = fs::remove_file(path));
    then();
}

/// Writes the staged streams, and then renames the staged files. A signal takes effect before or after all the renames.
pub(crate) fn commit(files: impl IntoIterator<Item = Staged>) -> Result<Vec<PathBuf>> {
    let files = Vec::from_iter(files);
    // A pipe can block for ever, so it is written while a signal can still stop the program.
    for Staged { path, content } in &files {
        if let Content::Stream(bytes) = content {
            write_through(path, bytes).map_err(|error| cannot_write(path, &error))?;
        }
    }
    let _unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    let rename = |Staged { path, content }| {
        if let Content::File { temporary, real_path, _claim } = content {
            // Windows also refuses to replace an open file that may be deleted, which the earlier check cannot see.
            temporary.persist(real_path).map_err(|failure| match failure.error.kind() {
                io::ErrorKind::PermissionDenied if cfg!(windows) => Error::io(HELD_OPEN).in_file(&path),
                _ => cannot_write(&path, &failure.error),
            })?;
        }
        Ok(path)
    };
    files.into_iter().map(rename).collect()
}

/// A complete output, which [`commit`] puts at `path`.
pub(crate) struct Staged {
    path: PathBuf,
    content: Content,
}

enum Content {
    File { temporary: TempPath, real_path: PathBuf, _claim: Arc<Claim> },
    Stream(Vec<u8>),
}

impl Outputs {
    /// Makes a writer that refuses to overwrite any of `inputs`.
    pub fn protecting_inputs<'a>(inputs: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        Self {
            inputs: inputs.into_iter().filter_map(|path| path.canonicalize().ok()).collect(),
            claims: Mutex::default(),
        }
    }

    /// Fails if `path` is an input, a folder, a read-only file or one that another program holds.
    pub fn check(&self, path: &Path) -> Result<()> {
        self.target(path).map(drop)
    }

    pub fn is_input(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| self.inputs.contains(&path))
    }

    fn target(&self, path: &Path) -> Result<Target> {
        let target = Target::of(path).map_err(|error| cannot_write(path, &error))?;
        let problem = match &target {
            _ if self.is_input(if let Target::File { path, .. } = &target { path } else { path }) => {
                "this is an input, and is never overwritten; choose another name with -o"
            }
            Target::Folder => "this is a folder; give a file name with -o",
            Target::File { path, old: Some(old) } if is_read_only(path, old) => {
                "this file is read-only, and is left as it is; make it writable, or choose another name with -o"
            }
            Target::File { path, old: Some(_) } if is_held_open(path) => HELD_OPEN,
            _ => return Ok(target),
        };
        Err(Error::io(problem).in_file(path))
    }

    /// Writes `bytes` to a temporary file beside the file that `path` leads to. For a stream, they wait in memory.
    pub fn stage(&self, path: &Path, bytes: &[u8]) -> Result<Staged> {
        self.stage_parts(path, &[bytes])
    }

    /// Like `stage`, for a file that is these parts one after another.
    pub fn stage_parts(&self, path: &Path, parts: &[&[u8]]) -> Result<Staged> {
        let content = match self.target(path)? {
            Target::File { path: real_path, old } => {
                let failed = |error: io::Error| cannot_write(path, &error);
                let claim = self.claim(real_path.parent().unwrap_or(&real_path)).map_err(failed)?;
                let temporary = write_temporary(&claim, old, parts).map_err(failed)?;
                Content::File { temporary, real_path, _claim: claim }
            }
            _ => Content::Stream(parts.concat()),
        };
        Ok(Staged { path: path.into(), content })
    }

    fn claim(&self, folder: &Path) -> io::Result<Arc<Claim>> {
        let mut claims = self.claims.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(claim) = claims.get(folder).and_then(Weak::upgrade) {
            return Ok(claim);
        }
        fs::create_dir_all(folder)?;
        let mut unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
        let claim = Arc::new(Claim::new(folder)?);
        unfinished.push(claim.path().into());
        claims.insert(folder.into(), Arc::downgrade(&claim));
        Ok(claim)
    }

    pub fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        commit([self.stage(path, bytes)?]).map(drop)
    }
}

/// Writes a temporary file in the folder of `claim`, with the owner and mode of the `old` file.
fn write_temporary(claim: &Claim, old: Option<Metadata>, parts: &[&[u8]]) -> io::Result<TempPath> {
    let mut unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
    let mut file = claim.temporary_file()?;
    unfinished.push(file.path().into());
    drop(unfinished);
    if let Some(old) = old {
        keep_owner(file.as_file(), &old);
        // Some file systems have one mode for all their files, and refuse to set it.
        if file.as_file().metadata()?.permissions() != old.permissions() {
            file.as_file().set_permissions(old.permissions())?;
        }
    }
    let mut writer = io::BufWriter::with_capacity(1 << 16, file.as_file_mut());
    parts.iter().try_for_each(|part| writer.write_all(part))?;
    writer.into_inner()?;
    Ok(file.into_temp_path())
}

/// Gives `file` the group and the owner of `old`, as far as this user may.
#[cfg(unix)]
fn keep_owner(file: &fs::File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    fchown(file, None, Some(old.gid())).ok();
    fchown(file, Some(old.uid()), None).ok();
}

#[cfg(not(unix))]
fn keep_owner(_: &fs::File, _: &Metadata) {}

/// Writes to a pipe or a device. A reader that stops early, as `head` does, is no fault.
fn write_through(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let outcome = if is_standard_output(path) {
        io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
    } else {
        // A file that the shell has opened keeps what has been written to it.
        fs::File::options().write(true).append(path.is_file()).open(path)?.write_all(bytes)
    };
    outcome.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::io(format!("cannot write this file: {error}; choose another place with -o")).in_file(path)
}
