//! One font file of a catalog. Each part of the file is read only when it is needed.

use std::{
    collections::BTreeMap,
    ops::Range,
    path::PathBuf,
    sync::{Arc, OnceLock},
};

use super::{
    directory::{TableReader, view_if_large},
    face_info::FaceInfo,
};
use crate::{
    font::face::{CharMap, Coverage, Face, unpack_web_font},
    unicode::CodeRange,
    world::{SharedBytes, World},
};

pub(super) struct FontFile {
    world: Arc<dyn World>,
    pub path: PathBuf,
    is_installed: bool,
    /// The character map of each face, by its index. Faces may share one.
    char_maps: OnceLock<Vec<Option<Arc<CharMap>>>>,
    has_placeholders: OnceLock<bool>,
    faces: OnceLock<Vec<ListedFace>>,
    /// The file's bytes, which the faces of a collection share.
    data: OnceLock<Option<SharedBytes>>,
}

/// The names and style of a face, and the face itself once it is needed.
pub(super) struct ListedFace {
    pub info: FaceInfo,
    loaded: OnceLock<Option<Arc<Face>>>,
}

impl FontFile {
    pub fn new(world: Arc<dyn World>, path: PathBuf, is_installed: bool) -> Self {
        let (char_maps, has_placeholders, faces, data) = Default::default();
        Self { world, path, is_installed, char_maps, has_placeholders, faces, data }
    }

    /// The file's faces, except last-resort fonts, which draw a placeholder for every character.
    pub fn faces(&self) -> &[ListedFace] {
        self.faces.get_or_init(|| {
            let Some(mut reader) = TableReader::open(&*self.world, &self.path) else { return Vec::new() };
            let is_last_resort = |name: String| {
                ["lastresort", "notdef", "fallback", "adobeblank"].iter().any(|sign| name.contains(sign))
            };
            let places = (0..).zip(reader.places([b"name", b"OS/2"]));
            let infos = places
                .filter_map(|(index, [name, os2])| FaceInfo::read(index, &reader.read(&name), &reader.read(&os2)));
            let infos = infos.filter(|info| !is_last_resort(info.post_script_name.to_lowercase()));
            infos.map(|info| ListedFace { info, loaded: OnceLock::new() }).collect()
        })
    }

    pub fn char_maps(&self) -> &[Option<Arc<CharMap>>] {
        /// Copying more than this takes longer than mapping the file.
        const MAX_COPY_BYTES: usize = 32 << 10;
        self.char_maps.get_or_init(|| {
            let Some(mut reader) = TableReader::open(&*self.world, &self.path) else { return Vec::new() };
            let places = reader.places([b"cmap"]);
            let is_long = places.iter().any(|[place]| place.len() > MAX_COPY_BYTES);
            let may_map = self.is_installed && is_long && !self.world.copies_views();
            let view = may_map.then(|| view_if_large(&*self.world, &self.path)).flatten();
            let mut read = |place: &Range<usize>| match &view {
                Some(whole) => CharMap::new(whole.clone(), place.clone()),
                None => CharMap::new(Arc::new(reader.read(place)), 0..place.len()),
            };
            let mut by_offset = BTreeMap::new();
            let shared = |[place]: &[Range<usize>; 1]| {
                by_offset.entry(place.start).or_insert_with(|| read(place).ok().map(Arc::new)).clone()
            };
            places.iter().map(shared).collect()
        })
    }

    /// The ranges in `within` that the character map of any face lists.
    pub fn cmap_ranges(&self, within: CodeRange) -> Vec<CodeRange> {
        CodeRange::merged(self.char_maps().iter().flatten().flat_map(|char_map| char_map.ranges(within)))
    }

    /// The codes in `ranges` for which `face` has a glyph that is not a placeholder.
    pub fn coverage(&self, face: &ListedFace, ranges: impl Iterator<Item = CodeRange>) -> Coverage {
        let char_map = self.char_maps().get(face.info.index as usize).and_then(Option::as_ref);
        char_map.map(|char_map| Coverage::of_real_glyphs(ranges, |code| char_map.glyph(code))).unwrap_or_default()
    }

    /// Whether the font draws a box of hex digits for the codes that it does not know, as Unifont does.
    pub fn has_placeholders(&self) -> bool {
        /// A font with glyphs for more unassigned codes than this is taken to draw placeholders.
        const MAX_UNASSIGNED: usize = 800;
        *self.has_placeholders.get_or_init(|| {
            let cmap = self.cmap_ranges(CodeRange::ALL);
            let unassigned = || cmap.iter().flat_map(|mapped| mapped.unassigned());
            let fills_gaps =
                |face: &ListedFace| self.coverage(face, unassigned()).count_in(CodeRange::ALL) > MAX_UNASSIGNED;
            unassigned().map(CodeRange::count).sum::<usize>() > MAX_UNASSIGNED && self.faces().iter().all(fills_gaps)
        })
    }

    pub fn load<'a>(&self, face: &'a ListedFace) -> Option<&'a Arc<Face>> {
        let load = || {
            let data = self.data.get_or_init(|| self.read()).clone()?;
            Face::new(data, face.info.index, self.path.display().to_string()).ok().map(Arc::new)
        };
        face.loaded.get_or_init(load).as_ref()
    }

    fn read(&self) -> Option<SharedBytes> {
        let view = self.is_installed.then(|| view_if_large(&*self.world, &self.path)).flatten();
        view.or_else(|| Some(Arc::new(unpack_web_font(self.world.read(&self.path).ok()?).ok()?)))
    }
}
