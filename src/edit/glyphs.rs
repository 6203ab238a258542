//! Keeps each glyph with its character: works out a font's new mappings, and the new names of drawings.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use super::{mentions::in_name, moves::Moves, plan::Plan, splices::changed};
use crate::{
    font::{Face, code_in_file_name},
    unicode::{CodeMap, CodePoint, CodeRange, name_key},
};

fn has_own_glyph(code: CodePoint, plan: &Plan) -> bool {
    plan.chart.fonts.search_supplied(code, |found| found.given.then_some(())).is_some()
}

/// The moves that `face` follows. A character that has no glyph yet takes the one that waits at its new code.
pub(super) fn moves_for(face: &Face, plan: &Plan) -> Moves {
    let is_waiting = |to: CodePoint| face.glyph(to).is_some() && plan.moves.target(to).is_none();
    let has_glyph = |code| face.glyph(code).is_some() || has_own_glyph(code, plan);
    plan.moves.except(|code| plan.moves.target(code).is_some_and(is_waiting) && !has_glyph(code))
}

/// The mappings that take the place of `maps`. A part that has no glyph and no character is dropped.
pub(super) fn split_maps(maps: &[CodeMap], face: &Face, plan: &Plan) -> Vec<CodeMap> {
    let moves = moves_for(face, plan);
    let split = |map: &CodeMap| {
        let (parts, back) = (moves.parts(map.to), CodeMap { from: map.to, to: map.from });
        let is_needed = |code: CodePoint| face.glyph(code).is_some() || plan.entry(code).is_some();
        let needed = parts.iter().filter(|part| parts.len() == 1 || part.from.codes().any(is_needed));
        Vec::from_iter(needed.filter_map(|part| Some(CodeMap { from: back.target_range(part.from)?, to: part.to })))
    };
    maps.iter().flat_map(split).collect()
}

/// All the mappings that a font needs afterwards. `face` has `maps` applied, and `is_named` accepts the characters
/// whose glyphs the project names.
pub(super) fn new_maps(
    maps: &[CodeMap],
    face: &Face,
    is_named: &dyn Fn(CodePoint) -> bool,
    plan: &Plan,
) -> Vec<CodeMap> {
    let (moves, mut new) = (moves_for(face, plan), split_maps(maps, face, plan));
    // Drawings are renamed instead.
    let is_at_own_code = |code: CodePoint| {
        let is_mapped = face.moved_from.contains_key(&code) || maps.iter().any(|map| map.target_of(code) == Some(code));
        face.drawings.is_none() && face.glyph(code).is_some() && !is_mapped && !is_named(code)
    };
    let mut pairs = BTreeMap::new();
    for (from, to) in moves.characters() {
        if is_at_own_code(from) {
            pairs.insert(from, to);
        } else if face.glyph(from).is_none() && is_at_own_code(to) && moves.target(to).is_none() {
            // A stray glyph would hide the one of a later font, so it goes to the code that becomes free.
            pairs.extend(std::iter::successors(Some(from), |code| moves.origin(*code)).last().map(|free| (to, free)));
        }
    }
    // Once a glyph of Latin-1 is mapped, the font draws only the mapped ones.
    let is_latin = |code: CodePoint| code.value() < 0x100 && code != ' '.into();
    let maps_latin = pairs.keys().any(|from| is_latin(*from))
        || new.iter().any(|map| is_latin(map.from.first) && map.from != map.to);
    let in_samples =
        plan.chart.settings.style.samples.iter().flat_map(|sample| sample.text.chars()).map(CodePoint::from);
    for code in plan.document.entries().map(|entry| entry.code).chain(in_samples) {
        if maps_latin && is_latin(code) && is_at_own_code(code) && !moves.is_dropped(code) {
            pairs.entry(code).or_insert(code);
        }
    }
    new.extend(pairs.into_iter().map(|(from, to)| CodeMap::single(from, to)));
    if new == maps {
        return new;
    }
    let others = new.clone();
    let is_shared = |map: &CodeMap| others.iter().any(|other| other != map && other.from.overlap(map.from).is_some());
    new.retain(|map| map.from != map.to || (maps_latin && is_latin(map.from.first)) || is_shared(map));
    CodeMap::joined(new)
}

