//! Chooses among the subtables of a cmap, and looks characters up.

use std::{collections::BTreeMap, ops::Range};

use skrifa::raw::{
    FontData, FontRead,
    tables::cmap::{Cmap, CmapSubtable, EncodingRecord, PlatformId},
};

use super::{
    legacy::decode_legacy,
    subtable::{glyph_in, is_searchable, listed_ranges, mappings},
};
use crate::{
    font::basics::{GlyphId, damaged},
    unicode::{CodePoint, CodeRange},
    world::SharedBytes,
};

/// The glyph of each character, by Unicode code point. A symbol font keeps its own codes, from F000 on.
pub(crate) struct CharMap(Cell);

self_cell::self_cell!(
    struct Cell {
        owner: SharedBytes,
        #[covariant]
        dependent: Lookup,
    }
);

enum Lookup<'a> {
    /// One subtable that is searched as it is.
    Direct(CmapSubtable<'a>),
    /// A subtable in a legacy encoding or format, or two subtables that complete each other.
    Decoded(BTreeMap<CodePoint, GlyphId>),
}

impl CharMap {
    /// Reads the cmap table at `place` in `data`. An error says why no subtable can be used.
    pub fn new(data: SharedBytes, place: Range<usize>) -> Result<Self, String> {
        Cell::try_new(data, |data| choose((**data).as_ref().get(place).unwrap_or_default())).map(Self)
    }

    pub fn glyph(&self, code: CodePoint) -> Option<GlyphId> {
        match self.0.borrow_dependent() {
            Lookup::Direct(table) => glyph_in(table, code.value()),
            Lookup::Decoded(glyphs) => glyphs.get(&code).copied(),
        }
    }

    /// Sorted ranges in `within` that hold every code with a glyph, and may hold other codes.
    /// This is far cheaper than looking up each code, and quickly tells which fonts may cover a block.
    pub fn ranges(&self, within: CodeRange) -> Vec<CodeRange> {
        match self.0.borrow_dependent() {
            Lookup::Direct(table) => listed_ranges(table, within),
            Lookup::Decoded(glyphs) => {
                CodeRange::merged(glyphs.range(within.first..=within.last).map(|(code, _)| CodeRange::single(*code)))
            }
        }
    }

    /// The whole map, if it had to be decoded. Another reader of the font would then see other characters.
    pub fn decoded(&self) -> Option<&BTreeMap<CodePoint, GlyphId>> {
        match self.0.borrow_dependent() {
            Lookup::Direct(_) => None,
            Lookup::Decoded(glyphs) => Some(glyphs),
        }
    }
}

/// How much a Unicode subtable is preferred, or `None` for another kind of subtable.
fn unicode_rank(record: &EncodingRecord, table: &CmapSubtable) -> Option<(u8, bool)> {
    let is_windows = record.platform_id() == PlatformId::Windows;
    let is_unicode = matches!(record.platform_id(), PlatformId::Unicode | PlatformId::ISO)
        || (is_windows && [1, 10].contains(&record.encoding_id()));
    let width = match table {
        CmapSubtable::Format14(_) => return None,
        // Beside another subtable, a many-to-one subtable only holds last-resort glyphs.
        CmapSubtable::Format13(_) => 0,
        CmapSubtable::Format8(_) | CmapSubtable::Format10(_) | CmapSubtable::Format12(_) => 2,
        _ => 1,
    };
    is_unicode.then_some((width, is_windows))
}

/// Uses the best Unicode subtable together with any symbol subtable, or else a subtable in a legacy encoding.
fn choose(bytes: &[u8]) -> Result<Lookup<'_>, String> {
    /// A limit for damaged fonts. Real fonts have only a few subtables.
    const MAX_SUBTABLES: usize = 64;
    let cmap = Cmap::read(FontData::new(bytes)).map_err(|_| damaged("its character map cannot be read"))?;
    let records = cmap.encoding_records().iter().take(MAX_SUBTABLES);
    let tables: Vec<_> =
        records.filter_map(|record| Some((record, record.subtable(cmap.offset_data()).ok()?))).collect();
    if tables.is_empty() && cmap.num_tables() > 0 {
        return Err(damaged("its character map cannot be read"));
    }
    let mut unicode: Vec<_> =
        tables.iter().filter_map(|(record, table)| Some((unicode_rank(record, table)?, table))).collect();
    unicode.sort_by_key(|(rank, _)| std::cmp::Reverse(*rank));
    let real = unicode.iter().map(|(_, table)| *table).find(|table| !is_stub(table));
    let symbol = tables.iter().find(|(record, _)| record.is_symbol()).map(|(_, table)| table);
    if real.is_none()
        && symbol.is_none()
        && let Some(legacy) = decode_legacy(&tables)
    {
        return legacy.map(Lookup::Decoded);
    }
    let layers: Vec<&CmapSubtable> =
        symbol.into_iter().chain(real.or(unicode.first().map(|(_, table)| *table))).collect();
    let is_first_choice = real.is_none_or(|real| unicode.first().is_some_and(|(_, first)| std::ptr::eq(*first, real)));
    Ok(match layers[..] {
        [only] if is_searchable(only) && is_first_choice => Lookup::Direct(only.clone()),
        _ => {
            let pairs = layers.into_iter().flat_map(mappings);
            Lookup::Decoded(pairs.filter_map(|(code, glyph)| Some((CodePoint::new(code)?, glyph))).collect())
        }
    })
}

/// Whether a subtable maps nothing but controls and spaces. Some font editors write such a subtable beside the real one.
fn is_stub(table: &CmapSubtable) -> bool {
    let is_drawn = |code: &u32| *code > 0x20 && ![0xA0, 0xFFFF].contains(code);
    if !is_searchable(table) {
        return !mappings(table).iter().any(|(code, _)| is_drawn(code));
    }
    // Most fonts are told by one lookup.
    glyph_in(table, 'A'.into()).is_none() && {
        let codes = listed_ranges(table, CodeRange::ALL).into_iter().flat_map(CodeRange::codes);
        codes.map(CodePoint::value).filter(is_drawn).all(|code| glyph_in(table, code).is_none())
    }
}
