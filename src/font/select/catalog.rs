//! Fonts found by scanning: the system's, or a folder's. No more of a file is read than a question needs.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use super::{
    font_files::{in_folder, mapped_if_large, on_system},
    glyph_match::GlyphMatch,
};
use crate::{
    advice::Advice,
    document::{Diagnostic, Rule, SourceLocation},
    error::{Error, Result},
    font::{
        basics::FontData,
        face::{CmapTables, Coverage, Face, open_face, same_name},
    },
    unicode::{CodePoint, CodeRange},
};

pub(super) struct FontCatalog {
    files: Vec<FontFile>,
}

/// The system's fonts, scanned on first need.
#[derive(Clone, Default)]
pub(crate) struct SystemFonts(Arc<OnceLock<FontCatalog>>);

impl SystemFonts {
    /// Starts the scan, so that it is done by the time that a character needs it.
    pub fn prepare(&self) {
        let fonts = self.clone();
        let scan = move || {
            let is_still_wanted = |_: &&FontFile| Arc::strong_count(&fonts.0) > 1;
            // From the far end, so that whoever needs them sooner shares the work.
            fonts.get().files.iter().rev().take_while(is_still_wanted).for_each(|file| _ = file.maps());
        };
        // Without a thread they are scanned on need.
        std::thread::Builder::new().spawn(scan).ok();
    }

    pub fn get(&self) -> &FontCatalog {
        self.0.get_or_init(|| FontCatalog::new(on_system(), true))
    }
}

#[derive(Default)]
struct FontFile {
    path: PathBuf,
    is_system: bool,
    maps: OnceLock<CmapTables>,
    has_placeholders: OnceLock<bool>,
    described: OnceLock<(fontdb::Database, Vec<Candidate>)>,
    /// The faces of a collection share it.
    data: OnceLock<Option<FontData>>,
}

struct Candidate {
    info: fontdb::FaceInfo,
    loaded: OnceLock<Option<Arc<Face>>>,
}

/// What the fonts have of one block.
pub(super) struct FallbackCandidates {
    range: CodeRange,
    /// No face has a glyph for any other code.
    cmap: Vec<CodeRange>,
    /// The best covering first.
    ranked: OnceLock<Vec<Ranked>>,
}

/// A face, by its file and its place there, and what it has of the block.
struct Ranked {
    file: usize,
    face: usize,
    coverage: Coverage,
}

/// How far a face is from the wanted weight and slant; 0 is a match.
pub(super) fn style_distance(have: (u16, bool), want: (u16, bool)) -> u16 {
    have.0.abs_diff(want.0).min(1000) + 1000 * u16::from(have.1 != want.1)
}

fn distance(info: &fontdb::FaceInfo, want: (u16, bool)) -> u16 {
    style_distance((info.weight.0, info.style != fontdb::Style::Normal), want)
        + u16::from(info.stretch != fontdb::Stretch::Normal)
}

/// Plain upright faces first. Serif ones go with the bundled fonts, and a collection's first face is its main one.
fn preference(info: &fontdb::FaceInfo) -> (u16, bool, u32, &str) {
    (distance(info, (400, false)), !info.post_script_name.contains("Serif"), info.index, &info.post_script_name)
}

impl FontCatalog {
    pub fn folder(path: &Path, diagnostics: &mut Vec<Diagnostic>) -> Result<Self> {
        let paths = in_folder(path)
            .map_err(|error| Error::io(format_args!("cannot read this font folder: {error}")).in_file(path))?;
        let mut warn = |path: &Path, message: String| {
            diagnostics.push(Diagnostic::new(
                Rule::UnusableFont,
                &SourceLocation::whole_file(&path.to_string_lossy()),
                message,
            ))
        };
        if paths.is_empty() {
            warn(path, "this folder holds no .ttf, .otf or .ttc file; check its path".into());
        }
        let mut folder = Self::new(paths, false);
        folder.files.retain(|file| {
            let problem = match open_face(&file.path) {
                Err(error) => error.to_string(),
                Ok(_) if file.faces().is_empty() => {
                    format!("{}: this font has no name; {}", file.path.display(), Advice::GiveAsFont)
                }
                Ok(_) => return true,
            };
            warn(&file.path, format!("skipped {problem}"));
            false
        });
        Ok(folder)
    }

    fn new(paths: Vec<PathBuf>, is_system: bool) -> Self {
        Self { files: paths.into_iter().map(|path| FontFile { path, is_system, ..FontFile::default() }).collect() }
    }

    fn faces(&self) -> impl Iterator<Item = (&FontFile, &Candidate)> {
        self.files.iter().flat_map(|file| file.faces().iter().map(move |face| (file, face)))
    }

