//! Finds a font by its file or family, and maps its glyphs.

use std::{path::Path, sync::Arc};

use crate::{
    compile::{content::Log, settings::FontSettings},
    document::{Diagnostic, Rule, SourceLocation},
    error::{Error, Result},
    font::{CmapRemap, Face, FontCatalog, FontLibrary, FontQuery, InstalledFonts, remap_cmap},
    unicode::CodeRange,
    world::{ProjectWorld, World},
};

/// Makes a library of the font folders, the bundled fonts and `installed`.
pub(crate) fn open_library(
    world: &Arc<ProjectWorld>,
    settings: &FontSettings,
    installed: Option<InstalledFonts>,
    log: &mut Log,
) -> Result<Arc<FontLibrary>> {
    let (shared, mut folders): (Arc<dyn World>, _) = (world.clone(), Vec::new());
    for folder in &settings.folders {
        folders.push(FontCatalog::folder(&shared, folder, &mut log.diagnostics)?);
        world.record(folder);
    }
    Ok(Arc::new(FontLibrary::new(shared, folders, installed.filter(|_| !settings.no_installed))))
}

/// Finds a font by file or family, and records its file as one that the project uses.
pub(crate) fn find_font(world: &ProjectWorld, library: &FontLibrary, name: &Path) -> Result<Arc<Face>> {
    library.find(FontQuery::regular(name), &[]).inspect(|face| world.record(&face.origin))
}

pub(crate) fn remapped(face: &Arc<Face>, remap: &CmapRemap) -> Result<Arc<Face>> {
    remap_cmap(face, remap).map_err(|problem| Error::font(format!("{}: {problem}", face.origin)))
}

pub(crate) fn empty_map(from: CodeRange, location: &SourceLocation) -> Diagnostic {
    let message = format!("the font has no glyph in {from} to move; a mapping is written FONT'S CODES=PROPOSED CODE");
    Diagnostic::new(Rule::EmptyMap, location, message)
}
