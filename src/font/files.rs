//! Where font files are.

use std::{
    fs,
    path::{Path, PathBuf},
};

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
    const DEEPEST: u8 = 8;
    for path in fs::read_dir(folder)?.filter_map(|entry| Some(entry.ok()?.path())) {
        if has_font_extension(&path) {
            files.push(path);
        } else if depth < DEEPEST && path.is_dir() {
            // A subfolder that cannot be read has no fonts for us.
            gather(&path, depth + 1, files).ok();
        }
    }
    Ok(())
}

/// In order.
pub(super) fn on_system() -> Vec<PathBuf> {
    let mut files: Vec<PathBuf> =
        configured_folders().iter().flat_map(|folder| in_folder(folder).unwrap_or_default()).collect();
    if files.is_empty() {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        files.extend(database.faces().filter_map(|face| match &face.source {
            fontdb::Source::File(path) | fontdb::Source::SharedFile(path, _) => Some(path.clone()),
            fontdb::Source::Binary(_) => None,
        }));
    }
    files.sort();
    files.dedup();
    files
}

/// fontdb knows these too, but only tells after it has opened every font, which takes longer than printing a block.
#[cfg(target_os = "linux")]
fn configured_folders() -> Vec<PathBuf> {
    let mut settings = fontconfig_parser::FontConfig::default();
    let file = std::env::var_os("FONTCONFIG_FILE").unwrap_or("/etc/fonts/fonts.conf".into());
    settings.merge_config(Path::new(&file)).ok();
    let expanded = |path: PathBuf| match path.strip_prefix("~") {
        Ok(rest) => Some(std::env::home_dir()?.join(rest)),
        Err(_) => Some(path),
    };
    settings.dirs.into_iter().filter_map(|folder| expanded(folder.path)).collect()
}

#[cfg(not(target_os = "linux"))]
fn configured_folders() -> Vec<PathBuf> {
    Vec::new()
}
