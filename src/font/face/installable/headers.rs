//! The tables that describe the whole font: `head`, `hhea`, `OS/2` and `post`. All say that its style is Regular.

use std::collections::{BTreeMap, BTreeSet};

use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};
use skrifa::raw::{TableProvider, tables::os2::OS2_UNICODE_RANGES, types::Fixed};
use write_fonts::{
    FontBuilder,
    from_obj::ToOwnedTable,
    tables::{
        glyf::Bbox,
        head::{Head, MacStyle},
        hhea::Hhea,
        os2::{Os2, SelectionFlags},
        post::Post,
    },
};

use super::glyphs::Glyphs;
use crate::{
    font::{
        basics::GlyphId,
        face::{font_face::Face, truetype::Built},
    },
    unicode::CodePoint,
};

pub(super) struct Headers<'a> {
    pub face: &'a Face,
    pub glyphs: &'a Glyphs,
    pub codes: &'a BTreeMap<CodePoint, GlyphId>,
    /// The glyphs of the list's characters.
    pub listed: &'a [GlyphId],
    pub is_monospaced: bool,
    pub revision: Fixed,
}

/// Whether most of ASCII has one width. If the font lacks ASCII, whether its encoded characters have at most two.
pub(super) fn looks_monospaced(widths: &BTreeMap<CodePoint, u16>) -> bool {
    let ascii = Vec::from_iter(widths.range(CodePoint::from(' ')..=CodePoint::from('~')).map(|(_, width)| width));
    if ascii.len() > 76 {
        return ascii.iter().any(|width| ascii.iter().filter(|other| *other == width).count() * 5 >= ascii.len() * 4);
    }
    let is_printed = |category: GeneralCategory| {
        !GeneralCategoryGroup::Other.contains(category)
            && ![GeneralCategory::LineSeparator, GeneralCategory::ParagraphSeparator].contains(&category)
    };
    BTreeSet::from_iter(widths.iter().filter(|(code, _)| is_printed(code.category())).map(|(_, width)| width)).len()
        <= 2
}