/// The mappings for the moved characters that a font of a font folder draws, with the name of that font.
pub(super) fn folder_fonts(plan: &Plan) -> BTreeMap<(String, u32), Vec<CodeMap>> {
    let (fonts, mut found) = (&plan.chart.fonts, BTreeMap::<_, Vec<_>>::new());
    for (from, to) in plan.moves.characters().filter(|(from, _)| !fonts.is_given(*from)) {
        if let Some(face) = fonts.search_supplied(from, |found| found.given.then_some(found.face)) {
            found.entry((face.origin.clone(), face.index)).or_default().push(CodeMap::single(from, to));
        }
    }
    found.into_iter().map(|(font, maps)| (font, CodeMap::joined(maps))).collect()
}

/// The drawings that are named after a character which is moved or renamed, each with its new path.
pub(super) fn renamed_drawings(plan: &Plan) -> BTreeMap<PathBuf, PathBuf> {
    let (fonts, mut renamed) = (&plan.chart.fonts, BTreeMap::new());
    let entries = plan.document.entries();
    let entries =
        entries.filter(|entry| plan.moves.target(entry.code).is_some() || plan.new_name(entry.code).is_some());
    let by_name = BTreeMap::from_iter(entries.map(|entry| (name_key(&entry.name), entry.code)));
    let settings = &plan.chart.settings.fonts;
    let maps =
        settings.given.iter().chain(settings.sources.iter().map(|font| &font.choice)).flat_map(|font| &font.remap.maps);
    let sources = CodeRange::merged(maps.map(|map| map.from));
    for face in fonts.given.iter().map(|font| &font.face).chain(fonts.sources.iter().map(|(_, face)| face)) {
        let Some(drawings) = &face.drawings else { continue };
        let owners = BTreeMap::from_iter(face.codes().filter_map(|code| Some((face.glyph(code)?.0, code))));
        for (glyph, path) in drawings.files() {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let new_stem = match by_name.get(&name_key(&stem)).map(|code| (code, plan.new_name(*code))) {
                Some((_, Some(name))) => Some(name.to_lowercase().replace([' ', '/', '\\', '.'], "-")),
                Some((code, None)) => changed(&stem.replace('_', "-"), |stem| in_name(stem, *code, plan)),
                _ => code_in_file_name(&stem).and_then(|(codes, digits)| {
                    let is_its_own = |code: &CodePoint| match owners.get(&glyph.0) {
                        Some(owner) => owner == code && !face.moved_from.contains_key(code),
                        None => !CodeRange::single(*code).overlaps_any(&sources),
                    };
                    let new = plan.moves.target(codes.0.first().copied().filter(is_its_own)?)?;
                    let prefix = &stem[..digits.start];
                    let prefix = if prefix == "uni" && new.value() > 0xFFFF { "u" } else { prefix };
                    Some(format!("{prefix}{new}{}", &stem[digits.end..]))
                }),
            };
            let ending = path.extension().unwrap_or_default().to_string_lossy();
            renamed.extend(new_stem.map(|stem| (path.into(), path.with_file_name(format!("{stem}.{ending}")))));
        }
    }
    renamed.retain(|old, new| old != new);
    renamed
}

pub(super) fn new_drawing_names(renamed: &BTreeMap<PathBuf, PathBuf>) -> BTreeMap<String, String> {
    let names = |path: &Path| {
        [path.file_name(), path.file_stem()].map(|name| name.unwrap_or_default().to_string_lossy().into())
    };
    renamed.iter().flat_map(|(old, new)| names(old).into_iter().zip(names(new))).collect()
}
