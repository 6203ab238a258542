//! Deals with the files of an earlier run, which would pass for a part of this one.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use super::destination::numbered;
use crate::{
    raster::is_own_picture,
    system::{Outputs, SystemWorld},
    unicode::CodePoint,
    world::World,
};

#[derive(Default)]
pub(crate) struct Leftovers {
    pub removed: Vec<PathBuf>,
    /// The files that are named like the outputs, and that are not safe to remove.
    pub kept: Vec<PathBuf>,
}

/// Removes the pictures that follow the last of the `count` pages of `path` without a gap, if this program made them.
/// A link, a read-only file and an input are never removed.
pub(super) fn remove_later_pages(path: &Path, count: usize, outputs: &Outputs) -> Leftovers {
    let page_number = |name: &str| {
        let number: usize = name.rsplit_once('.')?.0.rsplit_once('-')?.1.parse().ok()?;
        (number > count && numbered(path, number).file_name()?.to_string_lossy() == name).then_some(number)
    };
    let is_removable = |page: &Path| {
        page.symlink_metadata().is_ok_and(|found| found.is_file())
            && outputs.check(page).is_ok()
            && SystemWorld.read(page).is_ok_and(|bytes| is_own_picture(&bytes))
    };
    let mut leftovers = Leftovers::default();
    let numbers: BTreeSet<usize> =
        names_in(path.parent().unwrap_or(path)).filter_map(|name| page_number(&name)).collect();
    for (expected, number) in (count + 1..).zip(numbers) {
        let page = numbered(path, number);
        let is_removed = number == expected && is_removable(&page) && fs::remove_file(&page).is_ok();
        if is_removed { &mut leftovers.removed } else { &mut leftovers.kept }.push(page);
    }
    leftovers
}

/// The files of blocks in `folder` that are not among `written`. They stay, since a run may renew only some blocks.
pub(super) fn other_blocks(folder: &Path, extension: &str, written: &[PathBuf]) -> Leftovers {
    let is_block_file = |name: &String| {
        let id =
            name.strip_prefix('U').and_then(|name| name.strip_suffix(extension)?.strip_suffix('.')).unwrap_or_default();
        let (code, repeat) = id.split_once('-').unwrap_or((id, "1"));
        CodePoint::from_standard_hex(code).is_some() && repeat.parse::<u32>().is_ok()
    };
    let files = names_in(folder).filter(is_block_file).map(|name| folder.join(name));
    let mut kept: Vec<PathBuf> = files.filter(|file| !written.contains(file)).collect();
    // U10000.pdf comes after UFFF0.pdf.
    kept.sort_by_key(|file| (file.as_os_str().len(), file.clone()));
    Leftovers { kept, ..Leftovers::default() }
}

/// The glyphs or samples of an earlier run that are not among `written`. `file_of` makes the path for a piece's name.
/// They stay, since a document may still use them.
pub(super) fn other_pieces(file_of: &dyn Fn(&str) -> PathBuf, written: &[PathBuf]) -> Leftovers {
    let (pattern, written) = (file_of("*"), BTreeSet::from_iter(written));
    let pattern_name = pattern.file_name().unwrap_or_default().to_string_lossy();
    let (start, end) = pattern_name.rsplit_once('*').unwrap_or_default();
    let piece = |name: String| {
        let codes = name.strip_prefix(start)?.strip_suffix(end)?;
        let mut sequence = codes.split('-').next()?.split('_');
        sequence.all(|code| CodePoint::from_standard_hex(code).is_some()).then(|| file_of(codes))
    };
    let others =
        names_in(pattern.parent().unwrap_or(&pattern)).filter_map(piece).filter(|file| !written.contains(file));
    Leftovers { kept: BTreeSet::from_iter(others).into_iter().collect(), ..Leftovers::default() }
}

fn names_in(folder: &Path) -> impl Iterator<Item = String> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    entries.map(|entry| entry.file_name().to_string_lossy().into_owned())
}
