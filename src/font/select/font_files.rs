//! Where font files are.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::font::basics::FontData;

pub(crate) fn has_font_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["ttf", "otf", "ttc", "otc"].iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

/// In order, and with those of its subfolders.
pub(super) fn in_folder(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    gather(folder, 0, &mut files)?;
    files.sort();
    Ok(files)
}

fn gather(folder: &Path, depth: u8, files: &mut Vec<PathBuf>) -> std::io::Result<()> {
    /// Links can form loops.
    const MAX_DEPTH: u8 = 8;
    for entry in fs::read_dir(folder)?.flatten() {
        let path = entry.path();
        if has_font_extension(&path) {
            files.push(path);
        } else if depth < MAX_DEPTH && entry.file_type().is_ok_and(|kind| !kind.is_file()) {
            // A subfolder that cannot be read has no fonts for us.
            gather(&path, depth + 1, files).ok();
        }
    }
    Ok(())
}

/// In order.
pub(super) fn on_system() -> Vec<PathBuf> {
    let mut files = Vec::new();
    #[cfg(target_os = "linux")]
    for folder in super::fontconfig::folders() {
        gather(&folder, 0, &mut files).ok();
    }
    if files.is_empty() {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        files.extend(database.faces().filter_map(|face| match &face.source {
            fontdb::Source::File(path) | fontdb::Source::SharedFile(path, _) => Some(path.clone()),
            fontdb::Source::Binary(_) => None,
        }));
    }
    files.sort_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    files.dedup_by(|a, b| a.as_os_str() == b.as_os_str());
    files
}

/// For the system's fonts only.
pub(crate) fn mapped_if_large(file: &fs::File) -> Option<FontData> {
    /// A draft that its author has installed and keeps overwriting is smaller than this.
    const LARGE: u64 = 4 << 20;
    file.metadata().ok().filter(|facts| facts.len() >= LARGE)?;
    // SAFETY: the file must not change while it is mapped. Installers replace fonts and do not
    // rewrite them, and fontdb maps them on the same terms.
    Some(Arc::new(unsafe { memmap2::Mmap::map(file) }.ok()?))
}
