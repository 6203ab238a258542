//! The trait through which the core reaches the outside.

use std::{
    fmt,
    io::{self, Read, Seek},
    panic::RefUnwindSafe,
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::error::Result;

/// The largest file that is read. It is above any real list, font or chart.
pub(crate) const MAX_FILE_BYTES: u64 = 512 << 20;

/// Bytes that several owners can share without a copy.
pub(crate) type SharedBytes = Arc<dyn AsRef<[u8]> + Send + Sync>;

/// Files, installed fonts, the date and the locale, of a real computer or in memory.
pub(crate) trait World: Send + Sync + RefUnwindSafe + fmt::Debug {
    /// The whole of a file. A file above [`MAX_FILE_BYTES`] fails as `FileTooLarge`.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Opens a file for reading parts of it.
    fn open(&self, path: &Path) -> io::Result<Box<dyn OpenFile + '_>>;

    /// The whole of a font file, without a copy. Hold it for long only if nobody rewrites that file.
    fn view(&self, path: &Path) -> io::Result<SharedBytes>;

    /// What is at `path`, if anything.
    fn kind(&self, path: &Path) -> Option<PathKind>;

    /// The entries of a folder, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>>;

    /// A path that is equal for all the names of one file.
    fn canonical(&self, path: &Path) -> Option<PathBuf>;

    /// The files of the installed fonts, in a stable order.
    fn installed_fonts(&self) -> Vec<PathBuf>;

    /// The date that a header or footer prints.
    fn today(&self) -> Result<String>;

    /// The name or size of the locale's paper, as a template would write it.
    fn locale_paper(&self) -> String;

    /// Whether `view` makes a copy after all, so that reading only a part of a file is cheaper.
    fn copies_views(&self) -> bool {
        false
    }

    fn exists(&self, path: &Path) -> bool {
        self.kind(path).is_some()
    }

    fn is_file(&self, path: &Path) -> bool {
        self.kind(path) == Some(PathKind::File)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.kind(path) == Some(PathKind::Folder)
    }
}

/// A file that can be read at any position.
pub(crate) trait OpenFile: Read + Seek {}

impl<T: Read + Seek> OpenFile for T {}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum PathKind {
    File,
    Folder,
    /// A pipe or a device.
    Other,
}

pub(crate) struct FolderEntry {
    pub path: PathBuf,
    /// False for a folder, and for a link, which may lead to a folder.
    pub is_plain_file: bool,
}
