//! Reads one subtable of a cmap, in any format.

use skrifa::raw::tables::cmap::{Cmap2, Cmap8, CmapSubtable, SubHeader};

use crate::{
    font::basics::GlyphId,
    unicode::{CodePoint, CodeRange},
};

/// Whether [`glyph_in`] and [`listed_ranges`] can read the subtable. The others are read whole, by [`mappings`].
pub(super) fn is_searchable(table: &CmapSubtable) -> bool {
    !matches!(table, CmapSubtable::Format2(_) | CmapSubtable::Format8(_))
}

fn real_glyph(id: u32) -> Option<GlyphId> {
    u16::try_from(id).ok().filter(|id| *id != 0).map(GlyphId)
}

pub(super) fn glyph_in(table: &CmapSubtable, code: u32) -> Option<GlyphId> {
    real_glyph(table.map_codepoint(code)?.to_u32())
}

/// The sorted ranges in `within` that the subtable has segments for.
pub(super) fn listed_ranges(table: &CmapSubtable, within: CodeRange) -> Vec<CodeRange> {
    let run = |first: u32, count: usize| segments_in(within, 1, |_| Some((first, first.saturating_add(count as u32))));
    match table {
        CmapSubtable::Format0(table) => run(0, table.glyph_id_array().len()),
        CmapSubtable::Format6(table) => run(table.first_code().into(), table.glyph_id_array().len()),
        CmapSubtable::Format10(table) => run(table.start_char_code(), table.glyph_id_array().len()),
        CmapSubtable::Format4(table) => {
            let (starts, ends) = (table.start_code(), table.end_code());
            segments_in(within, ends.len(), |at| Some((starts.get(at)?.get().into(), ends.get(at)?.get().into())))
        }
        CmapSubtable::Format12(table) => segments_in(within, table.groups().len(), |at| {
            table.groups().get(at).map(|group| (group.start_char_code(), group.end_char_code()))
        }),
        CmapSubtable::Format13(table) => segments_in(within, table.groups().len(), |at| {
            table.groups().get(at).map(|group| (group.start_char_code(), group.end_char_code()))
        }),
        CmapSubtable::Format2(_) | CmapSubtable::Format8(_) | CmapSubtable::Format14(_) => Vec::new(),
    }
}

/// The parts of `count` sorted segments that lie in `within`. `segment` gives the first and last code of a segment.
fn segments_in(within: CodeRange, count: usize, segment: impl Fn(usize) -> Option<(u32, u32)>) -> Vec<CodeRange> {
    let code = |value: u32| CodePoint::new(value).unwrap_or(CodePoint::MAX);
    let segment = |index| segment(index).map(|(first, last)| CodeRange::new(code(first), code(last.max(first))));
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        if segment(middle).is_some_and(|range| range.last < within.first) { low = middle + 1 } else { high = middle }
    }
    CodeRange::merged((low..count).map_while(|index| segment(index)?.overlap(within)))
}

/// Every code of the subtable, in its own encoding, with its glyph.
pub(super) fn mappings(table: &CmapSubtable) -> Vec<(u32, GlyphId)> {
    match table {
        CmapSubtable::Format2(table) => {
            (0..=u16::MAX).filter_map(|code| Some((code.into(), two_byte_glyph(table, code)?))).collect()
        }
        CmapSubtable::Format8(table) => mixed_width_mappings(table),
        _ => {
            let codes =
                listed_ranges(table, CodeRange::ALL).into_iter().flat_map(CodeRange::codes).map(CodePoint::value);
            codes.filter_map(|code| Some((code, glyph_in(table, code)?))).collect()
        }
    }
}

/// The glyph of a code of one or two bytes in a format 2 subtable. read-fonts parses this format but does not search it.
fn two_byte_glyph(table: &Cmap2, code: u16) -> Option<GlyphId> {
    const FIRST_SUBHEADER: usize = 6 + 256 * 2;
    const RANGE_OFFSET_FIELD: usize = 6;
    let [high, low] = code.to_be_bytes();
    let key = usize::from(table.sub_header_keys().get(usize::from(if high == 0 { low } else { high }))?.get());
    // A lead byte has a subheader of its own, and all single bytes share the first.
    if (high == 0) != (key == 0) {
        return None;
    }
    let (data, start) = (table.offset_data(), FIRST_SUBHEADER + key);
    let header: &SubHeader = data.read_ref_at(start).ok()?;
    let index = u16::from(low).checked_sub(header.first_code()).filter(|index| *index < header.entry_count())?;
    let at = start + RANGE_OFFSET_FIELD + usize::from(header.id_range_offset()) + 2 * usize::from(index);
    let id = data.read_at::<u16>(at).ok().filter(|id| *id != 0)?;
    real_glyph(id.wrapping_add_signed(header.id_delta()).into())
}

/// The mappings of a format 8 subtable, whose 32-bit codes are pairs of surrogates.
fn mixed_width_mappings(table: &Cmap8) -> Vec<(u32, GlyphId)> {
    let from_pair = |code: u32| {
        let mut characters = char::decode_utf16([(code >> 16) as u16, code as u16]);
        characters.next().and_then(Result::ok).filter(|c| c.len_utf16() == 2).map_or(code, u32::from)
    };
    let pairs = table.groups().iter().flat_map(|group| {
        (group.start_char_code()..=group.end_char_code()).zip(group.start_glyph_id()..=u16::MAX.into())
    });
    pairs.take(CodeRange::ALL.count()).filter_map(|(code, id)| Some((from_pair(code), real_glyph(id)?))).collect()
}
