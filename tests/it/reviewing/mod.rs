//! What reviewers and editors ask for.

mod indexes;
mod look_alikes;
mod site;
mod sort_order;

use std::process::Command;

use crate::support::{Folder, repository};

/// A script of `tests/reviewing/`, which finds the program in `CODECHART`.
fn oracle(folder: &Folder, python: &str, script: &str) -> Command {
    let mut command = folder.tool(python, "-B");
    command.arg(repository("tests/reviewing").join(script)).env("CODECHART", env!("CARGO_BIN_EXE_codechart"));
    command.env("PYTHONPATH", repository("tests/browser"));
    command
}

/// The texts that a picture of codechart has, with a space between them.
fn texts_of(svg: &str) -> String {
    let pieces =
        svg.split('>').filter_map(|piece| Some(piece.split_once('<')?.0.trim())).filter(|text| !text.is_empty());
    Vec::from_iter(pieces).join(" ").replace("&#60;", "<").replace("&#39;", "'")
}

/// The texts of all the pages that `render` makes with these arguments.
fn printed(folder: &Folder, arguments: &str) -> Vec<String> {
    use crate::support::Exits;
    std::fs::remove_dir_all(folder.path("pages")).ok();
    folder.render(&format!("{arguments} -o pages/x.svg")).exits(0);
    Vec::from_iter(folder.names_in("pages").iter().map(|name| texts_of(&folder.text(&format!("pages/{name}")))))
}
