//! Finds out what an output path leads to.

use std::{
    fs::{self, Metadata},
    io,
    path::{Path, PathBuf},
};

/// More symbolic links than this on one path are taken to form a loop.
const MAX_LINKS: u8 = 40;

pub(super) enum Target {
    /// A file to make or replace. `path` has no symbolic links, and `old` describes the file that is there now.
    File {
        path: PathBuf,
        old: Option<Metadata>,
    },
    Folder,
    /// A pipe, a device or a file that the shell has opened. It is written to, and never replaced.
    Stream,
}

impl Target {
    pub fn of(path: &Path) -> io::Result<Self> {
        let is_stream = |found: &Metadata| !found.is_dir() && !found.is_file();
        if path.metadata().is_ok_and(|found| is_stream(&found)) || names_a_descriptor(path) {
            return Ok(Self::Stream);
        }
        if path.as_os_str().to_string_lossy().ends_with(std::path::is_separator) {
            return Ok(Self::Folder);
        }
        let path = real_path(&std::path::absolute(path)?, &mut 0)?;
        match path.metadata() {
            Ok(found) if found.is_dir() => Ok(Self::Folder),
            Ok(found) if is_stream(&found) => Ok(Self::Stream),
            Ok(found) => Ok(Self::File { path, old: Some(found) }),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Self::File { path, old: None }),
            Err(error) => Err(error),
        }
    }
}

/// Whether `path` is a pipe or a device, or stands for an open file as `/dev/stdout` does.
pub(crate) fn is_stream(path: &Path) -> bool {
    matches!(Target::of(path), Ok(Target::Stream))
}

/// Whether writing to `path` is writing to this program's standard output.
#[cfg(unix)]
pub(crate) fn is_standard_output(path: &Path) -> bool {
    use std::os::{fd::AsFd, unix::fs::MetadataExt};
    let identity = |found: io::Result<Metadata>| found.ok().map(|found| (found.dev(), found.ino()));
    let output = || identity(io::stdout().as_fd().try_clone_to_owned().and_then(|own| fs::File::from(own).metadata()));
    is_stream(path) && identity(path.metadata()).is_some_and(|given| Some(given) == output())
}

#[cfg(not(unix))]
pub(crate) fn is_standard_output(_: &Path) -> bool {
    false
}

/// Whether the file at `path` must not be changed. A file that nobody may write counts for root too.
pub(super) fn is_read_only(path: &Path, found: &Metadata) -> bool {
    found.permissions().readonly() || is_denied(path)
}

#[cfg(unix)]
fn is_denied(path: &Path) -> bool {
    rustix::fs::access(path, rustix::fs::Access::WRITE_OK) == Err(rustix::io::Errno::ACCESS)
}

#[cfg(not(unix))]
fn is_denied(_: &Path) -> bool {
    false
}

/// Whether another program has the file open in a way that stops Windows from replacing it, as most PDF viewers do.
#[cfg(windows)]
pub(super) fn is_held_open(path: &Path) -> bool {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE: u32 = 0x1_0000;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    let opened = fs::File::options().access_mode(DELETE).open(path);
    opened.is_err_and(|error| error.raw_os_error() == Some(ERROR_SHARING_VIOLATION))
}

#[cfg(not(windows))]
pub(super) fn is_held_open(_: &Path) -> bool {
    false
}

/// Whether `path`, or a link that it leads through, is in the system's folder of open files.
fn names_a_descriptor(path: &Path) -> bool {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let steps = std::iter::successors(std::path::absolute(path).ok(), follow).take(MAX_LINKS.into());
    let mut folders = steps.filter_map(|step| step.parent()?.canonicalize().ok());
    folders.any(|folder| folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd")))
}

/// The absolute `path` with its links and `..` resolved. Unlike `canonicalize`, it allows parts that do not exist yet.
fn real_path(path: &Path, links: &mut u8) -> io::Result<PathBuf> {
    let (error, parent) = match path.canonicalize() {
        Ok(real) => return Ok(real),
        Err(error) => (error, path.parent()),
    };
    let mut folder = real_path(parent.ok_or(error)?, links)?;
    let Some(name) = path.file_name() else {
        folder.pop();
        return Ok(folder);
    };
    let Ok(target) = fs::read_link(folder.join(name)) else { return Ok(folder.join(name)) };
    *links += 1;
    if *links > MAX_LINKS {
        return Err(io::Error::other("its symbolic links form a loop"));
    }
    real_path(&folder.join(target), links)
}
