//! Fonts found by scanning: the system's, or a folder's. A face is read only when it is used.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use rustc_hash::FxHashMap;

use super::{
    Face,
    claims::claimed_ranges,
    coverage::Coverage,
    face::{FontData, same_name},
    library::Pick,
};
use crate::{
    document::{CodePoint, CodeRange, Diagnostic, Place, Rule},
    error::{Error, Result},
};

#[derive(Default)]
pub(super) struct Installed {
    database: fontdb::Database,
    is_system: bool,
    /// Plain upright faces first, then by name, so that the order does not depend on the disk.
    faces: Vec<Candidate>,
    /// One for each face; worked out on the first search by character.
    claims: OnceLock<Vec<Vec<CodeRange>>>,
    /// The faces of a collection share their file.
    files: Mutex<FxHashMap<PathBuf, FontData>>,
}

struct Candidate {
    info: fontdb::FaceInfo,
    loaded: OnceLock<Option<Arc<Face>>>,
    is_genuine: OnceLock<bool>,
}

/// A face, and what it has of one block.
pub(super) struct Ranked {
    index: usize,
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

impl Installed {
    pub fn system() -> Self {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        Self { is_system: true, ..Self::new(database) }
    }

    pub fn folder(path: &Path, diagnostics: &mut Vec<Diagnostic>) -> Result<Self> {
        let mut files = Vec::new();
        font_files(path, 0, &mut files)
            .map_err(|error| Error::in_file(path, format_args!("cannot read this font folder: {error}")))?;
        files.sort();
        let mut database = fontdb::Database::new();
        for file in &files {
            let known = database.len();
            let outcome = Face::open(file).map(|_| database.load_font_file(file));
            let problem = match outcome {
                Err(error) => error.to_string(),
                Ok(_) if database.len() == known => {
                    format!("{}: this font has no name; give it with --font", file.display())
                }
                Ok(_) => continue,
            };
            diagnostics.push(Diagnostic::new(
                Rule::UnusableFont,
                &Place::whole_file(&file.to_string_lossy()),
                format!("skipped {problem}"),
            ));
        }
        if files.is_empty() {
            let message = "this folder holds no .ttf, .otf or .ttc file; check its path";
            diagnostics.push(Diagnostic::new(Rule::UnusableFont, &Place::whole_file(&path.to_string_lossy()), message));
        }
        Ok(Self::new(database))
    }

    fn new(database: fontdb::Database) -> Self {
        let mut faces: Vec<Candidate> = database
            .faces()
            .map(|info| Candidate { info: info.clone(), loaded: OnceLock::new(), is_genuine: OnceLock::new() })
            .collect();
        faces.sort_by_cached_key(|Candidate { info, .. }| {
            // Serif faces go with the bundled ones, and a collection's first face is its main one.
            (
                distance(info, (400, false)),
                !info.post_script_name.contains("Serif"),
                info.index,
                info.post_script_name.clone(),
                path_of(info).cloned(),
            )
        });
        Self { database, faces, ..Self::default() }
    }

    pub fn face(&self, index: usize) -> Option<&Arc<Face>> {
        let Candidate { info, loaded, .. } = &self.faces[index];
        let load = || {
            let path = path_of(info)?;
            let mut files = self.files.lock().unwrap_or_else(PoisonError::into_inner);
            if !files.contains_key(path) {
                files.insert(path.clone(), self.read(path).ok()?);
            }
            Face::new(files[path].clone(), info.index, path.display().to_string()).ok().map(Arc::new)
        };
        loaded.get_or_init(load).as_ref()
    }

    fn read(&self, path: &Path) -> std::io::Result<FontData> {
        /// A draft that its author has installed and keeps overwriting is smaller than this.
        const LARGE: u64 = 4 << 20;
        let file = fs::File::open(path)?;
        if !self.is_system || file.metadata()?.len() < LARGE {
            return Ok(Arc::new(fs::read(path)?));
        }
        // SAFETY: the file must not change while it is mapped. Installers replace fonts and do not
        // rewrite them, and fontdb has just mapped this one on the same terms.
        Ok(Arc::new(unsafe { memmap2::Mmap::map(&file) }?))
    }

