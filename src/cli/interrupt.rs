//! Handles Ctrl-C, SIGTERM and SIGHUP, so that no half-written file is left behind.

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
    #[cfg(unix)]
    clean_up_before_termination();
}

/// Makes Ctrl-C exit with status 0. This is for commands that run until they are stopped.
pub(super) fn treat_as_success() {
    IS_SUCCESS.store(true, Ordering::Relaxed);
}

/// Lets SIGTERM and SIGHUP end the program as they usually do, once the temporary files are gone.
#[cfg(unix)]
fn clean_up_before_termination() {
    use signal_hook::{iterator::Signals, low_level::emulate_default_handler};
    let wanted = [libc::SIGTERM, libc::SIGHUP].into_iter().filter(|signal| has_default_action(*signal));
    let Ok(mut signals) = Signals::new([0; 0]) else { return };
    let handle = signals.handle();
    let wait = move || signals.forever().for_each(|signal| discard_unfinished(|| _ = emulate_default_handler(signal)));
    // The signals are caught only once a thread waits for them. Otherwise they would have no effect at all.
    if std::thread::Builder::new().spawn(wait).is_ok() {
        wanted.for_each(|signal| _ = handle.add_signal(signal));
    }
}

/// False if `signal` is ignored, as under `nohup`, or if a program that embeds the library handles it.
#[cfg(unix)]
#[allow(unsafe_code)]
fn has_default_action(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills in the present one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_DFL
    }
}
