//! Ctrl-C: no half-written file is left behind.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::system::discard_unfinished;

/// What shells report for a program stopped by Ctrl-C.
const INTERRUPTED: i32 = 130;

static MEANS_DONE: AtomicBool = AtomicBool::new(false);

pub(super) fn handle() {
    let stop =
        || discard_unfinished(|| std::process::exit(if MEANS_DONE.load(Ordering::Relaxed) { 0 } else { INTERRUPTED }));
    // This fails if the program that we are part of has a handler of its own, which is then the one to use.
    ctrlc::set_handler(stop).ok();
}

/// For commands that run until they are stopped.
pub(super) fn means_done() {
    MEANS_DONE.store(true, Ordering::Relaxed);
}
