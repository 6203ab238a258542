//! The files that a user has chosen or dropped.

use std::{path::Path, sync::Arc};

use super::purpose::Purpose;
use crate::{
    error::{Error, Result},
    workspace::{
        archive::{is_folder_zip, unpack},
        files::{Contents, folder_of},
    },
    world::is_drawing,
};

pub(super) struct Incoming {
    pub path: String,
    pub bytes: Arc<Vec<u8>>,
    pub kind: Result<Purpose>,
}

impl Incoming {
    pub fn is(&self, test: impl Fn(Purpose) -> bool) -> bool {
        self.kind.as_ref().is_ok_and(|kind| test(*kind))
    }
}

/// The given files with those inside zips, without hidden files and without a folder that holds them all.
pub(super) fn unpacked(given: Vec<(String, Vec<u8>)>) -> Result<Contents> {
    let mut contents = Contents::new();
    for (name, bytes) in given {
        let files = if is_folder_zip(&bytes) { unpack(&name, &bytes)? } else { vec![(name, bytes)] };
        for (path, bytes) in files {
            let parts = Vec::from_iter(path.split('/').filter(|part| !["", ".", ".."].contains(part)));
            if parts.is_empty() || parts.iter().any(|part| part.starts_with('.') || *part == "__MACOSX") {
                continue;
            } else if contents.insert(parts.join("/"), Arc::new(bytes)).is_some() {
                return Err(Error::input(format!("{path}: two of the files have this name; rename one")));
            }
        }
    }
    // A folder of drawings keeps its name, which becomes that of the font.
    let is_inside =
        |top: &str, path: &str| path.starts_with(top) && !(folder_of(path) == top && is_drawing(Path::new(path)));
    let mut top = contents.keys().next().map_or("", |path| folder_of(path));
    while !top.is_empty() && !contents.keys().all(|path| is_inside(top, path)) {
        top = folder_of(top.trim_end_matches('/'));
    }
    Ok(contents.iter().map(|(path, bytes)| (path[top.len()..].into(), bytes.clone())).collect())
}
