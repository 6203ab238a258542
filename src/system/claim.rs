//! Tells the temporary files of a running program from those that a killed one has left.
//!
//! A run locks a file `.codechart-X.lock` in each folder that it writes to, and names its temporary files
//! `.codechart-X.Y`. The operating system frees the lock however the run ends.

use std::{
    fs::{self, File},
    io,
    path::Path,
};

use tempfile::NamedTempFile;

const PREFIX: &str = ".codechart-";
const SUFFIX: &str = ".lock";
const RANDOM_LENGTH: usize = 12;

/// A run's lock in one folder. It must outlive the run's temporary files there.
pub(super) struct Claim(NamedTempFile);

impl Claim {
    pub fn new(folder: &Path) -> io::Result<Self> {
        remove_leftovers(folder);
        let mut names = tempfile::Builder::new();
        let file = names.prefix(PREFIX).suffix(SUFFIX).rand_bytes(RANDOM_LENGTH).make_in(folder, create)?;
        // On a disk that has no locks, no other run gets this one either, and so the files stay.
        _ = file.as_file().lock();
        Ok(Self(file))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn temporary_file(&self) -> io::Result<NamedTempFile> {
        let start = self.path().with_extension("");
        let prefix = format!("{}.", start.file_name().unwrap_or_default().display());
        tempfile::Builder::new().prefix(&prefix).make_in(start.parent().unwrap_or(&start), create)
    }
}

/// tempfile's own way would give the file private permissions.
fn create(path: &Path) -> io::Result<File> {
    File::create_new(path)
}

fn remove_leftovers(folder: &Path) {
    let names = || {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        entries.filter_map(|entry| entry.file_name().into_string().ok()).filter(|name| name.starts_with(PREFIX))
    };
    for lock_name in names().filter(|name| name.len() == PREFIX.len() + RANDOM_LENGTH + SUFFIX.len()) {
        let Some(start) = lock_name.strip_suffix(SUFFIX) else { continue };
        let Ok(lock) = File::options().write(true).open(folder.join(&lock_name)) else { continue };
        if lock.try_lock().is_ok() {
            let is_left = |name: &String| name.starts_with(start) && *name != lock_name;
            // The lock goes last, in case this run is killed too.
            for name in names().filter(is_left).chain([lock_name.clone()]) {
                _ = fs::remove_file(folder.join(name));
            }
        }
    }
}
