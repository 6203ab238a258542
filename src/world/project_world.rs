//! The world as one loading of a project sees it.

use std::{
    collections::BTreeSet,
    io,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
};

use super::{
    interface::{FolderEntry, OpenFile, PathKind, SharedBytes, World},
    memory::MemoryWorld,
};
use crate::error::Result;

/// Adds the files that were given as bytes to another world, and records which files the project uses.
#[derive(Debug)]
pub(crate) struct ProjectWorld {
    outer: Arc<dyn World>,
    /// These files hide those of the same path in `outer`.
    attached: MemoryWorld,
    /// The files of `outer` that an edit has removed.
    removed: BTreeSet<PathBuf>,
    used_paths: Mutex<Vec<PathBuf>>,
    missing_paths: Mutex<Vec<PathBuf>>,
    /// Whether `view` makes a copy.
    copies_views: bool,
}

impl ProjectWorld {
    pub fn new(outer: Arc<dyn World>, attached: MemoryWorld) -> Arc<Self> {
        Arc::new(Self::edited(outer, attached, BTreeSet::new()))
    }

    /// `outer` as it would be with some files written and some removed.
    pub fn edited(outer: Arc<dyn World>, attached: MemoryWorld, removed: BTreeSet<PathBuf>) -> Self {
        let [used_paths, missing_paths] = Default::default();
        Self { outer, attached, removed, used_paths, missing_paths, copies_views: false }
    }

    /// A world for a command that keeps running, during which any file may be rewritten. It copies what it views.
    pub fn long_lived(outer: Arc<dyn World>) -> Arc<Self> {
        Arc::new(Self { copies_views: true, ..Self::edited(outer, MemoryWorld::new(), BTreeSet::new()) })
    }

    /// Records a file or folder that the project uses without reading it whole.
    pub fn record(&self, path: impl Into<PathBuf>) {
        self.used_paths.lock().unwrap_or_else(PoisonError::into_inner).push(path.into());
    }

    /// Every path that was read or recorded, also where reading failed. They are watched, and never overwritten.
    pub fn used_paths(&self) -> Vec<PathBuf> {
        self.used_paths.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Every path that was looked for and not found. A failed load may succeed once one of them exists.
    pub fn missing_paths(&self) -> Vec<PathBuf> {
        self.missing_paths.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn holder_of(&self, path: &Path) -> &dyn World {
        if self.attached.is_file(path) || self.removed.contains(path) { &self.attached } else { &*self.outer }
    }
}

impl World for ProjectWorld {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.record(path);
        self.holder_of(path).read(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn OpenFile + '_>> {
        self.holder_of(path).open(path)
    }

    fn view(&self, path: &Path) -> io::Result<SharedBytes> {
        let holder = self.holder_of(path);
        if self.copies_views { Ok(Arc::new(holder.read(path)?)) } else { holder.view(path) }
    }

    fn copies_views(&self) -> bool {
        self.copies_views
    }

    fn kind(&self, path: &Path) -> Option<PathKind> {
        let kind = self.holder_of(path).kind(path).or_else(|| self.attached.kind(path));
        if kind.is_none() {
            self.missing_paths.lock().unwrap_or_else(PoisonError::into_inner).push(path.into());
        }
        kind
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        let mut entries = self.attached.list(folder).unwrap_or_default();
        match self.outer.list(folder) {
            Ok(outer) => entries.extend(outer.into_iter().filter(|entry| !self.attached.exists(&entry.path))),
            Err(error) if entries.is_empty() => return Err(error),
            Err(_) => {}
        }
        entries.retain(|entry| !self.removed.contains(&entry.path));
        Ok(entries)
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.holder_of(path).canonical(path)
    }

    fn installed_fonts(&self) -> Vec<PathBuf> {
        self.outer.installed_fonts()
    }

    fn today(&self) -> Result<String> {
        self.outer.today()
    }

    fn locale_paper(&self) -> String {
        self.outer.locale_paper()
    }
}
