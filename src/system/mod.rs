//! The world of a real computer: its disk, fonts, clock and locale. It also watches and writes files.

#[cfg(feature = "cli")]
mod claim;
mod computer;
#[cfg(target_os = "linux")]
mod fontconfig;
mod locale_paper;
#[cfg(feature = "cli")]
mod output;
#[cfg(feature = "cli")]
mod target;
#[cfg(feature = "cli")]
mod watch;

pub(crate) use computer::{SystemWorld, system_project_world};
#[cfg(feature = "cli")]
pub(crate) use output::{Outputs, Staged, commit, discard_unfinished};
#[cfg(feature = "cli")]
pub(crate) use target::{is_standard_output, is_stream};
#[cfg(feature = "cli")]
pub(crate) use watch::Watcher;
