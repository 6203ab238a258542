//! The worked sample's font, and other ways that an author might have encoded it.

use std::fs;

use super::{Exits, Folder, repository};

pub fn sample_file(name: &str) -> Vec<u8> {
    fs::read(repository("samples/ilvari").join(name)).unwrap()
}

/// The font with only its sixteen letters encoded, from `first` on, in a table of this platform and encoding.
pub fn parked_font(platform: u16, encoding: u16, first: u16) -> Vec<u8> {
    let mut font = sample_file("ilvari.ttf");
    let header = [0, 1, platform, encoding, 0, 12, 6, 42, 0, first, 16];
    let table: Vec<u8> = header.into_iter().chain(2..18).flat_map(u16::to_be_bytes).collect();
    let record = font.windows(4).position(|tag| tag == b"cmap").unwrap();
    let place = [font.len() as u32, table.len() as u32].map(u32::to_be_bytes).concat();
    font[record + 8..record + 16].copy_from_slice(&place);
    font.extend(table);
    font
}

impl Folder {
    /// A folder that holds `list.txt`, and the sample's font as `draft.ttf`.
    pub fn with_draft(list: impl AsRef<[u8]>) -> Self {
        let folder = Self::with_list(list);
        folder.write("draft.ttf", sample_file("ilvari.ttf"));
        folder
    }

    /// Writes a project for `list.txt` with these further settings.
    pub fn project(&self, settings: &str) {
        self.write("codechart.toml", format!("format = 1\ninputs = ['list.txt']\n{settings}"));
    }

    /// What `check` finds, each as `LINE code`.
    #[track_caller]
    pub fn findings(&self, arguments: &str) -> Vec<String> {
        let output = self.codechart(&format!("check --no-system-fonts --format json {arguments}")).output().unwrap();
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
        let all = report["diagnostics"].as_array().unwrap();
        let has_error = all.iter().any(|found| found["severity"] == "error");
        assert_eq!(output.status.code(), Some(has_error.into()));
        all.iter().map(|found| format!("{} {}", found["line"], found["code"].as_str().unwrap())).collect()
    }

    /// The PNG file of one page, counted from 1, which must render without an error.
    #[track_caller]
    pub fn page(&self, arguments: &str, number: usize) -> Vec<u8> {
        self.render(&format!("{arguments} -o page.png --dpi 72")).exits(0);
        self.read(&format!("page-{number:03}.png"))
    }

    #[track_caller]
    pub fn exported(&self, arguments: &str, format: &str) -> String {
        self.codechart(&format!("export --no-system-fonts --to {format} {arguments}")).exits(0).stdout
    }
}
