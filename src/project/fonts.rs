//! Finds the fonts that a project names, and puts their glyphs where it says.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use rustc_hash::FxHashMap;

use super::loader::Loader;
use crate::{
    advice::Advice,
    document::{Diagnostic, Document, Rule, SourceLocation},
    error::{Error, Result},
    font::{CmapRemap, Face, FontQuery, FontSet, GivenFont, Placement, has_glyphs_in, remap_cmap},
    read::read_font_list,
    template::Pt,
    unicode::{CodeRange, SOURCES},
};

#[derive(Debug, Clone, Default)]
pub(crate) struct FontChoice {
    /// A file or a family.
    pub name: PathBuf,
    pub remap: CmapRemap,
    pub adjustments: Vec<Adjustment>,
    /// Where a project file asks for it.
    pub location: Option<SourceLocation>,
}

/// In points, as the glyph stands in a grid cell. A shift is downwards.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Adjustment {
    pub codes: CodeRange,
    pub size: Option<Pt>,
    pub shift: Option<f32>,
}

/// The font for one source of ideographs.
#[derive(Debug, Clone)]
pub(crate) struct SourceFont {
    /// Its place in `SOURCES`.
    source: usize,
    font: PathBuf,
}

impl SourceFont {
    pub fn new(source: &str, font: PathBuf) -> std::result::Result<Self, String> {
        let names = SOURCES.map(|(name, _)| name);
        let source = names
            .iter()
            .position(|name| name.eq_ignore_ascii_case(source))
            .ok_or(format!("`{source}` is not a source; use one of {}", names.join(", ")))?;
        Ok(Self { source, font })
    }
}

/// Reads `V=FILE`.
impl std::str::FromStr for SourceFont {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let (source, font) = text.split_once('=').ok_or("write the source and its font, as in V=NomNaTong.ttf")?;
        Self::new(source, font.into())
    }
}

impl FontChoice {
    pub fn named(name: PathBuf) -> Self {
        Self { name, ..Self::default() }
    }
}

impl Adjustment {
    fn placement(self, usual: Pt) -> (CodeRange, Placement) {
        let size = self.size.unwrap_or(usual);
        (self.codes, Placement { scale: size / usual, drop: self.shift.unwrap_or(0.0) / size.0 })
    }
}

impl Loader<'_> {
    /// `usual_size` is the template's for glyphs in cells.
    pub(super) fn fonts(&mut self, document: &Document, usual_size: Pt) -> Result<FontSet> {
        let project = self.project;
        let mut fonts = FontSet::new(self.system_fonts.clone());
        for folder in &project.font_folders {
            self.files.extend(fonts.add_folder(folder, &mut self.diagnostics)?);
            self.files.push(folder.clone());
        }
        if !project.maps.is_empty() && project.fonts.is_empty() {
            return Err(Error::settings("--map moves the glyphs of a font given with --font; add one"));
        }
        let (mut given, mut originals) = (Vec::new(), Vec::new());
        for choice in &project.fonts {
            let face =
                fonts.find(FontQuery::regular(&choice.name)).map_err(|error| error.at(choice.location.as_ref()))?;
            self.files.push(face.origin.clone().into());
            let mut remap = choice.remap.clone();
            remap.maps.splice(..0, project.maps.iter().copied());
            let location = choice.location.clone().unwrap_or(SourceLocation::whole_file(&face.origin));
            for map in choice.remap.maps.iter().filter(|map| !has_glyphs_in(&face, map.from)) {
                self.diagnostics.push(empty_map(map.from, &location));
            }
            let is_set = |adjustment: &&Adjustment| adjustment.size.is_some() || adjustment.shift.is_some();
            let mut font = GivenFont::new(remapped(&face, &remap).map_err(|error| error.at(choice.location.as_ref()))?);
            for block in document.blocks.iter().filter(|block| !block.range.first.is_standard()) {
                font.size_for_chart(block.entries().map(|entry| entry.code).filter(|code| !code.is_standard()));
            }
            font.placements
                .extend(choice.adjustments.iter().filter(is_set).map(|adjustment| adjustment.placement(usual_size)));
            given.push(font);
            originals.push(face);
        }
        for map in project.maps.iter().filter(|map| originals.iter().all(|face| !has_glyphs_in(face, map.from))) {
            self.diagnostics.push(empty_map(map.from, &SourceLocation::whole_file(&originals[0].origin)));
        }
        for path in &project.font_lists {
            given.extend(self.font_list(path, &fonts, &originals, usual_size)?);
        }
        for SourceFont { source, font } in project.source_fonts.iter().rev() {
            let face = fonts.find(FontQuery::regular(font))?;
            self.files.push(face.origin.clone().into());
            fonts.set_source_font(*source, face);
        }
        fonts.given = given;
        fonts.is_proof = project.proof.is_some();
        Ok(fonts)
    }

    /// A family may be installed, in a font folder, or among `named`.
    fn font_list(
        &mut self,
        path: &Path,
        fonts: &FontSet,
        named: &[Arc<Face>],
        usual_size: Pt,
    ) -> Result<Vec<GivenFont>> {
        let (name, bytes) = self.read(path)?;
        let (lines, source) = read_font_list(&name, &bytes, &mut self.diagnostics)?;
        self.sources.push(source);
        let mut families: FxHashMap<&str, Option<Arc<Face>>> = FxHashMap::default();
        let mut given = Vec::new();
        for line in &lines {
            if !families.contains_key(line.family.as_str()) {
                let own = named.iter().find(|face| face.answers_to(&line.family)).cloned();
                let face = own.or_else(|| fonts.find(FontQuery::regular(Path::new(&line.family))).ok());
                if face.is_none() {
                    let message = format!(
                        "the family `{}` is not installed, so its lines are skipped; install it, or {}",
                        line.family,
                        Advice::GiveFontFolder
                    );
                    self.diagnostics.push(Diagnostic::new(Rule::FontList, &line.location, message));
                }
                // One recoded copy serves all the lines of a family.
                let maps = lines
                    .iter()
                    .filter(|other| other.family == line.family)
                    .flat_map(|other| other.maps.iter().copied())
                    .collect();
                let remap = CmapRemap { maps, keeps_sources: true, ..CmapRemap::default() };
                self.files.extend(face.iter().map(|face| face.origin.clone().into()));
                families.insert(&line.family, face.map(|face| remapped(&face, &remap)).transpose()?);
            }
            if let Some(face) = families[line.family.as_str()].clone() {
                let placement =
                    Adjustment { codes: CodeRange::ALL, size: Some(Pt(line.size)), shift: Some(line.shift) }
                        .placement(usual_size);
                given.push(GivenFont {
                    face,
                    excluded: line.excluded.clone(),
                    included: line.included.clone(),
                    placements: vec![placement],
                });
            }
        }
        Ok(given)
    }
}

fn remapped(face: &Arc<Face>, remap: &CmapRemap) -> Result<Arc<Face>> {
    remap_cmap(face, remap).map_err(|problem| Error::font(format!("{}: {problem}", face.origin)))
}

fn empty_map(from: CodeRange, location: &SourceLocation) -> Diagnostic {
    let message = format!("the font has no glyph in {from} to move; a mapping is written FONT'S CODES=PROPOSED CODE");
    Diagnostic::new(Rule::EmptyMap, location, message)
}
