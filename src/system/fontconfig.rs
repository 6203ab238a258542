//! Reads the font folders from fontconfig's settings.
//!
//! fontdb can find them too, but it opens every font first, which takes longer than printing a block.

use std::{
    fs,
    path::{Path, PathBuf},
};

use fontconfig_parser::{ConfigPart, parse_config_parts};

pub(super) fn folders() -> Vec<PathBuf> {
    folders_of(Path::new(&std::env::var_os("FONTCONFIG_FILE").unwrap_or("/etc/fonts/fonts.conf".into())))
}

fn folders_of(file: &Path) -> Vec<PathBuf> {
    let mut settings = Settings::default();
    settings.read(file);
    settings.folders
}

#[derive(Default)]
struct Settings {
    folders: Vec<PathBuf>,
    /// The files already read. Files may include each other in a loop.
    seen: Vec<PathBuf>,
}

impl Settings {
    fn read(&mut self, file: &Path) {
        // Most files only rank families, and are not worth parsing.
        let matters = |text: &String| ["<dir", "<include", "<reset-dirs"].iter().any(|tag| text.contains(tag));
        let Some(text) = fs::read_to_string(file).ok().filter(matters) else { return };
        let Some(real) = file.canonicalize().ok().filter(|real| !self.seen.contains(real)) else { return };
        self.seen.push(real);
        for part in parse_config_parts(&text).unwrap_or_default() {
            match part {
                ConfigPart::Dir(folder) => self.folders.push(folder.calculate_path(file)),
                ConfigPart::ResetDirs => self.folders.clear(),
                ConfigPart::Include(other) => self.include(&other.calculate_path(file)),
                _ => {}
            }
        }
    }

    fn include(&mut self, path: &Path) {
        let Ok(entries) = fs::read_dir(path) else { return self.read(path) };
        let mut names: Vec<String> = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect();
        names.retain(|name| name.starts_with(|c: char| c.is_ascii_digit()) && name.ends_with(".conf"));
        names.sort_unstable();
        names.iter().for_each(|name| self.read(&path.join(name)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn included_files_add_and_reset_folders_in_order_and_may_form_a_loop() {
        let home = tempfile::tempdir().unwrap();
        fs::create_dir(home.path().join("conf.d")).unwrap();
        for (name, body) in [
            ("fonts.conf", r#"<dir>/reset</dir><include prefix="relative">conf.d</include><dir>/last</dir>"#),
            ("conf.d/20-b.conf", r#"<dir>/kept</dir><include prefix="relative">../fonts.conf</include>"#),
            ("conf.d/10-a.conf", "<reset-dirs/>"),
            ("conf.d/notes.conf", "<dir>/unnumbered</dir>"),
        ] {
            fs::write(home.path().join(name), format!("<fontconfig>{body}</fontconfig>")).unwrap();
        }
        assert_eq!(folders_of(&home.path().join("fonts.conf")), ["/kept", "/last"].map(PathBuf::from));
    }
}
