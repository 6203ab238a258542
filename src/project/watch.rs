//! Loads a project again whenever one of its files is saved.

use std::{
    path::{Path, PathBuf},
    sync::mpsc,
    time::{Duration, SystemTime},
};

use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};
use rustc_hash::FxHashSet;

use super::{Chart, Input, Project, load::load};
use crate::{
    error::{Error, Result},
    files,
};

/// An editor's save is a burst of events, and is over when they pause for this long.
const QUIET: Duration = Duration::from_millis(12);

pub(crate) struct Watcher {
    project: Project,
    watcher: RecommendedWatcher,
    events: mpsc::Receiver<notify::Result<Event>>,
    /// Also those of earlier loads, since a failed one may stop before it has seen them all.
    files: FxHashSet<PathBuf>,
    /// Folders are watched, not files, since many editors save by renaming a new file over the old.
    folders: FxHashSet<PathBuf>,
    /// Whether a file was saved before its folder was being watched.
    is_stale: bool,
}

impl Watcher {
    pub fn new(mut project: Project) -> Result<Self> {
        for input in &mut project.inputs {
            if matches!(input, Input::File(path) if path == Path::new("-")) {
                *input = Input::Text { name: "<stdin>".into(), bytes: files::read(Path::new("-"))? };
            }
        }
        let (sender, events) = mpsc::channel();
        let watcher =
            notify::recommended_watcher(sender).map_err(|error| Error::new(format!("cannot watch files: {error}")))?;
        Ok(Self {
            project,
            watcher,
            events,
            files: FxHashSet::default(),
            folders: FxHashSet::default(),
            is_stale: false,
        })
    }

    pub fn load(&mut self) -> Result<Chart> {
        let (started, mut files) = (SystemTime::now(), Vec::new());
        let chart = load(&self.project, &mut files);
        // A link can be replaced, and so can the file that it leads to.
        let in_real_folder = |file: &PathBuf| {
            Some(std::path::absolute(file).ok()?.parent()?.canonicalize().ok()?.join(file.file_name()?))
        };
        for file in files.iter().flat_map(|file| [in_real_folder(file), file.canonicalize().ok()]).flatten() {
            let folder = if file.is_dir() { Some(file.as_path()) } else { file.parent() };
            if let Some(folder) = folder.filter(|folder| !self.folders.contains(*folder)) {
                let watched = self.watcher.watch(folder, RecursiveMode::NonRecursive);
                watched.map_err(|error| Error::in_file(folder, format_args!("cannot watch this folder: {error}")))?;
                self.folders.insert(folder.into());
            }
            let is_newer = file.metadata().and_then(|facts| facts.modified()).is_ok_and(|time| time > started);
            self.is_stale |= self.files.insert(file) && is_newer;
        }
        chart
    }

    /// Returns once a save is complete.
    pub fn wait(&mut self) {
        while !std::mem::take(&mut self.is_stale) {
            match self.events.recv() {
                Ok(event) => self.is_stale = self.concerns_us(event),
                Err(_) => return,
            }
        }
        let mut deadline = std::time::Instant::now() + QUIET;
        while let Ok(event) = self.events.recv_timeout(deadline.saturating_duration_since(std::time::Instant::now())) {
            if self.concerns_us(event) {
                deadline = std::time::Instant::now() + QUIET;
            }
        }
    }

    /// Lost events may have been ours.
    fn concerns_us(&self, event: notify::Result<Event>) -> bool {
        let Ok(event) = event else { return true };
        let is_data = |path: &Path| {
            path.extension().is_some_and(|ending| {
                ["ttf", "otf", "ttc", "otc", "txt", "xml"].iter().any(|known| ending.eq_ignore_ascii_case(known))
            })
        };
        let is_ours = |path: &PathBuf| {
            self.files.contains(path)
                || (is_data(path) && path.parent().is_some_and(|folder| self.files.contains(folder)))
        };
        event.need_rescan() || (!matches!(event.kind, EventKind::Access(_)) && event.paths.iter().any(is_ours))
    }
}
