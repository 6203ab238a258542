//! Which characters a font maps to glyphs of their own.

use rustc_hash::FxHashMap;
use ttf_parser::{PlatformId, cmap};

use super::GlyphId;
use crate::document::{CodePoint, CodeRange};

/// A glyph that serves more characters than this depicts none of them.
const MOST_CHARACTERS_PER_GLYPH: u32 = 48;
/// A font with glyphs for more unassigned codes than this fills its gaps with placeholders.
const MOST_UNASSIGNED: usize = 800;

#[derive(Default)]
pub(super) struct Coverage(Vec<CodeRange>);

impl Coverage {
    pub fn of(font: &ttf_parser::Face) -> Self {
        let mut mapped = Vec::new();
        let mut uses: FxHashMap<GlyphId, u32> = FxHashMap::default();
        if let Some(table) = main_table(font) {
            table.codepoints(|value| {
                if let Some((code, glyph)) = CodePoint::new(value).and_then(|code| Some((code, lookup(&table, code)?)))
                {
                    *uses.entry(glyph).or_default() += 1;
                    mapped.push((code, glyph));
                }
            });
        }
        let own = mapped
            .into_iter()
            .filter(|(_, glyph)| uses[glyph] <= MOST_CHARACTERS_PER_GLYPH && glyph.0 < font.number_of_glyphs());
        Self(CodeRange::merged(own.map(|(code, _)| CodeRange::single(code))))
    }

    pub fn contains(&self, code: CodePoint) -> bool {
        self.count_in(CodeRange::single(code)) > 0
    }

    pub fn count_in(&self, range: CodeRange) -> usize {
        let start = self.0.partition_point(|covered| covered.last < range.first);
        self.0[start..].iter().map_while(|covered| covered.overlap(range)).map(CodeRange::count).sum()
    }

    pub fn codes(&self) -> impl Iterator<Item = CodePoint> {
        self.0.iter().flat_map(|range| range.codes())
    }

    /// Unifont and its like draw a box of hex digits for whatever they do not know.
    pub fn pads_with_placeholders(&self) -> bool {
        let unassigned = self.codes().filter(|code| !code.is_standard() && !code.is_private_use());
        unassigned.take(MOST_UNASSIGNED).count() == MOST_UNASSIGNED
    }
}

/// The widest Unicode table, or else the one of a symbol font. Many-to-one tables belong to
/// last-resort fonts, and are left out.
pub(super) fn main_table<'a>(font: &ttf_parser::Face<'a>) -> Option<cmap::Subtable<'a>> {
    let rank = |table: &cmap::Subtable| match table.format {
        cmap::Format::ManyToOneRangeMappings(_) | cmap::Format::UnicodeVariationSequences(_) => 0,
        cmap::Format::SegmentedCoverage(_) if table.is_unicode() => 4,
        _ if table.is_unicode() => 3,
        _ if table.platform_id == PlatformId::Windows && table.encoding_id == 0 => 2,
        // The oldest home-made fonts have nothing else.
        _ if table.platform_id == PlatformId::Macintosh && table.encoding_id == 0 => 1,
        _ => 0,
    };
    font.tables().cmap?.subtables.into_iter().filter(|table| rank(table) > 0).max_by_key(rank)
}

pub(super) fn lookup(table: &cmap::Subtable, code: CodePoint) -> Option<GlyphId> {
    table.glyph_index(code.value()).filter(|glyph| glyph.0 != 0).map(|glyph| GlyphId(glyph.0))
}
