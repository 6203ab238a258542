//! Makes a copy of the project with some characters at other codes, as `codechart renumber` does.

use std::path::{Path, PathBuf};

use super::{
    files::Files,
    reply::{new_project, notes_of},
};
use crate::{
    error::{Error, Result},
    renumber::{Moves, NewProject, renumber, verify, whole_project},
    unicode::CodeMap,
    viewer::protocol::Reply,
};

pub(super) fn renumbered(present: &Files, name: &str, map: &str) -> Result<Reply> {
    let (path, folder) = (PathBuf::from(present.project_path()?), present.project_folder());
    let asked = [map.parse::<CodeMap>().map_err(Error::settings)?];
    let (chart, _) = present.load_with(&whole_project(vec![path.clone()]))?;
    let moves = Moves::new(&chart, &asked)?;
    // The copy has the same folder, so the paths to files outside it stay.
    let from_folder = |file: &Path| file.strip_prefix(folder).unwrap_or(file).into();
    let NewProject { files: written, notes, .. } = renumber(&path, &moves, &from_folder)?;
    let mut files = present.clone();
    files.contents.retain(|path, _| !path.starts_with(folder));
    written.into_iter().for_each(|(path, bytes)| files.put(format!("{folder}{}", path.display()), bytes));
    let (new, _) = files.load_with(&whole_project(vec![path]))?;
    let notes = notes_of(&[notes, verify(&moves, &new)].concat());
    Ok(new_project(&format!("{name}-{}", asked[0].to.first), &files, notes))
}
