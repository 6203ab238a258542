//! The rules that centre each mark on the letter before it.

use std::collections::{BTreeMap, BTreeSet};

use crate::font::basics::GlyphId;

/// So many letters fit in a subtable, whose offsets have 16 bits.
const LETTERS_IN_SUBTABLE: usize = 4000;

/// The GDEF and GPOS tables. `letters` have their advances, and every mark is drawn around x = `mark_centre`.
///
/// They are written as plain words, since write-fonts' GPOS would make the browser edition much larger.
pub(super) fn mark_tables(
    letters: &BTreeMap<GlyphId, u16>,
    marks: &BTreeSet<GlyphId>,
    mark_centre: i16,
) -> [(&'static [u8; 4], Vec<u8>); 2] {
    let last = letters.keys().chain(marks).map(|glyph| glyph.0).max().unwrap_or(0);
    let class = |id| if marks.contains(&GlyphId(id)) { 3 } else { 1 };
    let gdef = [1, 0, 12, 0, 0, 0, 1, 0, last + 1].into_iter().chain((0..=last).map(class)).collect();
    let (letters, marks) = (Vec::from_iter(letters), Vec::from_iter(marks));
    let subtables =
        Vec::from_iter(letters.chunks(LETTERS_IN_SUBTABLE).flat_map(|letters| {
            marks.chunks(LETTERS_IN_SUBTABLE).map(|marks| mark_to_base(letters, marks, mark_centre))
        }));
    let tag = |tag: [u8; 4]| [[tag[0], tag[1]], [tag[2], tag[3]]].map(u16::from_be_bytes);
    let count = subtables.len() as u16;
    let mut gpos = [
        &[1, 0, 10, 30, 44][..],
        // One script, whose default language has feature 0.
        &[1],
        &tag(*b"DFLT"),
        &[8, 4, 0, 0, 0xFFFF, 1, 0],
        // One feature, which has lookup 0.
        &[1],
        &tag(*b"mark"),
        &[8, 0, 1, 0],
        // One lookup of extension subtables.
        &[1, 4, 9, 0, count],
    ]
    .concat();
    gpos.extend((0..count).map(|index| 6 + 2 * count + 8 * index));
    let mut distance = 8 * usize::from(count);
    for subtable in &subtables {
        gpos.extend([1, 4, (distance >> 16) as u16, distance as u16]);
        distance += 2 * subtable.len() - 8;
    }
    gpos.extend(subtables.concat());
    [(b"GDEF", gdef), (b"GPOS", gpos)]
        .map(|(tag, words): (_, Vec<u16>)| (tag, words.into_iter().flat_map(u16::to_be_bytes).collect()))
}

fn mark_to_base(letters: &[(&GlyphId, &u16)], marks: &[&GlyphId], mark_centre: i16) -> Vec<u16> {
    let (letter_count, mark_count) = (letters.len() as u16, marks.len() as u16);
    let mark_coverage = Vec::from_iter([1, mark_count].into_iter().chain(marks.iter().map(|glyph| glyph.0)));
    let letter_coverage = Vec::from_iter([1, letter_count].into_iter().chain(letters.iter().map(|(glyph, _)| glyph.0)));
    let mut mark_array = vec![mark_count];
    mark_array.extend(marks.iter().flat_map(|_| [0, 2 + 4 * mark_count]).chain([1, mark_centre as u16, 0]));
    let mut base_array = vec![letter_count];
    base_array.extend((0..letter_count).map(|index| 2 + 2 * letter_count + 6 * index));
    base_array.extend(letters.iter().flat_map(|(_, advance)| [1, **advance / 2, 0]));
    let parts = [mark_coverage, letter_coverage, mark_array, base_array];
    let offset = |index: usize| 12 + 2 * parts[..index].iter().map(Vec::len).sum::<usize>() as u16;
    [vec![1, offset(0), offset(1), 1, offset(2), offset(3)], parts.concat()].concat()
}
