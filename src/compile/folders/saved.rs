//! How the files of a folder are handed over.

use crate::{document::Diagnostic, error::Result};

/// Takes a file as soon as it is made, by its path in the folder.
pub(crate) type Save<'a, T> = &'a (dyn Fn(&str, Vec<u8>) -> Result<T> + Sync);

pub(crate) struct SavedFolder<T> {
    /// What was returned for each file, in the order of the blocks. The index page is last.
    pub files: Vec<T>,
    pub pages: usize,
    pub diagnostics: Vec<Diagnostic>,
}
