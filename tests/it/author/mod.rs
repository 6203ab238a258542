//! What the author of a proposal has, and what their document needs.

mod drawings;
mod font_files;
#[cfg(target_os = "linux")]
mod limits;
mod moves;
mod pieces;
mod sheets_as_saved;
mod sheets_as_typed;
pub mod spreadsheets;

use serde_json::Value;

use crate::support::{Exits, Folder, repository};

/// Runs a script of `tests/author/`, which finds the program in `CODECHART`, and returns what it printed.
#[track_caller]
fn oracle(folder: &Folder, script: &str, arguments: &str) -> String {
    let mut python = folder.tool("python3", "-B");
    python.arg(repository("tests/author").join(script)).args(arguments.split_whitespace());
    python.env("CODECHART", env!("CARGO_BIN_EXE_codechart")).exits(0).stdout
}

/// What `check` finds, each as `PLACE code: message`. The place is a cell, or else the file.
#[track_caller]
fn findings(folder: &Folder, arguments: &str) -> Vec<String> {
    let report = folder.codechart(&format!("check --no-system-fonts --format json {arguments}")).finishes().json();
    let describe = |found: &Value| {
        let text = |key: &str| found[key].as_str();
        let place =
            text("sheet").map_or(String::new(), |sheet| format!("{sheet}!")) + text("cell").or(text("file")).unwrap();
        format!("{place} {}: {}", text("code").unwrap(), text("message").unwrap()).replace('\\', "/")
    };
    report["diagnostics"].as_array().unwrap().iter().map(describe).collect()
}

#[track_caller]
fn assert_start_with(found: &[String], starts: &[&str]) {
    let fits = found.len() == starts.len() && found.iter().zip(starts).all(|(found, start)| found.starts_with(start));
    assert!(fits, "{found:#?} do not start with {starts:#?}");
}