    /// The face of that family or PostScript name nearest to the style, and how near it is.
    pub fn named(&self, name: &str, style: (u16, bool)) -> Option<(u16, &Arc<Face>)> {
        let fit = |info: &fontdb::FaceInfo| match info.families.iter().any(|(family, _)| same_name(family, name)) {
            true => Some(distance(info, style)),
            false => same_name(&info.post_script_name, name).then_some(0),
        };
        let fitting = self.faces().filter_map(|(file, face)| Some((fit(&face.info)?, file, face)));
        let (distance, file, face) = fitting.min_by_key(|(distance, _, face)| (*distance, preference(&face.info)))?;
        Some((distance, file.load(face)?))
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| &*file.path)
    }

    pub fn families(&self) -> impl Iterator<Item = &str> {
        self.faces().filter_map(|(_, face)| Some(face.info.families.first()?.0.as_str()))
    }

    pub fn candidates(&self, range: CodeRange) -> FallbackCandidates {
        let cmap = CodeRange::merged(self.files.iter().flat_map(|file| file.maps().ranges(range)));
        FallbackCandidates { range, cmap, ranked: OnceLock::new() }
    }

    /// The glyphs for `code`, the best first.
    pub fn matches(&self, candidates: &FallbackCandidates, code: CodePoint) -> impl Iterator<Item = GlyphMatch> {
        let is_in_cmap = CodeRange::single(code).touches_any(&candidates.cmap);
        let ranked =
            is_in_cmap.then(|| candidates.ranked.get_or_init(|| self.ranked(candidates.range))).into_iter().flatten();
        ranked.filter(move |ranked| ranked.coverage.contains(code)).filter_map(move |ranked| {
            let file = &self.files[ranked.file];
            GlyphMatch::direct(file.load(&file.faces()[ranked.face])?, code)
        })
    }

    fn ranked(&self, range: CodeRange) -> Vec<Ranked> {
        let mut ranked = Vec::new();
        for (index, file) in self.files.iter().enumerate() {
            let cmap = file.maps().ranges(range);
            if !cmap.is_empty() && !file.has_placeholders() {
                ranked.extend(file.faces().iter().enumerate().map(|(face, own)| Ranked {
                    file: index,
                    face,
                    coverage: file.coverage(own, cmap.iter().copied()),
                }));
            }
        }
        ranked.sort_by_cached_key(|ranked| {
            let preference = preference(&self.files[ranked.file].faces()[ranked.face].info);
            (preference.0 > 150, std::cmp::Reverse(ranked.coverage.count_in(range)), preference)
        });
        ranked
    }
}

impl FontFile {
    fn described(&self) -> &(fontdb::Database, Vec<Candidate>) {
        self.described.get_or_init(|| {
            let mut database = fontdb::Database::new();
            database.load_font_file(&self.path).ok();
            let is_last_resort = |name: String| {
                ["lastresort", "notdef", "fallback", "adobeblank"].iter().any(|sign| name.contains(sign))
            };
            let faces = database.faces().filter(|info| !is_last_resort(info.post_script_name.to_lowercase()));
            let faces = faces.map(|info| Candidate { info: info.clone(), loaded: OnceLock::new() }).collect();
            (database, faces)
        })
    }

    fn faces(&self) -> &[Candidate] {
        &self.described().1
    }

    fn coverage(&self, face: &Candidate, ranges: impl Iterator<Item = CodeRange>) -> Coverage {
        let read = |data: &[u8], index| Some(Coverage::of(&ttf_parser::Face::parse(data, index).ok()?, ranges));
        self.described().0.with_face_data(face.info.id, read).flatten().unwrap_or_default()
    }

    fn maps(&self) -> &CmapTables {
        self.maps.get_or_init(|| CmapTables::of(&self.path, self.is_system))
    }

    /// Unifont and its like draw a box of hex digits for whatever they do not know.
    fn has_placeholders(&self) -> bool {
        /// With glyphs for more unassigned codes than this, a font is filling its gaps.
        const MAX_UNASSIGNED: usize = 800;
        *self.has_placeholders.get_or_init(|| {
            let cmap = self.maps().ranges(CodeRange::ALL);
            let unassigned = || cmap.iter().flat_map(|mapped| mapped.unassigned());
            let pads = |face: &Candidate| self.coverage(face, unassigned()).count_in(CodeRange::ALL) > MAX_UNASSIGNED;
            unassigned().map(CodeRange::count).sum::<usize>() > MAX_UNASSIGNED && self.faces().iter().all(pads)
        })
    }

    fn load<'a>(&self, face: &'a Candidate) -> Option<&'a Arc<Face>> {
        let load = || {
            let data = self.data.get_or_init(|| self.read()).clone()?;
            Face::new(data, face.info.index, self.path.display().to_string()).ok().map(Arc::new)
        };
        face.loaded.get_or_init(load).as_ref()
    }

    fn read(&self) -> Option<FontData> {
        let mapped = self.is_system.then(|| mapped_if_large(&fs::File::open(&self.path).ok()?)).flatten();
        mapped.or_else(|| Some(Arc::new(fs::read(&self.path).ok()?)))
    }
}
