//! The old `kern` table, without the pairs of glyphs that no text can reach. Word may refuse a font that has those.

use std::collections::BTreeSet;

use skrifa::{
    GlyphId16,
    raw::{
        ReadError, TableProvider,
        tables::gsub::{SingleSubst, SubstitutionSubtables},
    },
};

use crate::font::{basics::GlyphId, face::font_face::Face};

/// `encoded` are the glyphs of the character map. `None` if no pair is left.
pub(super) fn kern_table(face: &Face, encoded: BTreeSet<GlyphId>) -> Option<Vec<u8>> {
    let table = face.table(b"kern")?;
    let mut reachable = BTreeSet::from_iter(encoded.into_iter().map(|glyph| glyph.0));
    // A shaper reads this table only if GPOS has no kerning.
    if !face.shaper().rules().feature_tags().contains(b"kern") {
        _ = add_substitutes(face, &mut reachable);
    }
    let words = Vec::from_iter(table.as_chunks().0.iter().copied().map(u16::from_be_bytes));
    match filtered(&words, &reachable) {
        Some(words) => (words[1] > 0).then(|| words.into_iter().flat_map(u16::to_be_bytes).collect()),
        None => Some(table.into()),
    }
}

/// `None` if the table is not a plain list of pairs.
fn filtered(words: &[u16], reachable: &BTreeSet<u16>) -> Option<Vec<u16>> {
    let ([0, count], mut rest) = words.split_first_chunk()? else { return None };
    let mut result = vec![0, 0];
    for _ in 0..*count {
        let (&[0, _, coverage @ ..0x100, pair_count, ..], after) = rest.split_first_chunk::<7>()? else { return None };
        let (pairs, after) = after.split_at_checked(3 * usize::from(pair_count))?;
        let kept =
            Vec::from_iter(pairs.chunks(3).filter(|pair| pair[..2].iter().all(|glyph| reachable.contains(glyph))));
        if let Some(power) = kept.len().checked_ilog2() {
            // The lengths of a large subtable overflow, and readers expect that.
            let header = [
                0,
                14 + 6 * kept.len(),
                coverage.into(),
                kept.len(),
                6 << power,
                power as usize,
                6 * (kept.len() - (1 << power)),
            ];
            result.extend(header.map(|word| word as u16).into_iter().chain(kept.concat()));
            result[1] += 1;
        }
        rest = after;
    }
    Some(result)
}

/// Adds the glyphs that the rules of GSUB can put in the place of others.
fn add_substitutes(face: &Face, glyphs: &mut BTreeSet<u16>) -> Result<(), ReadError> {
    let mut add = |list: &[skrifa::raw::types::BigEndian<GlyphId16>]| {
        glyphs.extend(list.iter().map(|glyph| glyph.get().to_u16()))
    };
    for lookup in face.font().gsub()?.lookup_list()?.lookups().iter() {
        match lookup?.subtables()? {
            SubstitutionSubtables::Single(subtables) => {
                for subtable in subtables.iter() {
                    match subtable? {
                        SingleSubst::Format1(rules) => rules.coverage()?.iter().for_each(|glyph| {
                            add(&[GlyphId16::new(glyph.to_u16().wrapping_add_signed(rules.delta_glyph_id())).into()]);
                        }),
                        SingleSubst::Format2(rules) => add(rules.substitute_glyph_ids()),
                    }
                }
            }
            SubstitutionSubtables::Multiple(subtables) => {
                for subtable in subtables.iter() {
                    subtable?.sequences().iter().flatten().for_each(|sequence| add(sequence.substitute_glyph_ids()));
                }
            }
            SubstitutionSubtables::Alternate(subtables) => {
                for subtable in subtables.iter() {
                    subtable?.alternate_sets().iter().flatten().for_each(|set| add(set.alternate_glyph_ids()));
                }
            }
            SubstitutionSubtables::Ligature(subtables) => {
                for subtable in subtables.iter() {
                    for set in subtable?.ligature_sets().iter() {
                        set?.ligatures().iter().flatten().for_each(|ligature| add(&[ligature.ligature_glyph().into()]));
                    }
                }
            }
            _ => {}
        }
    }
    Ok(())
}
