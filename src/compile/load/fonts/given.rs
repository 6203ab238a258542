//! Loads the fonts that a project names, with their glyphs mapped and placed as the project asks.

use std::{cell::LazyCell, collections::BTreeSet, sync::Arc};

use rustc_hash::FxHashSet;

use super::{
    drawings::NamedDrawings,
    fitting::{FaceFitter, place_of},
    font_lists::fonts_of_list,
    glyph_references::map_references,
    lookup::{empty_map, find_font, remapped},
    replace::{is_same_family, replace_fonts},
    sources::source_face,
};
use crate::{
    advice::Advice,
    compile::{
        content::Log,
        settings::{FontChoice, FontSettings, SourceFont},
    },
    derive::Derivation,
    document::{Document, SourceLocation},
    error::{Error, Result},
    font::{CmapRemap, Face, FontLibrary, FontQuery, FontSet, GivenFont, has_glyphs_in},
    template::Pt,
    world::ProjectWorld,
};

/// Loads the given fonts and the source fonts, with `library` as their fallback.
/// `derive` gives the properties that follow without a font. `default_size` is the template's size for glyphs in cells.
pub(crate) fn load_font_set(
    world: &ProjectWorld,
    settings: &FontSettings,
    library: &Arc<FontLibrary>,
    document: &Document,
    derive: &dyn Fn() -> Vec<Derivation>,
    default_size: Pt,
    log: &mut Log,
) -> Result<FontSet> {
    let derivations = LazyCell::new(derive);
    let fitter = FaceFitter { document, derivations: &|| &derivations[..] };
    let mut named: Vec<(FontChoice, Arc<Face>)> = Vec::new();
    for choice in &settings.given {
        // A family may be that of a file which was given before it.
        let earlier = Vec::from_iter(named.iter().map(|(_, face)| GivenFont::new(face.clone())));
        let face = library.find(FontQuery::regular(&choice.name), &earlier);
        let face = face.map_err(|error| error.at(choice.location.as_ref()))?;
        world.record(&face.origin);
        named.push((choice.clone(), face));
    }
    let added = replace_fonts(&mut named, &settings.replacements, &|name| find_font(world, library, name))?;
    if !settings.maps.is_empty() && named.is_empty() && settings.sources.is_empty() {
        return Err(Error::settings(Advice::AddFontToMap));
    }
    let folders =
        Vec::from_iter(named.iter().map(|(_, face)| Some(NamedDrawings::new(face.drawings.clone()?, document, log))));
    let mut remaps = Vec::new();
    for ((choice, face), folder) in named.iter_mut().zip(&folders) {
        *face = folder.as_ref().map_or(Ok(face.clone()), |folder| folder.face(choice, &BTreeSet::new()))?;
        remaps.push(CmapRemap { maps: [&settings.maps[..], &choice.remap.maps].concat(), ..choice.remap.clone() });
    }
    let mut with_remaps = Vec::from_iter(named.iter().map(|(_, face)| face).zip(&mut remaps));
    log.diagnostics.extend(map_references(&document.glyphs, &mut with_remaps));
    let (mut given, mut originals) = (Vec::new(), Vec::new());
    for (((choice, face), remap), folder) in named.into_iter().zip(remaps).zip(folders) {
        let face = fitter.fit(face, folder, &choice, &remap, log)?;
        let font = given_font(&face, &choice, &remap, document, default_size);
        let font = font.map_err(|error| error.at(choice.location.as_ref()))?;
        given.push(GivenFont { named_at: Some(place_of(&choice, &face)), ..font });
        originals.push(face);
    }
    if let Some(first) = originals.first() {
        let empty_maps = settings.maps.iter().filter(|map| originals.iter().all(|face| !has_glyphs_in(face, map.from)));
        log.diagnostics.extend(empty_maps.map(|map| empty_map(map.from, &SourceLocation::whole_file(&first.origin))));
    }
    for path in &settings.lists {
        given.extend(fonts_of_list(world, path, library, &originals, default_size, log)?);
    }
    let mut sources = Vec::new();
    for SourceFont { source, choice } in &settings.sources {
        let face = find_font(world, library, &choice.name).map_err(|error| error.at(choice.location.as_ref()))?;
        let face = originals[..added].iter().find(|new| is_same_family(new, &face)).cloned().unwrap_or(face);
        sources.push((source.clone(), source_face(face, choice, &settings.maps, &given, &fitter, log)?));
    }
    // A replacement for a font of a font list, or of a source, draws only where that font did.
    let listed = given[originals.len()..].iter().map(|font| &font.face).chain(sources.iter().map(|(_, face)| face));
    let listed: FxHashSet<String> = listed.map(|face| face.origin.clone()).collect();
    given.extract_if(..added, |font| listed.contains(&font.face.origin)).for_each(drop);
    let mut fonts = FontSet::new(given, Some(library.clone()));
    fonts.sources = sources;
    Ok(fonts)
}

/// `face` with the mappings of `remap`, and the sizes and shifts that `choice` asks for.
fn given_font(
    face: &Arc<Face>,
    choice: &FontChoice,
    remap: &CmapRemap,
    document: &Document,
    default_size: Pt,
) -> Result<GivenFont> {
    let mut font = GivenFont { face: remapped(face, remap)?, ..GivenFont::new(face.clone()) };
    for block in document.blocks.iter().filter(|block| !block.range.first.is_encoded()) {
        font.size_for_chart(block.entries().map(|entry| entry.code).filter(|code| !code.is_encoded()));
    }
    let adjustments =
        choice.adjustments.iter().filter(|adjustment| adjustment.size.is_some() || adjustment.shift.is_some());
    font.placements.extend(adjustments.map(|adjustment| adjustment.placement(default_size)));
    Ok(font)
}
