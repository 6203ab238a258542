//! The fonts that a project names, and how it wants their glyphs placed.

use std::path::PathBuf;

use crate::{
    document::SourceLocation,
    font::{CmapRemap, DrawingScale, Placement},
    template::Pt,
    unicode::CodeRange,
};

#[derive(Debug, Clone, Default)]
pub(crate) struct FontChoice {
    /// The font's file or family name.
    pub name: PathBuf,
    pub remap: CmapRemap,
    pub adjustments: Vec<Adjustment>,
    /// The scale of a folder of drawings.
    pub scale: DrawingScale,
    /// The place in a project file that names this font.
    pub location: Option<SourceLocation>,
}

impl FontChoice {
    pub fn named(name: PathBuf) -> Self {
        Self { name, ..Self::default() }
    }
}

/// A size and a downward shift for some glyphs. Both are in points, measured in a grid cell.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Adjustment {
    pub codes: CodeRange,
    pub size: Option<Pt>,
    pub shift: Option<f32>,
}

impl Adjustment {
    pub fn placement(self, default_size: Pt) -> (CodeRange, Placement) {
        let size = self.size.unwrap_or(default_size);
        (self.codes, Placement { scale: size / default_size, drop: self.shift.unwrap_or(0.0) / size.0 })
    }
}

/// The font for one source, or for one collection of the IVD.
#[derive(Debug, Clone)]
pub(crate) struct SourceFont {
    pub source: String,
    pub choice: FontChoice,
}

/// Reads `V=FILE`.
impl std::str::FromStr for SourceFont {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (source, font) = text.split_once('=').ok_or("write the source and its font, as in V=NomNaTong.ttf")?;
        Ok(Self { source: source.into(), choice: FontChoice::named(font.into()) })
    }
}