    /// The face of that family or PostScript name nearest to the style, and how near it is.
    pub fn named(&self, name: &str, style: (u16, bool)) -> Option<(u16, &Arc<Face>)> {
        let fit = |info: &fontdb::FaceInfo| match info.families.iter().any(|(family, _)| same_name(family, name)) {
            true => Some(distance(info, style)),
            false => same_name(&info.post_script_name, name).then_some(0),
        };
        let (distance, index) =
            self.faces.iter().enumerate().filter_map(|(index, face)| Some((fit(&face.info)?, index))).min()?;
        Some((distance, self.face(index)?))
    }

    pub fn families(&self) -> impl Iterator<Item = &str> {
        self.faces.iter().filter_map(|face| Some(face.info.families.first()?.0.as_str()))
    }

    /// The faces with glyphs in `range`, the best covering first.
    pub fn ranked(&self, range: CodeRange) -> Vec<Ranked> {
        let covering = |(index, claims): (usize, &Vec<CodeRange>)| {
            let wanted = claims[claims.partition_point(|claim| claim.last < range.first)..]
                .iter()
                .map_while(|claim| claim.overlap(range));
            let read = |data: &[u8], face| Some(Coverage::of(&ttf_parser::Face::parse(data, face).ok()?, wanted));
            Some(Ranked {
                index,
                coverage: range
                    .touches_any(claims)
                    .then(|| self.database.with_face_data(self.faces[index].info.id, read))???,
            })
        };
        let mut ranked: Vec<Ranked> = self.claims().iter().enumerate().filter_map(covering).collect();
        let is_plain = |ranked: &Ranked| distance(&self.faces[ranked.index].info, (400, false)) <= 150;
        ranked.sort_by_cached_key(|ranked| std::cmp::Reverse((is_plain(ranked), ranked.coverage.count_in(range))));
        ranked
    }

    pub fn pick(&self, ranked: &Ranked, code: CodePoint) -> Option<Pick> {
        let has_own_glyphs =
            || *self.faces[ranked.index].is_genuine.get_or_init(|| !self.pads_with_placeholders(ranked.index));
        Pick::direct((ranked.coverage.contains(code) && has_own_glyphs()).then(|| self.face(ranked.index))??, code)
    }

    /// Unifont and its like draw a box of hex digits for whatever they do not know.
    fn pads_with_placeholders(&self, index: usize) -> bool {
        /// With glyphs for more unassigned codes than this, a font is filling its gaps.
        const MOST_UNASSIGNED: usize = 800;
        let claimed = self.claims()[index].iter().flat_map(|claim| claim.codes());
        let unassigned = claimed.filter(|code| !code.is_standard() && !code.is_private_use()).map(CodeRange::single);
        let count = |data: &[u8], face| {
            Some(Coverage::of(&ttf_parser::Face::parse(data, face).ok()?, unassigned).codes().count())
        };
        self.database
            .with_face_data(self.faces[index].info.id, count)
            .flatten()
            .is_none_or(|count| count > MOST_UNASSIGNED)
    }

    fn claims(&self) -> &[Vec<CodeRange>] {
        let of_face = |Candidate { info, .. }: &Candidate| {
            let name = info.post_script_name.to_lowercase();
            let is_last_resort =
                ["lastresort", "notdef", "fallback", "adobeblank"].iter().any(|sign| name.contains(sign));
            let read = |data: &[u8], index| Some(claimed_ranges(&ttf_parser::RawFace::parse(data, index).ok()?));
            (!is_last_resort)
                .then(|| self.database.with_face_data(info.id, read))
                .flatten()
                .flatten()
                .unwrap_or_default()
        };
        self.claims.get_or_init(|| self.faces.iter().map(of_face).collect())
    }
}

fn path_of(info: &fontdb::FaceInfo) -> Option<&PathBuf> {
    match &info.source {
        fontdb::Source::File(path) | fontdb::Source::SharedFile(path, _) => Some(path),
        fontdb::Source::Binary(_) => None,
    }
}

pub(super) fn has_font_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| ["ttf", "otf", "ttc", "otc"].iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

fn font_files(folder: &Path, depth: u8, files: &mut Vec<PathBuf>) -> std::io::Result<()> {
    // Links can form loops.
    const DEEPEST: u8 = 8;
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() && depth < DEEPEST {
            font_files(&path, depth + 1, files)?;
        } else if has_font_extension(&path) {
            files.push(path);
        }
    }
    Ok(())
}
