//! Fonts and sources as authors really have them give the right chart, with no option.

mod copying;
mod fonts;
mod shaping;

use crate::support::{Exits, Folder, Printed, repository};

fn case(name: &str) -> Folder {
    Folder::with_font_cases(&format!("defaults/{name}"))
}

/// Runs a script of `tests/`, which finds the program in `CODECHART`.
#[track_caller]
fn script(folder: &Folder, name: &str, arguments: impl IntoIterator<Item = impl AsRef<std::ffi::OsStr>>) -> Printed {
    let mut python = folder.tool("python3", "-B");
    python.arg(repository("tests").join(name)).args(arguments);
    python.env("CODECHART", env!("CARGO_BIN_EXE_codechart")).finishes()
}