impl Headers<'_> {
    pub fn add_to(&self, builder: &mut FontBuilder, glyph_names: &[String]) -> Built<()> {
        let (head, hhea) = (self.head()?, self.hhea()?);
        builder.add_table(&self.os2(&head, &hhea))?.add_table(&head)?.add_table(&hhea)?;
        let mut post = Post::new_v2(glyph_names.iter().map(String::as_str));
        let old = self.face.font().post().ok().map(|old| (old.underline_position(), old.underline_thickness()));
        (post.underline_position, post.underline_thickness) = old
            .filter(|(_, thickness)| thickness.to_i16() > 0)
            .unwrap_or((self.units(-0.1).into(), self.units(0.05).into()));
        post.is_fixed_pitch = self.is_monospaced.into();
        builder.add_table(&post)?;
        Ok(())
    }

    fn units(&self, ems: f32) -> i16 {
        (ems * self.face.units_per_em()).round() as i16
    }

    fn head(&self) -> Built<Head> {
        let mut head: Head = self.face.font().head()?.to_owned_table();
        if let Some(all) = self.glyphs.bounds.iter().flatten().copied().reduce(Bbox::union) {
            (head.x_min, head.y_min, head.x_max, head.y_max) = (all.x_min, all.y_min, all.x_max, all.y_max);
        }
        Ok(Head { mac_style: MacStyle::empty(), font_revision: self.revision, index_to_loc_format: 1, ..head })
    }

    fn hhea(&self) -> Built<Hhea> {
        let (Glyphs { metrics, bounds, .. }, old) = (self.glyphs, self.face.font().hhea()?);
        // Each glyph's left side bearing, its right edge and its advance.
        let sides = metrics.iter().zip(bounds).filter_map(|(metric, bounds)| {
            let width = i32::from(bounds.as_ref()?.x_max) - i32::from(bounds.as_ref()?.x_min);
            Some((metric.side_bearing, i32::from(metric.side_bearing) + width, i32::from(metric.advance)))
        });
        let short = |value: Option<i32>| (value.unwrap_or(0).clamp(i16::MIN.into(), i16::MAX.into()) as i16).into();
        // A Mac cuts a glyph off at these heights.
        let listed = self.listed.iter().filter_map(|glyph| *bounds.get(usize::from(glyph.0))?);
        Ok(Hhea {
            ascender: listed.clone().map(|bounds| bounds.y_max).fold(old.ascender().to_i16(), i16::max).into(),
            descender: listed.map(|bounds| bounds.y_min).fold(old.descender().to_i16(), i16::min).into(),
            line_gap: old.line_gap(),
            advance_width_max: metrics.iter().map(|metric| metric.advance).max().unwrap_or(0).into(),
            min_left_side_bearing: short(sides.clone().map(|(left, ..)| left.into()).min()),
            min_right_side_bearing: short(sides.clone().map(|(_, right, advance)| advance - right).min()),
            x_max_extent: short(sides.map(|(_, right, _)| right).max()),
            caret_slope_rise: 1,
            number_of_h_metrics: metrics.len().try_into()?,
            ..Hhea::default()
        })
    }

    /// For a font that has none, such as one of drawings.
    fn new_os2(&self, hhea: &Hhea) -> Os2 {
        Os2 {
            s_typo_ascender: hhea.ascender.to_i16(),
            s_typo_descender: hhea.descender.to_i16(),
            s_typo_line_gap: hhea.line_gap.to_i16(),
            us_win_ascent: hhea.ascender.to_i16().unsigned_abs(),
            us_win_descent: hhea.descender.to_i16().unsigned_abs(),
            y_subscript_x_size: self.units(0.65),
            y_subscript_y_size: self.units(0.6),
            y_subscript_y_offset: self.units(0.075),
            y_superscript_x_size: self.units(0.65),
            y_superscript_y_size: self.units(0.6),
            y_superscript_y_offset: self.units(0.35),
            y_strikeout_size: self.units(0.05),
            y_strikeout_position: self.units(0.3),
            ..Os2::default()
        }
    }

    fn os2(&self, head: &Head, hhea: &Hhea) -> Os2 {
        const LATIN_1_CODE_PAGE: u32 = 1;
        const SYMBOL_CODE_PAGE: u32 = 1 << 31;
        let mut table = self.face.font().os2().map_or_else(|_| self.new_os2(hhea), |table| table.to_owned_table());
        table.fs_selection = table.fs_selection & SelectionFlags::USE_TYPO_METRICS | SelectionFlags::REGULAR;
        (table.us_weight_class, table.us_width_class) = (400, 5);
        table.panose_10 = panose(table.panose_10, self.is_monospaced);
        // Windows cuts a glyph off at these heights.
        table.us_win_ascent = table.us_win_ascent.max(head.y_max.max(0).unsigned_abs());
        table.us_win_descent = table.us_win_descent.max(head.y_min.min(0).unsigned_abs());
        let widths = self.glyphs.metrics.iter().map(|metric| f64::from(metric.advance)).filter(|width| *width > 0.0);
        table.x_avg_char_width = (widths.clone().sum::<f64>() / widths.count() as f64).round() as i16;
        let in_16_bits = |code: Option<&CodePoint>| code.map_or(0, |code| code.value().min(0xFFFF) as u16);
        (table.us_first_char_index, table.us_last_char_index) =
            (in_16_bits(self.codes.keys().next()), in_16_bits(self.codes.keys().last()));
        [table.ul_unicode_range_1, table.ul_unicode_range_2, table.ul_unicode_range_3, table.ul_unicode_range_4] =
            self.unicode_ranges();
        // The glyphs now have Unicode's codes, so this is no longer a symbol font.
        table.ul_code_page_range_1 =
            Some(table.ul_code_page_range_1.unwrap_or(0) & !SYMBOL_CODE_PAGE | LATIN_1_CODE_PAGE);
        table.ul_code_page_range_2.get_or_insert(0);
        // With these fields the table has version 4, in which the average width is that of all glyphs.
        let metrics = self.face.line_metrics();
        table.sx_height = Some(metrics.x_height.unwrap_or(0.0).round() as i16);
        table.s_cap_height = Some(metrics.cap_height.unwrap_or(0.0).round() as i16);
        (table.us_default_char, table.us_break_char) = (Some(0), Some(0x20));
        table.us_max_context.get_or_insert(0);
        table
    }

    /// Word picks another font for a character if the font does not claim its range.
    fn unicode_ranges(&self) -> [u32; 4] {
        const BEYOND_FFFF: (u32, u32, u8) = (0x10000, 0x10FFFF, 57);
        let (codes, mut bits) = (BTreeSet::from_iter(self.codes.keys().map(|code| code.value())), 0_u128);
        for (first, last, bit) in OS2_UNICODE_RANGES.iter().chain([&BEYOND_FFFF]) {
            bits |= u128::from(codes.range(first..=last).next().is_some()) << bit;
        }
        [0, 32, 64, 96].map(|shift| (bits >> shift) as u32)
    }
}

/// The classification of a text font of regular weight, which says whether it is monospaced.
fn panose(old: [u8; 10], is_monospaced: bool) -> [u8; 10] {
    const TEXT: u8 = 2;
    const BOOK: u8 = 5;
    const MONOSPACED: u8 = 9;
    let [family, serifs, weight, proportion, a, b, c, d, e, f] = if old[0] == TEXT { old } else { [0; 10] };
    let (family, proportion) = match proportion {
        _ if is_monospaced => (TEXT, MONOSPACED),
        MONOSPACED => (family, 0),
        _ => (family, proportion),
    };
    [family, serifs, weight.min(BOOK), proportion, a, b, c, d, e, f]
}
