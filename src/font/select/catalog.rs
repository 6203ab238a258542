//! Fonts found by scanning: the installed ones, or those of a folder.

use std::{
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use super::{
    face_info::FaceInfo,
    font_file::{FontFile, ListedFace},
    glyph_match::GlyphMatch,
};
use crate::{
    advice::{Advice, Message},
    document::{Diagnostic, Rule, SourceLocation},
    error::{Error, Result},
    font::face::{Coverage, Face, open_face, same_name},
    unicode::{CodePoint, CodeRange},
    world::{World, font_files_in},
};

pub(crate) struct FontCatalog {
    files: Vec<FontFile>,
}

/// The fonts that are installed, scanned on first need.
#[derive(Clone)]
pub(crate) struct InstalledFonts {
    world: Arc<dyn World>,
    catalog: Arc<OnceLock<FontCatalog>>,
}

impl InstalledFonts {
    pub fn new(world: Arc<dyn World>) -> Self {
        Self { world, catalog: Arc::default() }
    }

    /// Starts the scan on another thread, so that it is done when a character needs it.
    pub fn prepare(&self) {
        let fonts = self.clone();
        let scan = move || {
            let is_still_wanted = |_: &&FontFile| Arc::strong_count(&fonts.catalog) > 1;
            // This scan goes backwards, so that it shares the work with a thread that needs the fonts sooner.
            fonts.catalog().files.iter().rev().take_while(is_still_wanted).for_each(|file| _ = file.char_maps());
        };
        // If no thread can start, the fonts are scanned when they are first needed.
        std::thread::Builder::new().spawn(scan).ok();
    }

    pub fn catalog(&self) -> &FontCatalog {
        self.catalog.get_or_init(|| FontCatalog::new(&self.world, self.world.installed_fonts(), true))
    }
}

/// The faces of a catalog that may have glyphs in one block.
pub(crate) struct FallbackCandidates {
    range: CodeRange,
    /// The codes that any face's cmap lists. No face has a glyph for any other code.
    cmap: Vec<CodeRange>,
    /// The faces, with the best coverage first.
    ranked: OnceLock<Vec<RankedFace>>,
}

/// The index of a file, the index of a face in that file, and the face's coverage of the block.
struct RankedFace {
    file: usize,
    face: usize,
    coverage: Coverage,
}

/// How far a face is from the wanted weight and slant; 0 is a match.
pub(super) fn style_distance(have: (u16, bool), want: (u16, bool)) -> u16 {
    have.0.abs_diff(want.0).min(1000) + 1000 * u16::from(have.1 != want.1)
}

fn distance(info: &FaceInfo, want: (u16, bool)) -> u16 {
    style_distance(info.style, want) + u16::from(!info.has_normal_width)
}

/// The sort key of a face: regular upright faces first, then serif faces, which suit the bundled fonts, then the first
/// face of a collection, which is its main one.
fn preference(info: &FaceInfo) -> (u16, bool, u32, &str) {
    (distance(info, (400, false)), !info.post_script_name.contains("Serif"), info.index, &info.post_script_name)
}

impl FontCatalog {
    /// Scans a font folder. A file that cannot be used is skipped with a warning.
    pub fn folder(world: &Arc<dyn World>, path: &Path, diagnostics: &mut Vec<Diagnostic>) -> Result<Self> {
        let mut paths = font_files_in(&**world, path)
            .map_err(|error| Error::io(format!("cannot read this font folder: {error}")).in_file(path))?;
        paths.sort();
        let mut warn = |path: &Path, message: Message| {
            let location = SourceLocation::whole_file(&path.to_string_lossy());
            diagnostics.push(Diagnostic::new(Rule::UnusableFont, &location, message));
        };
        if paths.is_empty() {
            let problem = "this folder holds no font file; check its path, or if it holds drawings, ";
            warn(path, Advice::GiveAsFont.after(problem));
        }
        let mut folder = Self::new(world, paths, false);
        folder.files.retain(|file| {
            let problem = match open_face(&**world, &file.path) {
                Err(error) => error.message,
                Ok(_) if file.faces().is_empty() => {
                    Advice::GiveAsFont.after(format!("{}: this font has no name; ", file.path.display()))
                }
                Ok(_) => return true,
            };
            warn(&file.path, problem.after("skipped "));
            false
        });
        Ok(folder)
    }

    fn new(world: &Arc<dyn World>, paths: Vec<PathBuf>, is_installed: bool) -> Self {
        Self { files: paths.into_iter().map(|path| FontFile::new(world.clone(), path, is_installed)).collect() }
    }

    fn faces(&self) -> impl Iterator<Item = (&FontFile, &ListedFace)> {
        self.files.iter().flat_map(|file| file.faces().iter().map(move |face| (file, face)))
    }

    /// The face with this family or PostScript name that is nearest to `style`, and its [`style_distance`].
    pub fn named(&self, name: &str, style: (u16, bool)) -> Option<(u16, &Arc<Face>)> {
        let fit = |info: &FaceInfo| match info.families.iter().any(|family| same_name(family, name)) {
            true => Some(distance(info, style)),
            false => same_name(&info.post_script_name, name).then_some(0),
        };
        let fitting = self.faces().filter_map(|(file, face)| Some((fit(&face.info)?, file, face)));
        let (distance, file, face) = fitting.min_by_key(|(distance, _, face)| (*distance, preference(&face.info)))?;
        Some((distance, file.load(face)?))
    }

    pub fn families(&self) -> impl Iterator<Item = &str> {
        self.faces().filter_map(|(_, face)| Some(face.info.families.first()?.as_str()))
    }

    pub fn candidates(&self, range: CodeRange) -> FallbackCandidates {
        let cmap = CodeRange::merged(self.files.iter().flat_map(|file| file.cmap_ranges(range)));
        FallbackCandidates { range, cmap, ranked: OnceLock::new() }
    }

    /// The glyphs for `code`, the best first.
    pub fn matches(&self, candidates: &FallbackCandidates, code: CodePoint) -> impl Iterator<Item = GlyphMatch> {
        let is_in_cmap = CodeRange::single(code).overlaps_any(&candidates.cmap);
        let ranked =
            is_in_cmap.then(|| candidates.ranked.get_or_init(|| self.ranked(candidates.range))).into_iter().flatten();
        ranked.filter(move |ranked| ranked.coverage.contains(code)).filter_map(move |ranked| {
            let file = &self.files[ranked.file];
            let found = GlyphMatch::direct(file.load(&file.faces()[ranked.face])?, code)?;
            (!found.face.coverage().is_placeholder(found.glyph)).then_some(found)
        })
    }

    fn ranked(&self, range: CodeRange) -> Vec<RankedFace> {
        let mut ranked = Vec::new();
        for (index, file) in self.files.iter().enumerate() {
            let cmap = file.cmap_ranges(range);
            if !cmap.is_empty() && !file.has_placeholders() {
                for (face, listed) in file.faces().iter().enumerate() {
                    ranked.push(RankedFace {
                        file: index,
                        face,
                        coverage: file.coverage(listed, cmap.iter().copied()),
                    });
                }
            }
        }
        ranked.sort_by_cached_key(|ranked| {
            let preference = preference(&self.files[ranked.file].faces()[ranked.face].info);
            (preference.0 > 150, std::cmp::Reverse(ranked.coverage.count_in(range)), preference)
        });
        ranked
    }
}
