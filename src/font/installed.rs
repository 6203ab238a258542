//! Fonts found by scanning: the system's, or a folder's. No more of a file is read than a question needs.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use super::{
    Face,
    claims::claimed_in_file,
    coverage::Coverage,
    face::{FontData, same_name},
    files,
    library::Pick,
};
use crate::{
    document::{CodePoint, CodeRange, Diagnostic, Place, Rule},
    error::{Error, Result},
};

pub(super) struct Installed {
    files: Vec<FontFile>,
    /// All that any file claims.
    claims: OnceLock<Vec<CodeRange>>,
}

#[derive(Default)]
struct FontFile {
    path: PathBuf,
    is_system: bool,
    /// Of all its faces. Empty if its glyphs are placeholders.
    claims: OnceLock<Vec<CodeRange>>,
    described: OnceLock<(fontdb::Database, Vec<Candidate>)>,
    /// The faces of a collection share it.
    data: OnceLock<Option<FontData>>,
}

struct Candidate {
    info: fontdb::FaceInfo,
    loaded: OnceLock<Option<Arc<Face>>>,
}

/// A face, by its file and its place there, and what it has of one block.
pub(super) struct Ranked {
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

impl Installed {
    pub fn system() -> Self {
        Self::new(files::on_system(), true)
    }

    pub fn folder(path: &Path, diagnostics: &mut Vec<Diagnostic>) -> Result<Self> {
        let paths = files::in_folder(path)
            .map_err(|error| Error::in_file(path, format_args!("cannot read this font folder: {error}")))?;
        let mut warn = |path: &Path, message: String| {
            diagnostics.push(Diagnostic::new(Rule::UnusableFont, &Place::whole_file(&path.to_string_lossy()), message))
        };
        if paths.is_empty() {
            warn(path, "this folder holds no .ttf, .otf or .ttc file; check its path".into());
        }
        let mut folder = Self::new(paths, false);
        folder.files.retain(|file| {
            let problem = match Face::open(&file.path) {
                Err(error) => error.to_string(),
                Ok(_) if file.faces().is_empty() => {
                    format!("{}: this font has no name; give it with --font", file.path.display())
                }
                Ok(_) => return true,
            };
            warn(&file.path, format!("skipped {problem}"));
            false
        });
        Ok(folder)
    }

    fn new(paths: Vec<PathBuf>, is_system: bool) -> Self {
        Self {
            files: paths.into_iter().map(|path| FontFile { path, is_system, ..FontFile::default() }).collect(),
            claims: OnceLock::new(),
        }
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

    pub fn families(&self) -> impl Iterator<Item = &str> {
        self.faces().filter_map(|(_, face)| Some(face.info.families.first()?.0.as_str()))
    }

    /// If not, no face has a glyph for it.
    pub fn may_have(&self, code: CodePoint) -> bool {
        let all = || {
            let of = |files: &[FontFile]| CodeRange::merged(files.iter().flat_map(FontFile::claims).copied());
            let (first, second) = self.files.split_at(self.files.len() / 2);
            // Not rayon's threads, which may all be waiting for this very value.
            let halves = std::thread::scope(|scope| {
                let apart = scope.spawn(|| of(first));
                [of(second), apart.join().unwrap_or_default()]
            });
            CodeRange::merged(halves.concat())
        };
        CodeRange::single(code).touches_any(self.claims.get_or_init(all))
    }

    /// The faces with glyphs in `range`, the best covering first.
    pub fn ranked(&self, range: CodeRange) -> Vec<Ranked> {
        let mut ranked = Vec::new();
        for (index, file) in self.files.iter().enumerate().filter(|(_, file)| range.touches_any(file.claims())) {
            let wanted = || file.claims().iter().filter_map(|claim| claim.overlap(range));
            ranked.extend(file.faces().iter().enumerate().map(|(face, own)| Ranked {
                file: index,
                face,
                coverage: file.coverage(own, wanted()),
            }));
        }
        ranked.sort_by_cached_key(|ranked| {
            let preference = preference(&self.files[ranked.file].faces()[ranked.face].info);
            (preference.0 > 150, std::cmp::Reverse(ranked.coverage.count_in(range)), preference)
        });
        ranked
    }

    pub fn pick(&self, ranked: &Ranked, code: CodePoint) -> Option<Pick> {
        let file = &self.files[ranked.file];
        Pick::direct(ranked.coverage.contains(code).then(|| file.load(&file.faces()[ranked.face]))??, code)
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

    fn claims(&self) -> &[CodeRange] {
        /// Unifont and its like draw a box of hex digits for whatever they do not know. With glyphs
        /// for more unassigned codes than this, a font is filling its gaps.
        const MOST_UNASSIGNED: usize = 800;
        self.claims.get_or_init(|| {
            let claims = claimed_in_file(&self.path);
            let unassigned = || claims.iter().flat_map(|claim| claim.unassigned());
            let pads = |face: &Candidate| self.coverage(face, unassigned()).count_in(CodeRange::ALL) > MOST_UNASSIGNED;
            let may_pad = unassigned().map(CodeRange::count).sum::<usize>() > MOST_UNASSIGNED;
            if may_pad && self.faces().iter().all(pads) { Vec::new() } else { claims }
        })
    }

    fn load<'a>(&self, face: &'a Candidate) -> Option<&'a Arc<Face>> {
        let load = || {
            let data = self.data.get_or_init(|| self.read().ok()).clone()?;
            Face::new(data, face.info.index, self.path.display().to_string()).ok().map(Arc::new)
        };
        face.loaded.get_or_init(load).as_ref()
    }

    fn read(&self) -> std::io::Result<FontData> {
        /// A draft that its author has installed and keeps overwriting is smaller than this.
        const LARGE: u64 = 4 << 20;
        let file = fs::File::open(&self.path)?;
        if !self.is_system || file.metadata()?.len() < LARGE {
            return Ok(Arc::new(fs::read(&self.path)?));
        }
        // SAFETY: the file must not change while it is mapped. Installers replace fonts and do not
        // rewrite them, and fontdb has just mapped this one on the same terms.
        Ok(Arc::new(unsafe { memmap2::Mmap::map(&file) }?))
    }
}
