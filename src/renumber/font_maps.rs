//! Keeps each glyph with its character: changes a font's mappings, and renames drawings.

use std::{
    ops::Range,
    path::{Path, PathBuf},
    sync::Arc,
};

use rustc_hash::FxHashSet;

use super::moves::Moves;
use crate::{
    compile::FontChoice,
    document::GlyphReference,
    font::{Face, code_in_file_name},
    unicode::{CodeMap, CodePoint, CodeRange, Sequence},
};

/// The name, the choice and the face of each source's font. One that shares the face of a given font follows that.
pub(super) fn source_fonts<'a>(moves: &Moves<'a>) -> impl Iterator<Item = (&'a str, &'a FontChoice, &'a Face)> {
    let fonts = &moves.chart.fonts;
    let all = moves.chart.settings.fonts.sources.iter().zip(&fonts.sources);
    all.filter(|(_, (_, face))| fonts.given.iter().all(|given| !Arc::ptr_eq(&given.face, face)))
        .map(|(font, (_, face))| (font.source.as_str(), &font.choice, &**face))
}

/// The mappings that take the place of `map`. A part for which `face` has no glyph is dropped.
pub(super) fn split_map(map: CodeMap, face: &Face, moves: &Moves) -> Vec<CodeMap> {
    let back = CodeMap { from: map.to, to: map.from };
    let with_source = |part: CodeMap| {
        Some(CodeMap {
            from: CodeRange::new(back.target_of(part.from.first)?, back.target_of(part.from.last)?),
            to: part.to,
        })
    };
    let parts = moves.parts(map.to);
    let is_needed = |part: &&CodeMap| parts.len() == 1 || part.from.codes().any(|code| face.glyph(code).is_some());
    parts.iter().filter(is_needed).copied().filter_map(with_source).collect()
}

/// Whether the project says nothing about where `face` has the glyph of `code`.
fn is_found_by_code(code: CodePoint, choice: &FontChoice, referenced: &FxHashSet<CodePoint>) -> bool {
    !referenced.contains(&code)
        && !choice.remap.names.contains_key(&Sequence(vec![code]))
        && choice.remap.maps.iter().all(|map| !map.to.contains(code))
}

fn referenced(moves: &Moves) -> FxHashSet<CodePoint> {
    moves.chart.content.document.glyphs.iter().map(|glyph| glyph.value.character).collect()
}

/// The mappings for the moved characters that `face` has at their own codes.
pub(super) fn added_maps(face: &Face, choice: &FontChoice, moves: &Moves) -> Vec<CodeMap> {
    let referenced = referenced(moves);
    let has_glyph = |code: CodePoint| {
        face.drawings.is_none() && face.glyph(code).is_some() && is_found_by_code(code, choice, &referenced)
    };
    CodeMap::runs(moves.characters().map(|(entry, to)| (entry.code, to)).filter(|(from, _)| has_glyph(*from)))
}

/// Each drawing of `face` whose name holds the code of a moved character, and its new path.
pub(super) fn renamed_drawings(face: &Face, choice: &FontChoice, moves: &Moves) -> Vec<(PathBuf, PathBuf)> {
    let mut referenced = referenced(moves);
    // A cell that names a drawing by the character's own code is renumbered with it.
    for GlyphReference { character, name, .. } in moves.chart.content.document.glyphs.iter().map(|glyph| &glyph.value) {
        if name.as_ref().is_some_and(|name| renamed_reference(name, *character, moves).is_some()) {
            referenced.remove(character);
        }
    }
    let rename = |(glyph, path): (_, &Path)| {
        let name = path.file_name()?.to_string_lossy();
        let stem = path.file_stem()?.to_string_lossy();
        // The code is at the start, or at the end of a name such as `NUSHU CHARACTER-1B170`.
        let at_end = || {
            let digits = stem.rsplit(['-', '_']).next()?;
            Some((Sequence(vec![digits.parse().ok()?]), stem.len() - digits.len()..stem.len()))
        };
        let (codes, digits) = code_in_file_name(&stem).or_else(at_end)?;
        let code = *codes.0.first()?;
        let is_its_glyph = codes.0.len() > 1 || face.glyph(code) == Some(glyph);
        let to = moves.target(code).filter(|_| is_its_glyph && is_found_by_code(code, choice, &referenced))?;
        Some((path.into(), path.with_file_name(with_code(&name, digits, to))))
    };
    face.drawings.iter().flat_map(|drawings| drawings.files()).filter_map(rename).collect()
}

/// The new text of a cell that names the drawing of `code`, if the drawing is named by that code and is renamed.
pub(super) fn renamed_reference(name: &str, code: CodePoint, moves: &Moves) -> Option<String> {
    let mut folders = moves.chart.fonts.given.iter().filter_map(|font| font.face.drawings.as_ref());
    let (_, digits) = code_in_file_name(name).filter(|(codes, _)| codes.0 == [code])?;
    let to = moves.target(code)?;
    folders.any(|drawings| drawings.glyph_of_file(name).is_some()).then(|| with_code(name, digits, to))
}

fn with_code(name: &str, digits: Range<usize>, code: CodePoint) -> String {
    let prefix = if &name[..digits.start] == "uni" && code.value() > 0xFFFF { "u" } else { &name[..digits.start] };
    format!("{prefix}{code}{}", &name[digits.end..])
}
