//! Writes a font again with another character map.

use std::collections::BTreeMap;

use skrifa::{FontRef, Tag, raw::types::Uint24};
use write_fonts::{
    FontBuilder,
    tables::cmap::{
        Cmap, CmapSubtable, EncodingRecord, NonDefaultUvs, PlatformId, SequentialMapGroup, UvsMapping,
        VariationSelector,
    },
};

use crate::{font::basics::GlyphId, unicode::CodePoint};

/// The glyphs of variation sequences, by selector and then by base character.
pub(crate) type VariantGlyphs = BTreeMap<CodePoint, BTreeMap<CodePoint, GlyphId>>;

/// A font file with the tables of `font`, whose cmap has `glyphs` and `variants`. `tables` replace others.
pub(crate) fn with_cmap(
    font: &FontRef,
    glyphs: &BTreeMap<CodePoint, GlyphId>,
    variants: &VariantGlyphs,
    tables: Vec<([u8; 4], Vec<u8>)>,
) -> Result<Vec<u8>, String> {
    let mut builder = FontBuilder::new();
    let cmap = cmap_table(glyphs, variants);
    builder.add_table(&cmap).map_err(|error| format!("its new character map cannot be written: {error}"))?;
    for (tag, bytes) in tables {
        builder.add_raw(Tag::new(&tag), bytes);
    }
    Ok(builder.copy_missing_tables(font.clone()).build())
}

pub(crate) fn cmap_table(glyphs: &BTreeMap<CodePoint, GlyphId>, variants: &VariantGlyphs) -> Cmap {
    const UNICODE_VARIATIONS: u16 = 5;
    const WINDOWS_BASIC_PLANE: u16 = 1;
    const WINDOWS_FULL_UNICODE: u16 = 10;
    // Each run is a first code, a last code, and the first of their glyphs.
    let mut runs: Vec<(u32, u32, u32)> = Vec::new();
    for (code, glyph) in glyphs.iter().map(|(code, glyph)| (code.value(), u32::from(glyph.0))) {
        match runs.last_mut() {
            Some((first, last, start)) if *last + 1 == code && *start + (code - *first) == glyph => *last = code,
            _ => runs.push((code, code, glyph)),
        }
    }
    let mut records = Vec::new();
    if variants.values().any(|bases| !bases.is_empty()) {
        records.push(EncodingRecord::new(PlatformId::Unicode, UNICODE_VARIATIONS, variation_subtable(variants)));
    }
    let groups = runs.iter().map(|(first, last, start)| SequentialMapGroup::new(*first, *last, *start));
    records.extend([
        EncodingRecord::new(PlatformId::Windows, WINDOWS_BASIC_PLANE, basic_plane_subtable(&runs)),
        EncodingRecord::new(PlatformId::Windows, WINDOWS_FULL_UNICODE, CmapSubtable::format_12(0, groups.collect())),
    ]);
    Cmap::new(records)
}

/// Windows installs no font without this subtable. It holds what fits in 64 kB; programs read the full one.
fn basic_plane_subtable(runs: &[(u32, u32, u32)]) -> CmapSubtable {
    const MAX_SEGMENTS: usize = 8000;
    const END: (u32, u32, u32) = (0xFFFF, 0xFFFF, 0);
    let inside = runs.iter().filter(|(first, ..)| *first < END.0).take(MAX_SEGMENTS);
    let segments =
        Vec::from_iter(inside.map(|(first, last, start)| (*first, (*last).min(END.0 - 1), *start)).chain([END]));
    let (starts, ends) = segments.iter().map(|(first, last, _)| (*first as u16, *last as u16)).unzip();
    let deltas = segments.iter().map(|(first, _, start)| start.wrapping_sub(*first) as i16).collect();
    CmapSubtable::format_4(0, ends, starts, deltas, vec![0; segments.len()], Vec::new())
}

fn variation_subtable(variants: &VariantGlyphs) -> CmapSubtable {
    let variants = BTreeMap::from_iter(variants.iter().filter(|(_, bases)| !bases.is_empty()));
    let selectors = variants.iter().map(|(selector, bases)| {
        let mappings = bases.iter().map(|(base, glyph)| UvsMapping::new(Uint24::new(base.value()), glyph.0));
        let list = NonDefaultUvs::new(bases.len() as u32, mappings.collect());
        VariationSelector::new(Uint24::new(selector.value()), None, Some(list))
    });
    // The header has 10 bytes, each selector has 11 and a count of 4, and each mapping has 5.
    let length = 10 + variants.values().map(|bases| 15 + 5 * bases.len()).sum::<usize>();
    CmapSubtable::format_14(length as u32, variants.len() as u32, selectors.collect())
}
