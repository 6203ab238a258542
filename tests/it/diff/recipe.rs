//! The manual's script for keeping approved charts.

use std::{env, fs, path::Path};

use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has, repository};

#[test]
fn it_fails_on_a_change_until_that_is_accepted() {
    let (folder, manual) = (Folder::new(), fs::read_to_string(repository("docs/standard.md")).unwrap());
    folder.write("charts.sh", manual.split_once("#!/bin/sh").unwrap().1.split_once("```").unwrap().0);
    let programs = Path::new(env!("CARGO_BIN_EXE_codechart")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    let run = |arguments: &str, status| folder.tool("sh", arguments).env("PATH", &path).exits(status).stdout;
    folder.write("NamesList.txt", [GREEK, OGHAM].concat());
    run("charts.sh", 2);
    run("charts.sh accept", 0);
    run("charts.sh", 0);
    folder.write("NamesList.txt", OGHAM);
    assert_has(&run("charts.sh", 1), "characters: 2 removed\npages: 1 removed, 1 same");
    assert_has(&folder.text("build/report/index.html"), "U+0370");
    run("charts.sh accept", 0);
    run("charts.sh", 0);
}
