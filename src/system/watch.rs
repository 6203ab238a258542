//! Loads a project again whenever one of its files is saved.

use std::{
    path::{Path, PathBuf},
    sync::{Arc, mpsc},
    time::{Duration, Instant, SystemTime},
};

use notify::{
    Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher as _,
    event::{AccessKind, AccessMode, ModifyKind},
};
use rustc_hash::FxHashSet;

use super::computer::SystemWorld;
use crate::{
    error::{Error, Result},
    world::{ProjectWorld, has_extension, has_font_extension},
};

/// An editor's save is a burst of events, and is over when they pause for this long.
const QUIET: Duration = Duration::from_millis(12);
/// The pause that ends a save while a file is still open for writing.
const QUIET_WHILE_OPEN: Duration = Duration::from_secs(2);
/// Whether the system reports when a written file is closed.
const REPORTS_CLOSING: bool = cfg!(target_os = "linux");

type Load<T> = Box<dyn Fn(&Arc<ProjectWorld>) -> Result<T> + Send>;

/// Loads a `T`, watches the files that the loading used, and loads it again after each save.
pub(crate) struct Watcher<T> {
    load: Load<T>,
    watcher: RecommendedWatcher,
    events: mpsc::Receiver<notify::Result<Event>>,
    /// The files to watch. Those of earlier loads are kept, since a failed load may stop before it has seen them all.
    files: FxHashSet<PathBuf>,
    /// Folders are watched, not files, since many editors save by renaming a new file over the old.
    folders: FxHashSet<PathBuf>,
    /// The files that were written to and are not yet closed.
    open: FxHashSet<PathBuf>,
    /// Whether a file has been saved since the last load began, even before its folder was watched.
    is_stale: bool,
    has_failed: bool,
}

/// `file` with the symbolic links in its folder's path resolved.
/// If a folder on that path is missing, the result is the first missing folder.
fn in_real_folder(file: &Path) -> Option<PathBuf> {
    let file = std::path::absolute(file).ok()?;
    file.ancestors().find_map(|path| Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?)))
}

impl<T> Watcher<T> {
    pub fn new(load: impl Fn(&Arc<ProjectWorld>) -> Result<T> + Send + 'static) -> Result<Self> {
        let (sender, events) = mpsc::channel();
        let watcher =
            notify::recommended_watcher(sender).map_err(|error| Error::io(format!("cannot watch files: {error}")))?;
        let [files, folders, open] = Default::default();
        Ok(Self { load: Box::new(load), watcher, events, files, folders, open, is_stale: false, has_failed: false })
    }

    pub fn load(&mut self) -> Result<T> {
        let (started, world) = (SystemTime::now(), ProjectWorld::long_lived(Arc::new(SystemWorld)));
        let loaded = (self.load)(&world);
        let mut files = world.used_paths();
        if loaded.is_err() {
            files.extend(world.missing_paths());
        }
        (self.has_failed, self.is_stale) = (loaded.is_err(), false);
        // Both a symbolic link and its target are watched, since either can be replaced.
        for file in files.iter().flat_map(|file| [in_real_folder(file), file.canonicalize().ok()]).flatten() {
            let mut is_new = self.files.insert(file.clone());
            for folder in file.parent().into_iter().chain(file.is_dir().then_some(file.as_path())) {
                is_new |= self.watch(folder)?;
            }
            // After a failed load, a newly watched file may have appeared too late to be read.
            // File times are too coarse to tell, so it counts as newer.
            let is_newer = |time| self.has_failed || time > started;
            self.is_stale |= is_new && file.metadata().and_then(|metadata| metadata.modified()).is_ok_and(is_newer);
        }
        loaded
    }

    /// Starts to watch `folder`. Returns whether it was not watched before.
    fn watch(&mut self, folder: &Path) -> Result<bool> {
        if self.folders.contains(folder) {
            return Ok(false);
        }
        match self.watcher.watch(folder, RecursiveMode::NonRecursive) {
            Ok(()) => _ = self.folders.insert(folder.into()),
            Err(_) if !folder.exists() => self.is_stale = true,
            Err(error) => return Err(Error::io(format!("cannot watch this folder: {error}")).in_file(folder)),
        }
        Ok(true)
    }

    /// Waits for a save to be complete, and loads what was saved.
    pub fn reload(&mut self) -> Result<T> {
        while !self.is_stale {
            let Ok(event) = self.events.recv() else { break };
            self.is_stale = self.record_event(event);
        }
        // Most saves are complete by now, so loading starts at once. It is repeated if another write follows.
        while self.has_pending_write(Instant::now(), Duration::ZERO) {}
        let started = Instant::now();
        let loaded = self.load();
        if !self.has_pending_write(started, QUIET) {
            return loaded;
        }
        drop(loaded);
        while self.has_pending_write(Instant::now(), QUIET) {}
        self.load()
    }

    /// Whether another write arrives within `pause` of `since`.
    fn has_pending_write(&mut self, since: Instant, pause: Duration) -> bool {
        loop {
            let pause = if self.open.is_empty() { pause } else { QUIET_WHILE_OPEN };
            let Ok(event) = self.events.recv_timeout(pause.saturating_sub(since.elapsed())) else { break };
            if self.record_event(event) {
                return true;
            }
        }
        self.open.clear();
        false
    }

    /// Notes which files are open, and returns whether the event is part of a save. Lost events count as a save.
    fn record_event(&mut self, event: notify::Result<Event>) -> bool {
        let Ok(event) = event else { return true };
        let mut is_save = event.need_rescan();
        for path in &event.paths {
            match event.kind {
                EventKind::Access(AccessKind::Close(AccessMode::Write)) => is_save |= self.open.remove(path),
                EventKind::Access(_) => continue,
                EventKind::Modify(ModifyKind::Data(_)) if REPORTS_CLOSING && self.affects_project(path) => {
                    self.open.insert(path.clone());
                }
                EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)) => {
                    self.open.remove(path);
                    // A watch stays with a folder that is renamed or removed, so it no longer covers this path.
                    for folder in self.folders.extract_if(|folder| folder.starts_with(path)) {
                        self.watcher.unwatch(&folder).ok();
                        is_save = true;
                    }
                }
                _ => {}
            }
            is_save |= !matches!(event.kind, EventKind::Access(_)) && self.affects_project(path);
        }
        is_save
    }

    /// Whether a change to `path` may affect the project.
    fn affects_project(&self, path: &Path) -> bool {
        let is_one_of = |endings: &[&str]| has_extension(path, endings);
        let is_in_used_folder = path.parent().is_some_and(|folder| self.files.contains(folder));
        self.files.contains(path)
            || (is_in_used_folder && (has_font_extension(path) || is_one_of(&["txt", "xml", "svg", "svgz"])))
            // A template that failed to load has not told us which templates and fonts it uses.
            || (self.has_failed && (has_font_extension(path) || is_one_of(&["toml"])))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::world::World;

    #[test]
    fn a_viewed_font_outlives_its_file_being_rewritten_in_place() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, [7; 20_000]).unwrap();
        let path = file.path().to_owned();
        let view = Watcher::new(move |world| Ok(world.view(&path).unwrap())).unwrap().load().unwrap();
        std::fs::write(&file, [8]).unwrap();
        assert!((*view).as_ref() == [7; 20_000]);
    }
}
