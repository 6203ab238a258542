//! Finds the fonts that a project names, and remaps their glyphs as the project asks.

use std::{path::Path, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    drawings::NamedDrawings,
    glyph_references::map_references,
    replace::{is_same_family, replace_fonts},
};
use crate::{
    advice::Advice,
    compile::{
        content::{Content, Log},
        settings::{Adjustment, FontChoice, FontSettings, NamedBytes, SourceFont},
    },
    derive::Derivation,
    document::{Diagnostic, Document, Rule, SourceLocation},
    error::{Error, Result},
    font::{
        CmapRemap, Face, FontCatalog, FontLibrary, FontQuery, FontSet, GivenFont, InstalledFonts, has_glyphs_in,
        remap_cmap,
    },
    read::read_font_list,
    template::{Pt, Template},
    unicode::{CodeRange, SourceProperty},
    world::{ProjectWorld, World},
};

/// Makes a library of the font folders, the bundled fonts and `installed`.
pub(super) fn open_library(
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

/// Loads the given fonts and the source fonts, with `library` as their fallback.
/// `derive` gives the properties that follow without a font. `default_size` is the template's size for glyphs in cells.
pub(super) fn load_font_set(
    world: &ProjectWorld,
    settings: &FontSettings,
    library: &Arc<FontLibrary>,
    document: &Document,
    derive: &dyn Fn() -> Vec<Derivation>,
    default_size: Pt,
    log: &mut Log,
) -> Result<FontSet> {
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
        *face = folder.as_ref().map_or(Ok(face.clone()), |folder| folder.face(choice, &[]))?;
        remaps.push(CmapRemap { maps: [&settings.maps[..], &choice.remap.maps].concat(), ..choice.remap.clone() });
    }
    log.diagnostics.extend(map_references(
        &document.glyphs,
        &mut Vec::from_iter(named.iter().map(|(_, face)| face).zip(&mut remaps)),
    ));
    let (mut given, mut originals) = (Vec::new(), Vec::new());
    for (((choice, mut face), remap), folder) in named.into_iter().zip(remaps).zip(folders) {
        let location = choice.location.clone().unwrap_or(SourceLocation::whole_file(&face.origin));
        let empty_maps = choice.remap.maps.iter().filter(|map| !has_glyphs_in(&face, map.from));
        log.diagnostics.extend(empty_maps.map(|map| empty_map(map.from, &location)));
        let at_choice = |error: Error| error.at(choice.location.as_ref());
        if let Some(mut folder) = folder {
            folder.release_codes(&remap);
            face = folder.finished_face(&choice, &remap, document, &derive(), log).map_err(at_choice)?;
        }
        let font = given_font(&face, &choice, &remap, document, default_size).map_err(at_choice)?;
        given.push(GivenFont { named_at: Some(location), ..font });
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
        let at_choice = |error: Error| error.at(choice.location.as_ref());
        let face = find_font(world, library, &choice.name).map_err(at_choice)?;
        let mut face = originals[..added].iter().find(|new| is_same_family(new, &face)).cloned().unwrap_or(face);
        // Without a mapping of its own, a source shares that of a given font of the same file.
        let is_same_file = |own: &&GivenFont| own.face.origin == face.origin && own.face.index == face.index;
        if let Some(own) = given.iter().find(is_same_file).filter(|_| choice.remap.maps.is_empty()) {
            sources.push((source.clone(), own.face.clone()));
            continue;
        }
        let remap = CmapRemap { maps: [&settings.maps[..], &choice.remap.maps].concat(), ..CmapRemap::default() };
        let location = choice.location.clone().unwrap_or(SourceLocation::whole_file(&face.origin));
        let empty_maps = choice.remap.maps.iter().filter(|map| !has_glyphs_in(&face, map.from));
        log.diagnostics.extend(empty_maps.map(|map| empty_map(map.from, &location)));
        if let Some(drawings) = face.drawings.clone() {
            let folder = NamedDrawings::new(drawings, document, log);
            face = folder.finished_face(choice, &remap, document, &derive(), log).map_err(at_choice)?;
        }
        sources.push((source.clone(), if remap.maps.is_empty() { face } else { remapped(&face, &remap)? }));
    }
    // A replacement for a font of a font list, or of a source, draws only where that font did.
    let listed = given[originals.len()..].iter().map(|font| &font.face).chain(sources.iter().map(|(_, face)| face));
    let listed: FxHashSet<String> = listed.map(|face| face.origin.clone()).collect();
    given.extract_if(..added, |font| listed.contains(&font.face.origin)).for_each(drop);
    let mut fonts = FontSet::new(given, Some(library.clone()));
    fonts.sources = sources;
    Ok(fonts)
}

