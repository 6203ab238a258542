//! Gives a copy of a font a new character map.
//!
//! All later steps, including shaping, then find the glyphs at their proposed codes.

use std::{collections::BTreeMap, sync::Arc};

use ttf_parser::{Tag, cmap::Format};

use super::{bytes::number, font_face::Face};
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
}

/// Symbol fonts encode the characters 20..FF at this offset.
const SYMBOL_PAGE: i32 = 0xF000;

/// The glyphs of variation sequences, by selector and then by base character.
type Variants = BTreeMap<CodePoint, BTreeMap<CodePoint, GlyphId>>;

/// A copy of `face` with `remap` applied, or `face` itself if nothing needs to change.
/// Glyphs that have no code but a name such as `u1E6C0` get that code.
pub(crate) fn remap_cmap(face: &Arc<Face>, remap: &CmapRemap) -> Result<Arc<Face>, String> {
    let found_by_name = unencoded_glyphs(face);
    if remap.maps.is_empty() && remap.names.is_empty() && found_by_name.is_empty() {
        return Ok(face.clone());
    }
    // Maps each proposed code to the code that its glyph has in the font.
    let mut sources: BTreeMap<CodePoint, CodePoint> = face.codes().map(|code| (code, code)).collect();
    let locate = |code: CodePoint| {
        [code, code.step(SYMBOL_PAGE)]
            .into_iter()
            .take(if code.value() < 0x100 { 2 } else { 1 })
            .find(|code| face.glyph(*code).is_some())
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
    let mut glyphs: BTreeMap<CodePoint, GlyphId> = found_by_name.into_iter().collect();
    glyphs.extend(sources.iter().filter_map(|(to, from)| Some((*to, face.glyph(*from)?))));
    let mut variants = moved_variants(face, &sources);
    for (sequence, name) in &remap.names {
        let glyph = face.glyph_named(name)?;
        match sequence.0[..] {
            [code] => glyphs.insert(code, glyph),
            [base, selector] => variants.entry(selector).or_default().insert(base, glyph),
            _ => return Err(format!("`{name}` is assigned to {sequence}; give one code, or a code and its selector")),
        };
    }
    let data =
        with_table(face, *b"cmap", &character_map(&glyphs, &variants)).ok_or("its table directory cannot be read")?;
    face.with_data(Arc::new(data)).map(Arc::new)
}

/// The font's variation sequences, with each base moved to its proposed code.
fn moved_variants(face: &Face, sources: &BTreeMap<CodePoint, CodePoint>) -> Variants {
    let tables = face.font().tables().cmap.into_iter().flat_map(|cmap| cmap.subtables);
    let mut variants = Variants::new();
    for table in tables.filter(|table| matches!(table.format, Format::UnicodeVariationSequences(_))) {
        for selector in (0x180B..=0x180F).chain(0xFE00..=0xFE0F).chain(0xE0100..=0xE011F).filter_map(CodePoint::new) {
            for (to, from) in sources {
                let glyph = table.glyph_variation_index(from.value(), selector.value()).and_then(|found| match found {
                    ttf_parser::cmap::GlyphVariationResult::Found(glyph) => Some(GlyphId(glyph.0)),
                    ttf_parser::cmap::GlyphVariationResult::UseDefault => face.glyph(*from),
                });
                if let Some(glyph) = glyph {
                    variants.entry(selector).or_default().insert(*to, glyph);
                }
            }
        }
    }
    variants
}

/// Builds a `cmap` table with subtables of formats 14 and 12.
fn character_map(glyphs: &BTreeMap<CodePoint, GlyphId>, variants: &Variants) -> Vec<u8> {
    let words = |values: &[u32]| values.iter().flat_map(|value| value.to_be_bytes()).collect::<Vec<u8>>();
    let triple = |code: &CodePoint| code.value().to_be_bytes().into_iter().skip(1);
    let (mut records, mut lists) = (Vec::new(), Vec::new());
    let lists_start = 10 + 11 * variants.len();
    for (selector, bases) in variants {
        records.extend(triple(selector).chain(words(&[0, (lists_start + lists.len()) as u32])));
        lists.extend(words(&[bases.len() as u32]));
        lists.extend(bases.iter().flat_map(|(base, glyph)| triple(base).chain(glyph.0.to_be_bytes())));
    }
    let sequences =
        [vec![0, 14], words(&[(lists_start + lists.len()) as u32, variants.len() as u32]), records, lists].concat();
    let count = glyphs.len() as u32;
    // Version and count; then platform 0 with encoding 5, and platform 3 with encoding 10.
    let mut table = words(&[2, 5, 20, (3 << 16) | 10, 20 + sequences.len() as u32]);
    table.extend(sequences);
    table.extend(words(&[12 << 16, 16 + 12 * count, 0, count]));
    table.extend(glyphs.iter().flat_map(|(code, glyph)| words(&[code.value(), code.value(), glyph.0.into()])));
    table
}

/// The font's bytes with `table` added at the end, and the directory pointing at it.
fn with_table(face: &Face, tag: [u8; 4], table: &[u8]) -> Option<Vec<u8>> {
    let mut data = face.data().as_ref().as_ref().to_vec();
    let directory = if data.starts_with(b"ttcf") { number(&data, 12 + 4 * face.index as usize, 4)? } else { 0 };
    let position =
        face.font().raw_face().table_records.into_iter().position(|record| record.tag == Tag::from_bytes(&tag))?;
    data.resize(data.len().next_multiple_of(4), 0);
    let place = [data.len() as u32, table.len() as u32].map(u32::to_be_bytes).concat();
    let record = directory + 12 + 16 * position;
    data.get_mut(record + 8..record + 16)?.copy_from_slice(&place);
    data.extend(table);
    Some(data)
}

/// The code in a name such as `u1E6C0` or `uni0870`.
pub(crate) fn code_in_name(name: &str) -> Option<CodePoint> {
    let digits = name.strip_prefix("uni").filter(|digits| digits.len() == 4).or(name.strip_prefix('u'))?;
    CodePoint::from_standard_hex(digits)
}

/// Glyphs that are named for a code which the character map lacks.
fn unencoded_glyphs(face: &Face) -> Vec<(CodePoint, GlyphId)> {
    let unencoded = |name: &str| {
        Some((code_in_name(name).filter(|code| face.glyph(*code).is_none())?, face.glyph_named(name).ok()?))
    };
    face.glyph_names().into_iter().filter_map(unencoded).collect()
}

/// Whether the font has any glyph in `range`, or in the place where a symbol font encodes that range.
pub(crate) fn has_glyphs_in(face: &Face, range: CodeRange) -> bool {
    let as_symbols = CodeRange::new(range.first.step(SYMBOL_PAGE), range.last.step(SYMBOL_PAGE));
    face.coverage().count_in(range) > 0 || (range.last.value() < 0x100 && face.coverage().count_in(as_symbols) > 0)
}
