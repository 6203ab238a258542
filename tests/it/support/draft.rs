//! The worked sample's font, and other ways that an author might have encoded it.

use std::fs;

use super::{Exits, Folder, repository};

pub fn sample_file(name: &str) -> Vec<u8> {
    fs::read(repository("samples/ilvari").join(name)).unwrap()
}

/// Glyphs of the sample's font: NA, whose last contour is a dot, and the variant of RA.
pub const NA: u16 = 9;
pub const LOOPED_RA: u16 = 26;

fn record(font: &[u8], tag: &[u8]) -> usize {
    font.windows(4).position(|own| own == tag).unwrap()
}

fn with_cmap(table: impl IntoIterator<Item = u16>) -> Vec<u8> {
    let mut font = sample_file("ilvari.ttf");
    let table: Vec<u8> = table.into_iter().flat_map(u16::to_be_bytes).collect();
    let record = record(&font, b"cmap");
    let place = [font.len() as u32, table.len() as u32].map(u32::to_be_bytes).concat();
    font[record + 8..record + 16].copy_from_slice(&place);
    font.extend(table);
    font
}

/// The font with only its sixteen letters encoded, from `first` on, in a table of this platform and encoding.
pub fn parked_font(platform: u16, encoding: u16, first: u16) -> Vec<u8> {
    with_cmap([0, 1, platform, encoding, 0, 12, 6, 42, 0, first, 16].into_iter().chain(2..18))
}

/// The font with only these codes, in rising order, and their glyphs.
pub fn encoded_font(glyphs: &[(u16, u16)]) -> Vec<u8> {
    let count = glyphs.len() as u16;
    let groups = glyphs.iter().flat_map(|&(code, glyph)| [0, code, 0, code, 0, glyph]);
    with_cmap([0, 1, 3, 10, 0, 12, 12, 0, 0, 16 + 12 * count, 0, 0, 0, count].into_iter().chain(groups))
}

pub fn pinched_font(glyph: u16) -> Vec<u8> {
    pinched(sample_file("ilvari.ttf"), glyph)
}

/// `font` with the last contour of a glyph, or the end of its only one, shrunk to a point.
pub fn pinched(mut font: Vec<u8>, glyph: u16) -> Vec<u8> {
    let word = |at: usize| usize::from(u16::from_be_bytes([font[at], font[at + 1]]));
    let table = |tag: &[u8]| word(record(&font, tag) + 8) << 16 | word(record(&font, tag) + 10);
    let start = table(b"glyf") + 2 * word(table(b"loca") + 2 * usize::from(glyph));
    let ends: Vec<usize> = (0..word(start)).map(|contour| word(start + 10 + 2 * contour) + 1).collect();
    let (count, mut at) = (ends[ends.len() - 1], start + 12 + 2 * ends.len());
    let kept = if let [.., before, _] = ends[..] { before } else { count * 3 / 4 };
    let mut flags = Vec::new();
    while flags.len() < count {
        let repeats = font[at] & 8 != 0;
        flags.extend(vec![font[at]; 1 + if repeats { font[at + 1].into() } else { 0 }]);
        at += 1 + usize::from(repeats);
    }
    // Coordinates are steps from the point before: all the x's, then all the y's.
    for (short, same) in [(2, 16), (4, 32)] {
        for (index, flag) in flags.iter().enumerate() {
            let size = if flag & short != 0 { 1 } else { 2 * usize::from(flag & same == 0) };
            if index >= kept {
                font[at..at + size].fill(0);
            }
            at += size;
        }
    }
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