/// Fails if a font is given for a source that neither the template nor the data has. It would draw nothing.
pub(super) fn check_source_names(fonts: &[SourceFont], template: &Template, content: &Content) -> Result<()> {
    let in_template = template.sources.scripts.values().flat_map(|script| &script.order).map(String::as_str);
    let properties = Vec::from_iter(content.properties.data.properties().into_iter().filter_map(SourceProperty::parse));
    let sequences = content.document.blocks.iter().flat_map(|block| block.registered.values().flatten());
    let in_data = properties.iter().map(|source| source.name).chain(sequences.map(|own| own.collection.as_str()));
    let mut seen = FxHashSet::default();
    let names = Vec::from_iter(in_data.chain(in_template).filter(|name| seen.insert(*name)));
    let is_known = |typed: &str| {
        names
            .iter()
            .copied()
            .chain(properties.iter().map(|own| own.property))
            .any(|own| own.eq_ignore_ascii_case(typed))
    };
    match fonts.iter().find(|font| !is_known(&font.source)) {
        Some(SourceFont { source, choice }) => {
            Err(Error::settings(format!("`{source}` is not a source; use one of {}", names.join(", ")))
                .at(choice.location.as_ref()))
        }
        None => Ok(()),
    }
}

/// Finds a font by file or family, and records its file as one that the project uses.
pub(super) fn find_font(world: &ProjectWorld, library: &FontLibrary, name: &Path) -> Result<Arc<Face>> {
    library.find(FontQuery::regular(name), &[]).inspect(|face| world.record(&face.origin))
}

/// `face` with the mappings of `remap`, and the sizes and shifts that `choice` asks for.
fn given_font(
    face: &Arc<Face>,
    choice: &FontChoice,
    remap: &CmapRemap,
    document: &Document,
    default_size: Pt,
) -> Result<GivenFont> {
    let mut font = GivenFont::new(remapped(face, remap)?);
    for block in document.blocks.iter().filter(|block| !block.range.first.is_encoded()) {
        font.size_for_chart(block.entries().map(|entry| entry.code).filter(|code| !code.is_encoded()));
    }
    let adjustments =
        choice.adjustments.iter().filter(|adjustment| adjustment.size.is_some() || adjustment.shift.is_some());
    font.placements.extend(adjustments.map(|adjustment| adjustment.placement(default_size)));
    Ok(font)
}

/// The fonts of a Unibook font list. A family may be among `named`, in a font folder, or installed.
fn fonts_of_list(
    world: &ProjectWorld,
    path: &Path,
    library: &FontLibrary,
    named: &[Arc<Face>],
    default_size: Pt,
    log: &mut Log,
) -> Result<Vec<GivenFont>> {
    let NamedBytes { name, bytes } = NamedBytes::read(world, path)?;
    let (lines, source) = read_font_list(&name, &bytes, &mut log.diagnostics)?;
    log.sources.push(source);
    let mut families: FxHashMap<&str, Option<Arc<Face>>> = FxHashMap::default();
    let mut given = Vec::new();
    for line in &lines {
        if !families.contains_key(line.family.as_str()) {
            let named_face = named.iter().find(|face| face.has_name(&line.family)).cloned();
            let face = named_face.or_else(|| find_font(world, library, Path::new(&line.family)).ok());
            if face.is_none() {
                let message = format!(
                    "the family `{}` is not installed, so its lines are skipped; install it, or {}",
                    line.family,
                    Advice::GiveFontFolder
                );
                log.diagnostics.push(Diagnostic::new(Rule::FontList, &line.location, message));
            }
            // One remapped copy serves all the lines of a family.
            let maps = lines
                .iter()
                .filter(|other| other.family == line.family)
                .flat_map(|other| other.maps.iter().copied())
                .collect();
            let remap = CmapRemap { maps, keeps_sources: true, ..CmapRemap::default() };

            families.insert(&line.family, face.map(|face| remapped(&face, &remap)).transpose()?);
        }
        if let Some(face) = families[line.family.as_str()].clone() {
            let placement = Adjustment { codes: CodeRange::ALL, size: Some(Pt(line.size)), shift: Some(line.shift) }
                .placement(default_size);
            given.push(GivenFont {
                face,
                named_at: None,
                excluded: line.excluded.clone(),
                included: line.included.clone(),
                placements: vec![placement],
            });
        }
    }
    Ok(given)
}

pub(super) fn remapped(face: &Arc<Face>, remap: &CmapRemap) -> Result<Arc<Face>> {
    remap_cmap(face, remap).map_err(|problem| Error::font(format!("{}: {problem}", face.origin)))
}

fn empty_map(from: CodeRange, location: &SourceLocation) -> Diagnostic {
    let message = format!("the font has no glyph in {from} to move; a mapping is written FONT'S CODES=PROPOSED CODE");
    Diagnostic::new(Rule::EmptyMap, location, message)
}
