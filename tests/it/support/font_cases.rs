//! The small fonts of `tests/cases/`, and what a page shows of them.

use std::fs;

use super::{Exits, Folder, picture::Picture, repository};

pub const MAP: &str = "--map E000..E003=1E700";

impl Folder {
    /// A folder with the files of a folder of `tests/cases/`.
    pub fn with_font_cases(name: &str) -> Self {
        let folder = Self::new();
        for path in fs::read_dir(repository("tests/cases").join(name)).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_file() {
                folder.write(path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
            }
        }
        folder
    }

    /// The summary line of a proof, which must have no warning.
    #[track_caller]
    pub fn proof_summary(&self, arguments: &str) -> String {
        let printed = self.codechart(&format!("proof --no-system-fonts --strict -o proof.pdf {arguments}")).exits(0);
        printed.stdout.lines().last().unwrap().into()
    }

    /// How many pixels of `colour` the first grid of a proof has, at 72 dpi.
    #[track_caller]
    pub fn pixels_in_proof(&self, font: &str, colour: [u8; 3]) -> usize {
        self.codechart(&format!("proof {font} --no-system-fonts --strict -o proof.png --dpi 72")).exits(0);
        Picture::decode(&self.read("proof-002.png")).pixels.iter().filter(|pixel| **pixel == colour).count()
    }

    /// The codes whose cells have a glyph in a proof of `font`, as `diff` reads them.
    #[track_caller]
    pub fn codes_in_proof(&self, font: &str) -> String {
        self.codechart(&format!("proof {font} --no-system-fonts --strict -o codes.pdf")).exits(0);
        self.write("nothing.txt", "@@\tF0000\tNothing\tF000F\nF0000\t<reserved>\n");
        let report = self.codechart("diff nothing.txt codes.pdf --no-system-fonts --format json").exits(1).json();
        let codes = report["characters"].as_array().unwrap().iter().map(|one| one["code"].as_str().unwrap());
        Vec::from_iter(codes).join(" ")
    }
}
