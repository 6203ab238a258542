//! Reports how far a long job has come.

/// Receives the stages and steps of a long job. `()` ignores them.
pub(crate) trait Progress: Sync {
    fn begin(&self, _stage: &'static str, _steps: usize) {}
    fn step(&self) {}
}

impl Progress for () {}
