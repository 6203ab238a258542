//! What pages say and how their cells are tinted, read from SVG and PNG files.

use std::fs;

use super::{Exits, Folder, picture::Picture};

/// A run of text, in points from the top left corner.
pub struct Word {
    pub text: String,
    pub left: f32,
    pub width: f32,
    pub baseline: f32,
}

pub struct Page {
    pub words: Vec<Word>,
}

impl Page {
    fn of(svg: &str) -> Self {
        let word = |line: &str| {
            let number = |name: &str| line.split_once(name)?.1.split('"').nth(1)?.parse().ok();
            let text = line.split_once('>')?.1.strip_suffix("</text>")?.replace("&#38;", "&");
            Some(Word { text, left: number(" x=")?, width: number(" textLength=")?, baseline: number(" y=")? })
        };
        let lines = svg.lines().filter(|line| line.starts_with("<text "));
        Self { words: lines.map(|line| word(line).expect(line)).collect() }
    }

    /// All its words, with one space between them.
    pub fn text(&self) -> String {
        self.words.iter().flat_map(|word| word.text.split_whitespace()).collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    pub fn word(&self, text: &str) -> &Word {
        let found = self.words.iter().find(|word| word.text == text);
        found.unwrap_or_else(|| panic!("no run of text is {text:?} in: {}", self.text()))
    }
}

impl Folder {
    /// `command` is `render` or `proof` with its arguments, and must end with status 0.
    #[track_caller]
    pub fn pages(&self, command: &str) -> Vec<Page> {
        fs::remove_dir_all(self.path("svg")).ok();
        self.codechart(&format!("{command} --no-system-fonts -o svg/page.svg")).exits(0);
        self.names_in("svg").iter().map(|name| Page::of(&self.text(&format!("svg/{name}")))).collect()
    }

    #[track_caller]
    pub fn printed(&self, command: &str) -> String {
        self.pages(command).iter().map(Page::text).collect::<Vec<_>>().join("\n")
    }

    /// The colour in the grid cell of each code, on one page counted from 1.
    #[track_caller]
    pub fn tints<const N: usize>(&self, command: &str, number: usize, codes: [&str; N]) -> [[u8; 3]; N] {
        let page = self.pages(command).swap_remove(number - 1);
        self.codechart(&format!("{command} --no-system-fonts -o tints.png --dpi 72")).exits(0);
        let picture = Picture::decode(&self.read(&format!("tints-{number:03}.png")));
        codes.map(|code| {
            // The running header may have the code too; a cell's is the smallest.
            let labels = page.words.iter().filter(|word| word.text == code);
            let label = labels.min_by(|a, b| a.width.total_cmp(&b.width)).expect(code);
            picture.pixels[(label.baseline - 2.0) as usize * picture.width + (label.left - 3.0) as usize]
        })
    }
}

pub const WHITE: [u8; 3] = [0xFF; 3];
