//! Reads a world's files, with messages that say what to do.

use std::{
    ffi::OsStr,
    io,
    path::{Path, PathBuf},
};

use super::interface::{FolderEntry, MAX_FILE_BYTES, World};
use crate::{
    advice::{Advice, Message},
    error::{Error, Result},
};

/// The path that stands for standard input.
pub(crate) const STANDARD_INPUT: &str = "-";

pub(crate) fn read_file(world: &dyn World, path: &Path) -> Result<Vec<u8>> {
    world.read(path).map_err(|error| {
        let advice = match error.kind() {
            io::ErrorKind::FileTooLarge => {
                return Error::limit(format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20))
                    .in_file(path);
            }
            io::ErrorKind::NotFound => backslash_advice(path).map_or(Advice::CheckPath.after("; "), Message::from),
            _ if world.is_file(&path.join("codechart.toml.txt")) => {
                "; an editor has added .txt to the name of codechart.toml in that folder, so rename the file".into()
            }
            _ if world.is_folder(path) => "; name a file in that folder".into(),
            _ => backslash_advice(path).unwrap_or_default().into(),
        };
        Error::io(advice.after(format!("cannot read this file: {error}"))).in_file(path)
    })
}

/// Advice for a path such as `"fonts\new.ttf"`, in which TOML has read `\n` as a line end.
pub(crate) fn backslash_advice(path: &Path) -> Option<&'static str> {
    let advice = "; a backslash in double quotes has another meaning, so write the path with `/`";
    path.to_string_lossy().contains(char::is_control).then_some(advice)
}

/// The name of a file in messages.
pub(crate) fn display_name(path: &Path) -> String {
    if path == Path::new(STANDARD_INPUT) { "<stdin>".into() } else { path.to_string_lossy().into() }
}

/// Resolves a path that a file in `folder` names. Backslashes work on every system.
pub(crate) fn resolve_path(world: &dyn World, folder: &Path, path: impl AsRef<Path>) -> PathBuf {
    match folder.join(&path) {
        literal if world.exists(&literal) => literal,
        _ => folder.join(path.as_ref().to_string_lossy().replace('\\', "/")),
    }
}

/// The path by which a project in `folder` names `file`. The folder need not exist yet.
pub(crate) fn relative_path(world: &dyn World, file: &Path, folder: &Path) -> String {
    let real_folder = |folder: &Path| {
        let from = |top| Some(world.canonical(&Path::new(".").join(top))?.join(folder.strip_prefix(top).ok()?));
        folder.ancestors().find_map(from)
    };
    let relative = || {
        let (file, folder) = (real_folder(file.parent()?)?.join(file.file_name()?), real_folder(folder)?);
        // A file that shares only a root or a drive with the folder is not moved together with it.
        let shares_folder = file.ancestors().any(|top| top.file_name().is_some() && folder.starts_with(top));
        if shares_folder || file.is_relative() { pathdiff::diff_paths(file, folder) } else { Some(file) }
    };
    relative().unwrap_or(file.into()).to_string_lossy().replace('\\', "/")
}

/// The name of a file without its extension. What follows the dot in `names-17.0` or `draft.v2` is no extension.
pub(crate) fn name_without_extension(path: &Path) -> Option<&OsStr> {
    let is_extension = |ending: &OsStr| {
        ending.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic)
            || ["bz2", "woff2", "utf8", "utf16"].iter().any(|known| ending.eq_ignore_ascii_case(known))
    };
    if path.extension().is_some_and(is_extension) { path.file_stem() } else { path.file_name() }
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

pub(crate) fn has_font_extension(path: &Path) -> bool {
    has_extension(path, &["ttf", "otf", "ttc", "otc", "woff", "woff2"])
}

/// Whether `bytes` start like a font. infer knows no collections, and no web fonts with CFF outlines.
pub(crate) fn is_font(bytes: &[u8]) -> bool {
    [&b"\0\x01\0\0\0"[..], b"OTTO", b"ttcf", b"true\0", b"wOFF", b"wOF2"].iter().any(|start| bytes.starts_with(start))
}

pub(crate) fn is_drawing(path: &Path) -> bool {
    // A Mac puts a hidden `._x.svg` beside each file on other systems.
    !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        && has_extension(path, &["svg", "svgz"])
}

pub(crate) fn is_web_font(path: &Path) -> bool {
    has_extension(path, &["woff", "woff2"])
}

/// The font files in `folder` and its subfolders, in any order.
pub(crate) fn font_files_in(world: &dyn World, folder: &Path) -> io::Result<Vec<PathBuf>> {
    files_in(world, folder, &has_font_extension)
}

pub(crate) fn files_in(
    world: &dyn World,
    folder: &Path,
    is_wanted: &dyn Fn(&Path) -> bool,
) -> io::Result<Vec<PathBuf>> {
    /// Links can form loops, so the search stops at this depth.
    const MAX_DEPTH: u8 = 8;
    let (mut files, mut pending) = (Vec::new(), vec![(world.list(folder)?, 0)]);
    while let Some((entries, depth)) = pending.pop() {
        for FolderEntry { path, is_plain_file } in entries {
            if is_wanted(&path) {
                files.push(path);
            } else if depth < MAX_DEPTH && !is_plain_file {
                // A subfolder that cannot be read has no files for us.
                pending.push((world.list(&path).unwrap_or_default(), depth + 1));
            }
        }
    }
    Ok(files)
}
