//! Source charts, IVD charts and the data of variation sequences.

mod ideographs;
mod scripts;
mod variations;

use serde_json::{Value, json};

use crate::support::{Exits, Folder, reference::assert_matches_reference};

fn changes(folder: &Folder, arguments: &str) -> Value {
    let report = folder.codechart(&format!("diff --no-system-fonts --format json {arguments}")).exits(1).json();
    let characters = report["characters"].as_array().unwrap();
    characters.iter().map(|one| json!({"code": one["code"], "changes": one["changes"]})).collect()
}

/// Draws the chart on a low page, and compares it with the reference picture `name`.
fn assert_picture(folder: &Folder, name: &str, arguments: &str) {
    folder.write("low.toml", "page.paper = '612x380pt'\nparts.grid = false");
    folder.render(&format!("{arguments} --template low.toml -o picture.pdf")).exits(0);
    assert_matches_reference(name, &folder.path("picture.pdf"));
}
