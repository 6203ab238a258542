//! The newest snapshot of the chart, which the watcher's thread replaces and the requests read.

use std::{
    sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use crate::viewer::Snapshot;

pub(super) struct Latest {
    snapshot: Mutex<Arc<Snapshot>>,
    replaced: Condvar,
}

impl Latest {
    pub fn new(first: Snapshot) -> Self {
        Self { snapshot: Mutex::new(Arc::new(first)), replaced: Condvar::new() }
    }

    fn lock(&self) -> MutexGuard<'_, Arc<Snapshot>> {
        self.snapshot.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn get(&self) -> Arc<Snapshot> {
        self.lock().clone()
    }

    /// Waits up to 25 seconds for a snapshot whose version is not `seen`.
    pub fn after(&self, seen: Option<u64>) -> Arc<Snapshot> {
        let is_seen = |snapshot: &mut Arc<Snapshot>| Some(snapshot.version) == seen;
        let waited = self.replaced.wait_timeout_while(self.lock(), Duration::from_secs(25), is_seen);
        waited.unwrap_or_else(PoisonError::into_inner).0.clone()
    }

    pub fn replace(&self, next: Snapshot) {
        *self.lock() = Arc::new(next);
        self.replaced.notify_all();
    }
}
