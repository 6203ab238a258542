//! Which characters a font maps to glyphs of their own.

use ttf_parser::{PlatformId, cmap};

use crate::{
    font::basics::GlyphId,
    unicode::{CodePoint, CodeRange},
};

/// A glyph that is shared by more characters than this is a placeholder, and does not count as coverage.
const MAX_CHARACTERS_PER_GLYPH: u8 = 48;

/// The codes for which a font has a real glyph, as sorted ranges.
#[derive(Default)]
pub(crate) struct Coverage(Vec<CodeRange>);

impl Coverage {
    /// Finds which codes in `ranges` the font covers. `ranges` must be sorted and must not overlap.
    pub fn of(font: &ttf_parser::Face, ranges: impl Iterator<Item = CodeRange>) -> Self {
        let Some(table) = main_table(font) else { return Self::default() };
        let mapped: Vec<(CodePoint, GlyphId)> =
            ranges.flat_map(CodeRange::codes).filter_map(|code| Some((code, lookup(&table, code)?))).collect();
        let mut uses = vec![0_u8; font.number_of_glyphs().into()];
        for (_, glyph) in &mapped {
            uses.get_mut(usize::from(glyph.0)).into_iter().for_each(|count| *count = count.saturating_add(1));
        }
        let is_real =
            |glyph: &GlyphId| uses.get(usize::from(glyph.0)).is_some_and(|count| *count <= MAX_CHARACTERS_PER_GLYPH);
        Self(CodeRange::merged(
            mapped.iter().filter(|(_, glyph)| is_real(glyph)).map(|(code, _)| CodeRange::single(*code)),
        ))
    }

    pub fn contains(&self, code: CodePoint) -> bool {
        CodeRange::single(code).overlaps_any(&self.0)
    }

    pub fn count_in(&self, range: CodeRange) -> usize {
        let start = self.0.partition_point(|covered| covered.last < range.first);
        self.0[start..].iter().map_while(|covered| covered.overlap(range)).map(CodeRange::count).sum()
    }

    pub fn codes(&self) -> impl Iterator<Item = CodePoint> {
        self.0.iter().flat_map(|range| range.codes())
    }
}

/// The cmap subtable to use: the widest Unicode one, or else that of a symbol font.
/// Many-to-one subtables belong to last-resort fonts, and are ignored.
pub(super) fn main_table<'a>(font: &ttf_parser::Face<'a>) -> Option<cmap::Subtable<'a>> {
    let rank = |table: &cmap::Subtable| match table.format {
        cmap::Format::ManyToOneRangeMappings(_) | cmap::Format::UnicodeVariationSequences(_) => 0,
        cmap::Format::SegmentedCoverage(_) if table.is_unicode() => 4,
        _ if table.is_unicode() => 3,
        _ if table.platform_id == PlatformId::Windows && table.encoding_id == 0 => 2,
        // The oldest home-made fonts have only a Macintosh subtable.
        _ if table.platform_id == PlatformId::Macintosh && table.encoding_id == 0 => 1,
        _ => 0,
    };
    font.tables().cmap?.subtables.into_iter().filter(|table| rank(table) > 0).max_by_key(rank)
}

pub(super) fn lookup(table: &cmap::Subtable, code: CodePoint) -> Option<GlyphId> {
    table.glyph_index(code.value()).filter(|glyph| glyph.0 != 0).map(|glyph| GlyphId(glyph.0))
}
