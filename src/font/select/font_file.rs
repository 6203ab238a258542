//! One font file of a catalog. Each part of the file is read only when it is needed.

use std::{
    path::PathBuf,
    sync::{Arc, OnceLock},
};

use crate::{
    font::face::{CmapTables, Coverage, Face, view_if_large},
    unicode::CodeRange,
    world::{SharedBytes, World},
};

pub(super) struct FontFile {
    world: Arc<dyn World>,
    pub path: PathBuf,
    is_installed: bool,
    cmap_tables: OnceLock<CmapTables>,
    has_placeholders: OnceLock<bool>,
    faces: OnceLock<Vec<ListedFace>>,
    /// The file's bytes, which the faces of a collection share.
    data: OnceLock<Option<SharedBytes>>,
}

/// The names and style of a face, and the face itself once it is needed.
pub(super) struct ListedFace {
    pub info: fontdb::FaceInfo,
    loaded: OnceLock<Option<Arc<Face>>>,
}

impl FontFile {
    pub fn new(world: Arc<dyn World>, path: PathBuf, is_installed: bool) -> Self {
        let (cmap_tables, has_placeholders, faces, data) = Default::default();
        Self { world, path, is_installed, cmap_tables, has_placeholders, faces, data }
    }

    /// The file's faces, except last-resort fonts, which draw a placeholder for every character.
    pub fn faces(&self) -> &[ListedFace] {
        self.faces.get_or_init(|| {
            let mut database = fontdb::Database::new();
            if let Ok(view) = self.world.view(&self.path) {
                database.load_font_source(fontdb::Source::Binary(view));
            }
            let is_last_resort = |name: String| {
                ["lastresort", "notdef", "fallback", "adobeblank"].iter().any(|sign| name.contains(sign))
            };
            // The source is emptied, so that the view of the file is not kept.
            let listed = |info: &fontdb::FaceInfo| ListedFace {
                info: fontdb::FaceInfo { source: fontdb::Source::Binary(Arc::new([])), ..info.clone() },
                loaded: OnceLock::new(),
            };
            database.faces().filter(|info| !is_last_resort(info.post_script_name.to_lowercase())).map(listed).collect()
        })
    }

    /// The codes in `ranges` for which `face` has a glyph.
    pub fn coverage(&self, face: &ListedFace, ranges: impl Iterator<Item = CodeRange>) -> Coverage {
        let Ok(view) = self.world.view(&self.path) else { return Coverage::default() };
        let font = ttf_parser::Face::parse((*view).as_ref(), face.info.index);
        font.map(|font| Coverage::of(&font, ranges)).unwrap_or_default()
    }

    pub fn cmap_tables(&self) -> &CmapTables {
        self.cmap_tables.get_or_init(|| CmapTables::of(&*self.world, &self.path, self.is_installed))
    }

    /// Whether the font draws a box of hex digits for the codes that it does not know, as Unifont does.
    pub fn has_placeholders(&self) -> bool {
        /// A font with glyphs for more unassigned codes than this is taken to draw placeholders.
        const MAX_UNASSIGNED: usize = 800;
        *self.has_placeholders.get_or_init(|| {
            let cmap = self.cmap_tables().ranges(CodeRange::ALL);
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
        view.or_else(|| Some(Arc::new(self.world.read(&self.path).ok()?)))
    }
}
