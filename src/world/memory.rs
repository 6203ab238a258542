//! A world whose files are held in memory.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
    io::{self, Cursor},
    path::{Component, Path, PathBuf},
    sync::Arc,
};

use super::interface::{FolderEntry, MAX_FILE_BYTES, OpenFile, PathKind, SharedBytes, World};
use crate::error::{Error, Result};

/// Files, installed fonts, a date and a locale, all held in memory.
///
/// A project that is given one touches nothing on the computer, so it gives the same chart everywhere.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct MemoryWorld {
    /// By normalised path.
    files: BTreeMap<PathBuf, Arc<Vec<u8>>>,
    installed_fonts: BTreeSet<PathBuf>,
    date: Option<String>,
    locale_paper: Option<String>,
}

impl MemoryWorld {
    /// A world with no files, no installed fonts and no date. Its locale's paper is A4.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or replaces the one at `path`. The folders of the path then exist too.
    pub fn file(self, path: impl AsRef<Path>, content: impl Into<Vec<u8>>) -> Self {
        self.shared_file(path.as_ref(), Arc::new(content.into()))
    }

    pub(crate) fn shared_file(mut self, path: &Path, content: Arc<Vec<u8>>) -> Self {
        self.files.insert(normalised(path), content);
        self
    }

    /// Adds a font file that counts as installed: it is found by its family, and it draws what other fonts lack.
    pub fn installed_font(mut self, path: impl AsRef<Path>, content: impl Into<Vec<u8>>) -> Self {
        self.installed_fonts.insert(normalised(path.as_ref()));
        self.file(path, content)
    }

    /// Sets the text that a template's `{date}` prints, such as `2026-01-31`.
    pub fn date(mut self, date: impl Into<String>) -> Self {
        self.date = Some(date.into());
        self
    }

    /// Sets what `paper = "locale"` means, such as `letter` or `170x240mm`.
    pub fn paper(mut self, paper: impl Into<String>) -> Self {
        self.locale_paper = Some(paper.into());
        self
    }

    fn content(&self, path: &Path) -> io::Result<&Arc<Vec<u8>>> {
        self.files.get(&normalised(path)).ok_or_else(|| match self.is_folder(path) {
            true => io::ErrorKind::IsADirectory.into(),
            false => io::Error::new(io::ErrorKind::NotFound, "there is no such file in memory"),
        })
    }

    /// The path of each file under `folder`, counted from that folder.
    fn files_under(&self, folder: &Path) -> impl Iterator<Item = &Path> {
        let folder = normalised(folder);
        let from_folder =
            self.files.range(folder.clone()..).map_while(move |(path, _)| path.strip_prefix(&folder).ok());
        from_folder.filter(|rest| !rest.has_root())
    }
}

/// `path` without `.`, and with each `..` resolved.
pub(crate) fn normalised(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
            other => normal.push(other),
        }
    }
    normal
}

impl World for MemoryWorld {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let content = self.content(path)?;
        let fits = content.len() as u64 <= MAX_FILE_BYTES;
        if fits { Ok(content.to_vec()) } else { Err(io::ErrorKind::FileTooLarge.into()) }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn OpenFile + '_>> {
        Ok(Box::new(Cursor::new(&self.content(path)?[..])))
    }

    fn view(&self, path: &Path) -> io::Result<SharedBytes> {
        Ok(self.content(path)?.clone())
    }

    fn kind(&self, path: &Path) -> Option<PathKind> {
        if self.files.contains_key(&normalised(path)) {
            return Some(PathKind::File);
        }
        self.files_under(path).next().map(|_| PathKind::Folder)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        if !self.is_folder(folder) {
            return Err(io::Error::new(io::ErrorKind::NotFound, "there is no such folder in memory"));
        }
        let names: BTreeSet<_> = self.files_under(folder).filter_map(|rest| rest.iter().next()).collect();
        let paths = names.into_iter().map(|name| folder.join(name));
        Ok(paths.map(|path| FolderEntry { is_plain_file: self.is_file(&path), path }).collect())
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.exists(path).then(|| normalised(path))
    }

    fn installed_fonts(&self) -> Vec<PathBuf> {
        self.installed_fonts.iter().cloned().collect()
    }

    fn today(&self) -> Result<String> {
        let advice = "the template prints the date, and this world has none; set it with `MemoryWorld::date`";
        self.date.clone().ok_or_else(|| Error::settings(advice))
    }

    fn locale_paper(&self) -> String {
        self.locale_paper.clone().unwrap_or("a4".into())
    }
}

/// Shows the names of the files, and not their bytes.
impl fmt::Debug for MemoryWorld {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("MemoryWorld").field("files", &self.files.keys()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_found_under_every_spelling_of_its_path() {
        let world = MemoryWorld::new().file("./main/fr.xml", "x").file("../up.txt", "y");
        for path in ["main/fr.xml", "./main/./fr.xml", "other/../main/fr.xml"] {
            assert_eq!(world.read(Path::new(path)).unwrap(), b"x");
        }
        assert!(world.is_file(Path::new("main/../../up.txt")));
        assert!(!world.exists(Path::new("up.txt")) && !world.exists(Path::new("mai")));
    }

    #[test]
    fn a_folder_lists_its_own_files_and_folders_once() {
        let world = MemoryWorld::new().file("f/a.ttf", "").file("f/g/b.ttf", "").file("f/g/c.ttf", "").file("fg", "");
        let entries = world.list(Path::new("f")).unwrap().into_iter().map(|entry| (entry.path, entry.is_plain_file));
        assert_eq!(Vec::from_iter(entries), [("f/a.ttf".into(), true), ("f/g".into(), false)]);
        assert!(world.list(Path::new("fg")).is_err());
    }
}
