//! `codechart diff`.

mod characters;
mod corpus;
mod edits;
mod inputs;
mod pages;
#[cfg(unix)]
mod recipe;
mod report;
mod unprinted;

use serde_json::Value;

use crate::support::{Exits, Folder, draft::sample_file};

const MAP: &str = "--map E000..E01F=1E700";

/// What `diff` found.
#[derive(Debug, PartialEq)]
struct Found {
    /// As `0394 renamed glyph`.
    characters: Vec<String>,
    /// As `subheader: OLD > NEW`.
    headings: Vec<String>,
    /// Those that are not the same, as `changed 3 4` or `added - 5`.
    pages: Vec<String>,
}

impl Found {
    fn is_nothing(&self) -> bool {
        self.characters.is_empty() && self.headings.is_empty() && self.pages.is_empty()
    }
}

fn word(value: &Value) -> String {
    match value {
        Value::Null => "-".into(),
        Value::String(text) => text.clone(),
        Value::Array(all) => all.iter().map(word).collect::<Vec<_>>().join(" "),
        other => other.to_string(),
    }
}

/// Also checks that the exit status agrees with the result.
#[track_caller]
fn diff(folder: &Folder, arguments: &str) -> Found {
    let output = folder.codechart(&format!("diff --no-system-fonts --format json {arguments}")).output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
    let all = |key: &str| report[key].as_array().unwrap().iter();
    let words = |item: &Value, keys: &[&str]| word(&keys.iter().map(|key| item[key].clone()).collect());
    let found = Found {
        characters: all("characters").map(|one| words(one, &["code", "changes"])).collect(),
        headings: all("headings")
            .map(|one| format!("{}: {} > {}", word(&one["kind"]), word(&one["old"]), word(&one["new"])))
            .collect(),
        pages: all("pages")
            .filter(|page| page["status"] != "same")
            .map(|page| words(page, &["status", "old", "new"]))
            .collect(),
    };
    assert_eq!(output.status.code(), Some((!found.is_nothing()).into()), "{found:?}");
    found
}

#[track_caller]
fn assert_same(folder: &Folder, arguments: &str) {
    let found = diff(folder, arguments);
    assert!(found.is_nothing(), "{arguments}: {found:?}");
}

fn ilvari() -> String {
    String::from_utf8(sample_file("names.txt")).unwrap()
}

/// A block of Yi syllables whose list takes several pages, less the code `missing`.
fn long_block(missing: u32) -> String {
    let entry =
        |code: u32| format!("{code:04X}\tYI SYLLABLE NUMBER-{code:04X}\n\t* the note of {code:04X}\n\t= a\n\t= b\n");
    let entries: String = (0xA000..0xA0C0).filter(|code| *code != missing).map(entry).collect();
    format!("@@\tA000\tYi\tA0BF\n{entries}")
}

/// A folder with `old.txt` and `new.txt`, and `old.pdf` and `new.pdf` made of them with `options`.
fn pair(old: &str, new: &str, options: &str) -> Folder {
    let folder = Folder::new();
    for (side, list) in [("old", old), ("new", new)] {
        folder.write(&format!("{side}.txt"), list);
        folder.render(&format!("{side}.txt -o {side}.pdf {options}")).exits(0);
    }
    folder
}
