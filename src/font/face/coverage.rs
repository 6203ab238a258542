//! Which characters a font maps to glyphs.

use crate::{
    font::basics::GlyphId,
    unicode::{CodePoint, CodeRange},
};

/// The codes for which a font has a glyph, as sorted ranges.
#[derive(Default)]
pub(crate) struct Coverage {
    ranges: Vec<CodeRange>,
    /// The glyphs that stand for so many characters that they are probably a placeholder, in order.
    placeholders: Vec<GlyphId>,
}

impl Coverage {
    /// Finds which codes in `ranges` have a `glyph`. `ranges` must be sorted and must not overlap.
    pub fn of(ranges: impl IntoIterator<Item = CodeRange>, glyph: impl Fn(CodePoint) -> Option<GlyphId>) -> Self {
        const MAX_CHARACTERS_PER_GLYPH: usize = 48;
        let mut glyphs = Vec::new();
        let listed = ranges.into_iter().flat_map(CodeRange::codes);
        let codes = listed.filter(|code| glyph(*code).map(|id| glyphs.push(id)).is_some());
        let ranges = CodeRange::of_codes(codes);
        glyphs.sort_unstable();
        let shared = glyphs.chunk_by(PartialEq::eq).filter(|uses| uses.len() > MAX_CHARACTERS_PER_GLYPH);
        Self { ranges, placeholders: shared.map(|uses| uses[0]).collect() }
    }

    /// Like [`Self::of`], without the codes whose glyph is a placeholder.
    pub fn of_real_glyphs(
        ranges: impl IntoIterator<Item = CodeRange>,
        glyph: impl Fn(CodePoint) -> Option<GlyphId>,
    ) -> Self {
        let all = Self::of(ranges, &glyph);
        if all.placeholders.is_empty() {
            return all;
        }
        Self::of(all.ranges.iter().copied(), |code| glyph(code).filter(|id| !all.is_placeholder(*id)))
    }

    pub fn is_placeholder(&self, glyph: GlyphId) -> bool {
        self.placeholders.binary_search(&glyph).is_ok()
    }

    pub fn contains(&self, code: CodePoint) -> bool {
        CodeRange::single(code).overlaps_any(&self.ranges)
    }

    pub fn count_in(&self, range: CodeRange) -> usize {
        let start = self.ranges.partition_point(|covered| covered.last < range.first);
        self.ranges[start..].iter().map_while(|covered| covered.overlap(range)).map(CodeRange::count).sum()
    }

    pub fn codes(&self) -> impl Iterator<Item = CodePoint> {
        self.ranges.iter().flat_map(|range| range.codes())
    }
}
