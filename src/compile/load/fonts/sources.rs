//! Prepares the fonts of sources and of the IVD's collections.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{drawings::NamedDrawings, fitting::FaceFitter, lookup::remapped};
use crate::{
    compile::{
        content::{Content, Log},
        settings::{FontChoice, SourceFont},
    },
    error::{Error, Result},
    font::{CmapRemap, Face, GivenFont},
    template::Template,
    unicode::{CodeMap, SourceProperty},
};

/// `face` with its glyphs at the chart's codes. `common_maps` are the mappings for every font.
pub(super) fn source_face(
    face: Arc<Face>,
    choice: &FontChoice,
    common_maps: &[CodeMap],
    given: &[GivenFont],
    fitter: &FaceFitter,
    log: &mut Log,
) -> Result<Arc<Face>> {
    // Without a mapping of its own, a source shares that of a given font of the same file.
    let is_same_file = |own: &&GivenFont| own.face.origin == face.origin && own.face.index == face.index;
    if let Some(own) = given.iter().find(is_same_file).filter(|_| choice.remap.maps.is_empty()) {
        return Ok(own.face.clone());
    }
    let remap = CmapRemap { maps: [common_maps, &choice.remap.maps].concat(), ..CmapRemap::default() };
    let folder = face.drawings.clone().map(|drawings| NamedDrawings::new(drawings, fitter.document, log));
    let face = fitter.fit(face, folder, choice, &remap, log)?;
    if remap.maps.is_empty() { Ok(face) } else { remapped(&face, &remap) }
}

/// Fails if a font is given for a source that neither the template nor the data has. It would draw nothing.
pub(crate) fn check_source_names(fonts: &[SourceFont], template: &Template, content: &Content) -> Result<()> {
    let in_template = template.sources.scripts.values().flat_map(|script| &script.order).map(String::as_str);
    let properties = Vec::from_iter(content.properties.data.properties().into_iter().filter_map(SourceProperty::parse));
    let sequences = content.document.blocks.iter().flat_map(|block| block.registered.values().flatten());
    let in_data = properties.iter().map(|source| source.name).chain(sequences.map(|own| own.collection.as_str()));
    let mut seen = FxHashSet::default();
    let names = Vec::from_iter(in_data.chain(in_template).filter(|name| seen.insert(*name)));
    let known = || names.iter().copied().chain(properties.iter().map(|own| own.property));
    let is_unknown = |font: &&SourceFont| !known().any(|own| own.eq_ignore_ascii_case(&font.source));
    let Some(SourceFont { source, choice }) = fonts.iter().find(is_unknown) else { return Ok(()) };
    let problem = format!("`{source}` is not a source; use one of {}", names.join(", "));
    Err(Error::settings(problem).at(choice.location.as_ref()))
}
