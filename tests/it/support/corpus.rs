//! The corpus: real files that are kept outside the repository, and listed in `tests/corpus.tsv`.

use std::{env, path::PathBuf};

use super::repository;

/// A row of `tests/corpus.tsv`.
pub struct Listed {
    pub path: &'static str,
    pub sha256: &'static str,
    address: &'static str,
    is_verified: bool,
    note: &'static str,
}

pub fn listed() -> impl Iterator<Item = Listed> {
    include_str!("../../corpus.tsv").lines().skip(1).map(|line| match Vec::from_iter(line.split('\t'))[..] {
        [path, sha256, _licence, address, verified @ ("yes" | "no"), note] => {
            Listed { path, sha256, address, is_verified: verified == "yes", note }
        }
        _ => panic!("tests/corpus.tsv has a faulty row: {line}"),
    })
}

/// The folder is private to this module, so that tests can reach only listed files.
fn root() -> PathBuf {
    repository("").join(variable("CODECHART_CORPUS").unwrap_or(shared().join("corpus")))
}

fn shared() -> PathBuf {
    variable("CODECHART_SHARED").unwrap_or("../shared".into())
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// The text of a standard, which lies beside the corpus.
#[track_caller]
pub fn specification(name: &str) -> PathBuf {
    let path = repository("").join(shared()).join("spec").join(name);
    assert!(path.is_file(), "{} is missing; docs/testing.md says what can stand in for it", path.display());
    path
}

impl Listed {
    /// Where the file is, or else a message that says how to get it.
    pub fn find(&self) -> Result<PathBuf, String> {
        let path = root().join(self.path);
        if path.is_file() {
            return Ok(path);
        }
        let advice = if self.is_verified {
            "Run tests/get_corpus.py, or set CODECHART_CORPUS to the folder of the corpus.".into()
        } else {
            format!("It is made from {}. {}", self.address, self.note)
        };
        Err(format!("{} is missing. {advice}", path.display()))
    }
}

#[track_caller]
pub fn corpus_file(path: &str) -> PathBuf {
    let Some(row) = listed().find(|row| row.path == path) else { panic!("{path} is not listed in tests/corpus.tsv") };
    row.find().unwrap_or_else(|message| panic!("{message}"))
}

/// The files of a folder are taken from the list and not from the disk, so that a missing one fails the test.
pub fn corpus_files(folder: &str) -> Vec<PathBuf> {
    let rows = listed().filter(|row| row.path.starts_with(&format!("{folder}/")));
    let files = Vec::from_iter(rows.map(|row| corpus_file(row.path)));
    assert!(!files.is_empty(), "{folder} is not listed in tests/corpus.tsv");
    files
}

/// The names list of a version such as `17.0`.
pub fn official(version: &str) -> PathBuf {
    corpus_file(&format!("official/NamesList-{version}.0.txt"))
}
