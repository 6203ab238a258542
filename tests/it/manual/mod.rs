//! The manual and the program's help agree with the program.

mod examples;
mod help;
mod links;
mod lists;
mod pinning;

use std::fs;

use crate::support::{Exits, Folder, repository};

/// The names of the program's commands.
fn commands(folder: &Folder) -> Vec<String> {
    let help = folder.codechart("--help").exits(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").map(String::from).collect()
}

/// The paths of the files in a folder of the repository that end with `ending`.
fn files_in(folder: &str, ending: &str) -> Vec<String> {
    let names = fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().file_name());
    names.map(|name| format!("{folder}/{}", name.display())).filter(|path| path.ends_with(ending)).collect()
}

/// The README and the pages of `docs/`.
fn pages() -> Vec<String> {
    [vec!["README.md".into()], files_in("docs", ".md")].concat()
}

fn read(path: &str) -> String {
    fs::read_to_string(repository(path)).unwrap()
}
