//! The projects that the law is tested on, and the forms that they are saved in.

use std::{fs, path::Path};

use serde_json::json;

use crate::{
    author::spreadsheets::xlsx,
    support::{
        page::{Files, Page},
        repository,
    },
};

pub fn files_in(folder: &Path) -> Files {
    let mut files = Files::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_name().unwrap().to_str().unwrap();
        match path.is_dir() {
            true => files.extend(files_in(&path).into_iter().map(|(inner, bytes)| (format!("{name}/{inner}"), bytes))),
            false => _ = files.insert(name.into(), fs::read(&path).unwrap()),
        }
    }
    files
}

pub fn project_of(files: &[(&str, &[u8])]) -> Files {
    files.iter().map(|(name, bytes)| (name.to_string(), bytes.to_vec())).collect()
}

/// A folder or a list of `samples/`, with a project file at the top.
pub fn sample(name: &str) -> Files {
    let path = repository("samples").join(name);
    if path.is_file() {
        return project_of(&[
            ("names.txt", &fs::read(path).unwrap()),
            ("codechart.toml", b"inputs = [\"names.txt\"]\n"),
        ]);
    }
    let mut files = files_in(&path);
    let project = String::from_utf8(files["codechart.toml"].clone()).unwrap();
    if project.contains("../ilvari/") {
        files.insert("ilvari.ttf".into(), fs::read(repository("samples/ilvari/ilvari.ttf")).unwrap());
    }
    // The tables of forms only take time here.
    let lines =
        project.lines().filter(|line| !line.starts_with("tables")).map(|line| line.replace("../ilvari/", "") + "\n");
    files.insert("codechart.toml".into(), String::from_iter(lines).into());
    files
}

/// Ilvari with something of each kind that names its codes.
pub fn crowded() -> Files {
    let mut files = sample("ilvari");
    let project = String::from_utf8(files["codechart.toml"].clone()).unwrap();
    let more = "\n[[highlights]]\nset = '[\\x{1E700}-\\x{1E705}]' # the first\n\n[[highlights]]\nset = \"1E70A..1E71F\"\n\n\
        [[highlights]]\nset = \"tinted.txt\"\n\n[[properties]]\ncodes = \"1E703..1E706\"\nlike = \"0915..0918\"\n\n\
        [[properties]]\ncodes = \"1E700..1E702\"\nInSC = \"Vowel_Independent\"\n";
    files.insert(
        "codechart.toml".into(),
        format!("ucd = [\"ucd\"]\nmarks = [\"1E710..1E711\"]\n{project}{more}").into(),
    );
    files.insert("tinted.txt".into(), "# rare letters\n1E707..1E708 two of them\n".into());
    files.insert("ucd/LineBreak.txt".into(), "# LineBreak.txt\n1E700..1E70F; ID # letters\n1E71D ; BA\n".into());
    files
}

/// The project with its list exported to `format`, which may also be `xlsx`.
pub fn converted(files: &Files, format: &str) -> Files {
    let mut page = Page::with(files.clone());
    let (old, mut bytes) =
        (page.project()["inputs"].clone(), page.download(if format == "xlsx" { "csv" } else { format }));
    if format == "xlsx" {
        let escaped = |c: char| if "&<\n@#~|".contains(c) { format!("&#{};", u32::from(c)) } else { c.into() };
        let cell = |text: &str| String::from_iter(text.chars().map(escaped));
        let mut rows = csv::ReaderBuilder::new().has_headers(false).from_reader(&bytes[..]);
        let rows = rows.records().map(|row| Vec::from_iter(row.unwrap().iter().map(cell)).join("|") + "\n");
        bytes = xlsx(&String::from_iter(rows));
    }
    let new = format!("list.{}", if ["csv", "xlsx"].contains(&format) { format } else { "dat" });
    page.files.insert(new.clone(), bytes);
    page = Page::with(page.files);
    for (index, old) in old.as_array().unwrap().iter().enumerate() {
        page.edit(if index == 0 {
            json!({"replace_file": {"old": old, "new": new}})
        } else {
            json!({"remove_file": old})
        });
        page.files.remove(old.as_str().unwrap());
    }
    page.files
}

/// How a text is saved by the programs that authors use.
pub const SAVED_FORMS: [&str; 5] = ["CRLF", "UTF-8 with a mark", "UTF-16", "CR", "no last line end"];

pub fn saved_as(files: &Files, form: &str) -> Files {
    let save = |(name, bytes): (&String, &Vec<u8>)| {
        let Some(text) = str::from_utf8(bytes).ok().filter(|_| !name.ends_with(".svg")) else {
            return (name.clone(), bytes.clone());
        };
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        // In a cell of a spreadsheet, a line always ends with LF.
        let with_ends = |end: &str| {
            let is_in_cell = |index: usize| index % 2 == 1 && name.ends_with(".csv");
            let parts = text.split('"').enumerate();
            Vec::from_iter(
                parts.map(|(index, part)| if is_in_cell(index) { part.into() } else { part.replace('\n', end) }),
            )
            .join("\"")
        };
        let marked = format!("\u{FEFF}{text}");
        let bytes = match form {
            "CRLF" => with_ends("\r\n").into(),
            "UTF-8 with a mark" => marked.into(),
            "UTF-16" => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            "CR" if !name.ends_with(".toml") => with_ends("\r").into(),
            "no last line end" if !name.ends_with(".toml") => text.trim_end_matches('\n').into(),
            _ => text.into(),
        };
        (name.clone(), bytes)
    };
    files.iter().map(save).collect()
}
