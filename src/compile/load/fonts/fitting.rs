//! Fits a face to the list, whether it is a given font or that of a source.

use std::{collections::BTreeSet, sync::Arc};

use super::{drawings::NamedDrawings, lookup::empty_map};
use crate::{
    compile::{content::Log, settings::FontChoice},
    derive::Derivation,
    document::{Diagnostic, Document, Rule, SourceLocation},
    error::Result,
    font::{CmapRemap, Face, has_glyphs_in},
    lint::list_codes,
};

pub(super) struct FaceFitter<'a> {
    pub document: &'a Document,
    /// The properties that follow without a font. Only drawings need them.
    pub derivations: &'a dyn Fn() -> &'a [Derivation],
}

impl FaceFitter<'_> {
    /// Warns of the mappings of `choice` that move no glyph or hide one. If `face` is made of a `folder` of drawings, returns the
    /// face in which its marks take no space.
    pub fn fit(
        &self,
        face: Arc<Face>,
        folder: Option<NamedDrawings>,
        choice: &FontChoice,
        remap: &CmapRemap,
        log: &mut Log,
    ) -> Result<Arc<Face>> {
        let empty_maps = choice.remap.maps.iter().filter(|map| !has_glyphs_in(&face, map.from));
        log.diagnostics.extend(empty_maps.map(|map| empty_map(map.from, &place_of(choice, &face))));
        let overlaps = remap.overlaps(&face);
        log.diagnostics.extend(overlaps.first().map(|first| {
            let codes = list_codes(&Vec::from_iter(BTreeSet::from_iter(overlaps.iter().map(|overlap| overlap.code))));
            let message = format!(
                "{} has two glyphs for {codes}: {} is drawn with the glyph at {}, and not with that at {}; correct the \
                 mappings, so that each code gets one glyph",
                face.origin, first.code, first.used, first.lost
            );
            Diagnostic::new(Rule::MapOverlap, &place_of(choice, &face), message)
        }));
        let Some(mut folder) = folder else { return Ok(face) };
        folder.release_codes(remap);
        let finished = folder.finished_face(choice, remap, self.document, (self.derivations)(), log);
        finished.map_err(|error| error.at(choice.location.as_ref()))
    }
}

/// The line of the project that names the font, or else the font's own file.
pub(super) fn place_of(choice: &FontChoice, face: &Face) -> SourceLocation {
    choice.location.clone().unwrap_or(SourceLocation::whole_file(&face.origin))
}
