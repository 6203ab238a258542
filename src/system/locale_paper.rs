//! Finds the paper size of the locale (LC_PAPER, or the region of Windows), for `--paper locale`.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use crate::template::paper_of_territory;

const SYSTEM_FOLDER: &str = "/usr/share/i18n";

/// A paper's name or size: from the locale's definition if that can be found, and otherwise by its territory.
pub(super) fn locale_paper() -> String {
    let variable = |name: &str| env::var(name).ok().filter(|value| !value.is_empty());
    let chosen = variable("LC_ALL").or_else(|| variable("LC_PAPER"));
    // Git Bash sets LANG to en_US in every country, so the setting of Windows comes before it.
    #[cfg(windows)]
    if let Some(paper) = paper_of_windows().filter(|_| chosen.is_none()) {
        return paper.into();
    }
    let locale = chosen.or_else(|| variable("LANG")).unwrap_or_default();
    let (name, modifier) = locale.split_once('@').unwrap_or((&locale, ""));
    let name = if Path::new(name).is_file() { name } else { name.split('.').next().unwrap_or_default() };
    match defined_size(&format!("{name}@{modifier}"), None, 0).or_else(|| defined_size(name, None, 0)) {
        // Definitions are in whole millimetres.
        Some((216, 279)) => "letter".into(),
        Some((width, height)) => format!("{width}x{height}mm"),
        None => paper_of_territory(name).into(),
    }
}

/// The paper of the user's regional format. The language of the menus says nothing about it.
#[cfg(windows)]
#[allow(unsafe_code)]
fn paper_of_windows() -> Option<&'static str> {
    use windows_sys::Win32::Globalization::{GetLocaleInfoEx, LOCALE_IPAPERSIZE};
    let mut digits = [0_u16; 8];
    // SAFETY: a null name means the user's locale, and the length is that of the buffer.
    unsafe { GetLocaleInfoEx(std::ptr::null(), LOCALE_IPAPERSIZE, digits.as_mut_ptr(), digits.len() as i32) };
    let papers = [("1", "letter"), ("5", "legal"), ("8", "a3"), ("9", "a4")];
    let number = String::from_utf16_lossy(&digits);
    papers.into_iter().find(|(own, _)| *own == number.trim_end_matches('\0')).map(|(_, paper)| paper)
}

/// The paper's width and height in millimetres, from the definition of the locale `name`.
/// `copied_by` is the definition that refers to this one with `copy`. Its folder is searched first.
fn defined_size(name: &str, copied_by: Option<&Path>, depth: u8) -> Option<(u32, u32)> {
    let search_path = env::var_os("I18NPATH").unwrap_or_default();
    let folders = env::split_paths(&search_path)
        .filter(|folder| !folder.as_os_str().is_empty())
        .chain([PathBuf::from(SYSTEM_FOLDER)]);
    let in_folders = folders.flat_map(|folder| [folder.join("locales").join(name), folder.join(name)]);
    let path =
        copied_by.map(|other| other.with_file_name(name)).into_iter().chain(in_folders).find(|path| path.is_file())?;
    let text = String::from_utf8_lossy(&fs::read(&path).ok()?).into_owned();
    let section =
        text.lines().map(str::trim).skip_while(|line| *line != "LC_PAPER").take_while(|line| !line.starts_with("END"));
    let value = |keyword: &str| section.clone().find_map(|line| line.strip_prefix(keyword)?.split_whitespace().next());
    match value("copy") {
        Some(other) => (depth < 16).then(|| defined_size(other.trim_matches('"'), Some(&path), depth + 1))?,
        None => Some((value("width")?.parse().ok()?, value("height")?.parse().ok()?)),
    }
}
