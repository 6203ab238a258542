//! Gives a copy of a font a new character map.
//!
//! All later steps, including shaping, then find the glyphs at their proposed codes.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use super::font_face::Face;
use crate::{
    font::basics::GlyphId,
    unicode::{CodeMap, CodePoint, CodeRange, Sequence},
};

/// The changes to make to a font's character map.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct CmapRemap {
    pub maps: Vec<CodeMap>,
    /// Glyph names for characters and variation sequences.
    pub names: BTreeMap<Sequence, String>,
    /// Whether a moved glyph also stays at its original code.
    pub keeps_sources: bool,
    /// Whether a glyph with a name such as `u1E6C0` stays unencoded if the character map lacks that code.
    pub ignores_glyph_names: bool,
}

/// Symbol fonts encode the characters 20..FF at this offset.
const SYMBOL_PAGE: i32 = 0xF000;

/// A copy of `face` with `remap` applied, or `face` itself if nothing needs to change.
/// Glyphs that have no code but a name such as `u1E6C0` get that code.
pub(crate) fn remap_cmap(face: &Arc<Face>, remap: &CmapRemap) -> Result<Arc<Face>, String> {
    let found_by_name = if remap.ignores_glyph_names { Vec::new() } else { unencoded_glyphs(face) };
    if remap.maps.is_empty() && remap.names.is_empty() && found_by_name.is_empty() {
        return Ok(face.clone());
    }
    let own: BTreeMap<CodePoint, GlyphId> = found_by_name.into_iter().chain(face.mappings()).collect();
    // Maps each proposed code to the code that its glyph has in the font.
    let mut sources: BTreeMap<CodePoint, CodePoint> = own.keys().map(|code| (*code, *code)).collect();
    let locate = |code: CodePoint| {
        let as_symbol = (code.value() < 0x100).then(|| code.step(SYMBOL_PAGE));
        [code].into_iter().chain(as_symbol).find(|code| own.contains_key(code))
    };
    let pairs = remap.maps.iter().rev().flat_map(|map| map.to.codes().zip(map.from.codes()));
    let moves: Vec<(CodePoint, CodePoint)> = pairs.filter_map(|(to, from)| Some((to, locate(from)?))).collect();
    if !remap.keeps_sources {
        // If a font keeps draft glyphs at codes below 0100, none of its glyphs there can be trusted, except the space.
        let reuses_latin1 = moves.iter().any(|(_, from)| from.value() < 0x100);
        sources.retain(|code, _| !reuses_latin1 || code.value() >= 0x100 || code.value() == 0x20);
        moves.iter().for_each(|(_, from)| _ = sources.remove(from));
    }
    sources.extend(moves);
    let mut glyphs: BTreeMap<CodePoint, GlyphId> =
        sources.iter().filter_map(|(to, from)| Some((*to, *own.get(from)?))).collect();
    let mut variants = face.variant_glyphs();
    for bases in variants.values_mut() {
        *bases = sources.iter().filter_map(|(to, from)| Some((*to, *bases.get(from)?))).collect();
    }
    for (sequence, name) in &remap.names {
        let glyph = face.glyph_named(name)?;
        match sequence.0[..] {
            [code] => glyphs.insert(code, glyph),
            [base, selector] => variants.entry(selector).or_default().insert(base, glyph),
            _ => return Err(format!("`{name}` is assigned to {sequence}; give one code, or a code and its selector")),
        };
    }
    let mut copy = face.with_char_map(&glyphs, &variants)?;
    sources.retain(|to, from| to != from);
    copy.moved_from = sources;
    Ok(Arc::new(copy))
}

/// A code for which the font has two different glyphs.
pub(crate) struct MapOverlap {
    pub code: CodePoint,
    /// The codes that the glyph which is drawn, and the one which is not, have in the font.
    pub used: CodePoint,
    pub lost: CodePoint,
}

impl CmapRemap {
    /// The codes where a mapping hides the glyph of another mapping, or the font's own glyph for a proposed code.
    pub fn overlaps(&self, face: &Face) -> Vec<MapOverlap> {
        let glyph = |code: CodePoint| {
            face.glyph(code).or_else(|| face.glyph(code.step(SYMBOL_PAGE)).filter(|_| code.value() < 0x100))
        };
        let pairs = self.maps.iter().flat_map(|map| map.to.codes().zip(map.from.codes()));
        let pairs = Vec::from_iter(pairs.filter(|(_, from)| glyph(*from).is_some()));
        let moved = BTreeSet::from_iter(pairs.iter().map(|(_, from)| *from));
        let stays = |code: &CodePoint| !code.is_encoded() && !code.is_private_use() && !moved.contains(code);
        let own = pairs.iter().map(|(to, _)| *to).filter(stays).map(|code| (code, code));
        let mut first = BTreeMap::new();
        let overlap = |(code, lost): (CodePoint, CodePoint)| {
            let used = *first.entry(code).or_insert(lost);
            let is_lost = glyph(lost) != glyph(used) && glyph(lost).and_then(|glyph| face.ink(glyph)).is_some();
            is_lost.then_some(MapOverlap { code, used, lost })
        };
        pairs.iter().copied().chain(own).filter_map(overlap).collect()
    }
}

/// The code in a name such as `u1E6C0` or `uni0870`.
pub(crate) fn code_in_name(name: &str) -> Option<CodePoint> {
    let digits = name.strip_prefix("uni").filter(|digits| digits.len() == 4).or(name.strip_prefix('u'))?;
    CodePoint::from_standard_hex(digits)
}

/// Glyphs that are named for a code which the character map lacks.
fn unencoded_glyphs(face: &Face) -> Vec<(CodePoint, GlyphId)> {
    let named =
        (0..=u16::MAX).zip(face.glyph_names()).filter_map(|(id, name)| Some((code_in_name(name)?, GlyphId(id))));
    named.filter(|(code, _)| face.glyph(*code).is_none()).collect()
}

/// Whether the font has any glyph in `range`, or in the place where a symbol font encodes that range.
pub(crate) fn has_glyphs_in(face: &Face, range: CodeRange) -> bool {
    let as_symbols = CodeRange::new(range.first.step(SYMBOL_PAGE), range.last.step(SYMBOL_PAGE));
    face.coverage().count_in(range) > 0
        || (range.last.value() < 0x100 && face.coverage().count_in(as_symbols) > 0)
        || unencoded_glyphs(face).iter().any(|(code, _)| range.contains(*code))
}
