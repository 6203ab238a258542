//! Handles Ctrl-C, so that no half-written file is left behind.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::system::discard_unfinished;

/// The exit status that shells report for a program stopped by Ctrl-C.
const INTERRUPTED: i32 = 130;

static IS_SUCCESS: AtomicBool = AtomicBool::new(false);

pub(super) fn install_handler() {
    let stop =
        || discard_unfinished(|| std::process::exit(if IS_SUCCESS.load(Ordering::Relaxed) { 0 } else { INTERRUPTED }));
    // This fails if a program that embeds the library already has a handler. That handler then stays in use.
    ctrlc::set_handler(stop).ok();
}

/// Makes Ctrl-C exit with status 0. This is for commands that run until they are stopped.
pub(super) fn treat_as_success() {
    IS_SUCCESS.store(true, Ordering::Relaxed);
}
