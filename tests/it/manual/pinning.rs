//! `.ci/pin_links.py`, which makes a README's links work on PyPI and crates.io.

use std::process::Command;

use super::read;
use crate::support::{Exits, Folder, assert_has, repository};

const PAGES: &str = "https://github.com/owner/name";
const PICTURES: &str = "https://raw.githubusercontent.com/owner/name";

fn pin(folder: &Folder, arguments: &str) -> Command {
    let mut python = folder.tool("python3", "-B");
    python.arg(repository(".ci/pin_links.py")).args(arguments.split(' '));
    python
}

#[test]
#[ignore = "needs Python"]
fn relative_links_and_pictures_are_pinned_and_all_else_stays() {
    let folder = Folder::new();
    ["docs/a.md", "docs/b.png"].iter().for_each(|file| folder.write(file, ""));
    let kept = "é [web](https://example.org/a) `x[0](y)`\n```text\n[code](docs/a.md)\n```\n";
    folder.write(
        "README.md",
        format!("{kept}[a](docs/a.md#x) [d](docs) [h](#top) ![b](docs/b.png) <img src=\"docs/b.png\">"),
    );
    folder.write("fonts/README.md", "[a](../docs/a.md)");
    let (page, picture) = (format!("{PAGES}/blob/v1.0"), format!("{PICTURES}/v1.0/docs/b.png"));
    let links = format!("[a]({page}/docs/a.md#x) [d]({PAGES}/tree/v1.0/docs) [h]({page}/README.md#top)");
    for _ in 0..2 {
        pin(&folder, "owner/name v1.0 README.md fonts/README.md").exits(0);
        assert_eq!(folder.text("README.md"), format!("{kept}{links} ![b]({picture}) <img src=\"{picture}\">"));
        assert_eq!(folder.text("fonts/README.md"), format!("[a]({page}/docs/a.md)"));
    }
}

#[test]
#[ignore = "needs Python"]
fn a_dead_link_or_a_wrong_repository_changes_nothing() {
    let folder = Folder::new();
    folder.write("good.md", "[a](bad.md)");
    folder.write("bad.md", "[a](gone.md)");
    assert_has(&pin(&folder, "owner/name v1 good.md bad.md").exits(1).stderr, "gone.md");
    assert_has(&pin(&folder, "https://github.com/owner/name v1 good.md").exits(2).stderr, "OWNER/NAME");
    assert_eq!(folder.text("good.md"), "[a](bad.md)");
}

#[test]
#[ignore = "needs Python"]
fn the_real_readme_keeps_no_relative_link() {
    let folder = Folder::new();
    let targets = super::links::targets("README.md");
    for file in targets.iter().filter_map(|target| target.split('#').next()).filter(|file| !file.is_empty()) {
        folder.write(file, "");
    }
    folder.write("README.md", read("README.md"));
    pin(&folder, "owner/name v1 README.md").exits(0);
    let pinned = folder.text("README.md");
    assert_eq!(pinned.matches(PAGES).count() + pinned.matches(PICTURES).count(), targets.len());
}
