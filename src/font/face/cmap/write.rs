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
    const UNICODE_VARIATIONS: u16 = 5;
    const WINDOWS_FULL_UNICODE: u16 = 10;
    let groups = glyphs.iter().map(|(code, glyph)| SequentialMapGroup::new(code.value(), code.value(), glyph.0.into()));
    let mut records = Vec::new();
    if !variants.is_empty() {
        records.push(EncodingRecord::new(PlatformId::Unicode, UNICODE_VARIATIONS, variation_subtable(variants)));
    }
    records.push(EncodingRecord::new(
        PlatformId::Windows,
        WINDOWS_FULL_UNICODE,
        CmapSubtable::format_12(0, groups.collect()),
    ));
    let mut builder = FontBuilder::new();
    builder
        .add_table(&Cmap::new(records))
        .map_err(|error| format!("its new character map cannot be written: {error}"))?;
    for (tag, bytes) in tables {
        builder.add_raw(Tag::new(&tag), bytes);
    }
    Ok(builder.copy_missing_tables(font.clone()).build())
}

fn variation_subtable(variants: &VariantGlyphs) -> CmapSubtable {
    let selectors = variants.iter().map(|(selector, bases)| {
        let mappings = bases.iter().map(|(base, glyph)| UvsMapping::new(Uint24::new(base.value()), glyph.0));
        let list = NonDefaultUvs::new(bases.len() as u32, mappings.collect());
        VariationSelector::new(Uint24::new(selector.value()), None, Some(list))
    });
    // The header has 10 bytes, each selector has 11 and a count of 4, and each mapping has 5.
    let length = 10 + variants.values().map(|bases| 15 + 5 * bases.len()).sum::<usize>();
    CmapSubtable::format_14(length as u32, variants.len() as u32, selectors.collect())
}
