//! Writes a font that can be installed beside the one that it was made from.

use std::collections::BTreeMap;

use kurbo::Affine;
use rustc_hash::FxHashSet;
use skrifa::{Tag, raw::TableProvider, string::StringId};
use write_fonts::{
    FontBuilder,
    from_obj::ToOwnedTable,
    tables::{
        os2::{Os2, SelectionFlags},
        post::Post,
    },
};

use super::{
    cmap::cmap_table,
    font_face::Face,
    names::name_table,
    outline_copy::{REPLACED, outline_of, redrawn, with_tables_of},
    remap::code_in_name,
    truetype::{Built, Outline},
};
use crate::{font::basics::GlyphId, unicode::CodePoint};

/// Tables that are wrong for a changed font: its signature, its languages, and caches for each glyph.
const OUTDATED: [&[u8; 4]; 6] = [b"DSIG", b"meta", b"hdmx", b"LTSH", b"VDMX", b"PCLT"];
/// Tables that new outlines outdate too: those of a variable font, and those with a fixed number of glyphs.
const OUTDATED_BY_OUTLINES: [&[u8; 4]; 9] =
    [b"fvar", b"avar", b"STAT", b"MVAR", b"VVAR", b"cvt ", b"vhea", b"vmtx", b"BASE"];

/// `face` under the name `family`. Each of `borrowed` is a character whose outline comes from another font.
pub(crate) fn installable_font(face: &Face, borrowed: &[(CodePoint, &Face)], family: &str) -> Built<Vec<u8>> {
    let mut glyphs = BTreeMap::from_iter(face.mappings());
    let mut added = Vec::new();
    for (code, other) in borrowed {
        let Some(Outline { path, advance }) = other.glyph(*code).map(|id| outline_of(other, id)) else { continue };
        let scale = f64::from(face.units_per_em() / other.units_per_em());
        glyphs.insert(*code, GlyphId(u16::try_from(usize::from(face.glyph_count()) + added.len())?));
        added.push(Outline { path: Affine::scale(scale) * path, advance: advance * scale });
    }
    let names = glyph_names(face, added.len(), &glyphs);
    // A CFF table has the old font's name inside it, by which systems would take one font for the other.
    let is_cff = face.has_table(b"CFF ") || face.has_table(b"CFF2");
    let is_redrawn = is_cff || !added.is_empty() || !face.variations.is_empty();
    let mut builder = if is_redrawn { redrawn(face, added)? } else { FontBuilder::new() };
    let mut post = Post::new_v2(names.iter().map(String::as_str));
    if let Ok(old) = face.font().post() {
        (post.italic_angle, post.is_fixed_pitch) = (old.italic_angle(), old.is_fixed_pitch());
        (post.underline_position, post.underline_thickness) = (old.underline_position(), old.underline_thickness());
    }
    builder.add_table(&cmap_table(&glyphs, &face.variant_glyphs()))?.add_table(&post)?;
    builder.add_table(&name_table(family, kept_names(face)))?.add_table(&windows_table(face, &glyphs)?)?;
    // A font without axes must not have the parts of these tables that vary. Their older versions lack those parts.
    for (tag, version) in [(b"GDEF", 2), (b"GSUB", 0), (b"GPOS", 0)] {
        if let Some([0, 1, 0, minor, rest @ ..]) = face.table(tag).filter(|_| is_redrawn) {
            builder.add_raw(Tag::new(tag), [&[0, 1, 0, (*minor).min(version)], rest].concat());
        }
    }
    let dropped = REPLACED.into_iter().chain(OUTDATED_BY_OUTLINES).filter(|_| is_redrawn).chain(OUTDATED);
    Ok(with_tables_of(face, builder, &Vec::from_iter(dropped)))
}

/// The copyright, the licence, the makers and the version, and the names that other tables refer to.
fn kept_names(face: &Face) -> Vec<(StringId, String)> {
    let records = face.font().name().into_iter().flat_map(|table| table.name_record());
    let ids = records.map(|record| record.name_id()).filter(|id| matches!(id.to_u16(), 0 | 5 | 7..=14 | 256..));
    let ids = std::collections::BTreeSet::from_iter(ids);
    ids.into_iter().filter_map(|id| Some((id, face.name(id)?))).collect()
}

/// A distinct name for each glyph. A name such as `uE000` is corrected, since programs take the code from it.
fn glyph_names(face: &Face, added: usize, glyphs: &BTreeMap<CodePoint, GlyphId>) -> Vec<String> {
    let codes: BTreeMap<u16, CodePoint> = glyphs.iter().rev().map(|(code, glyph)| (glyph.0, *code)).collect();
    let mut taken = FxHashSet::default();
    let name = |id: u16| {
        let is_right = |name: &&str| {
            name.len() < 64
                && name.is_ascii()
                && code_in_name(name).is_none_or(|code| glyphs.get(&code) == Some(&GlyphId(id)))
        };
        let choices = [
            face.glyph_name(GlyphId(id)).filter(is_right).map(Into::into),
            (id == 0).then(|| ".notdef".into()),
            codes.get(&id).map(|code| format!("u{code}")),
        ];
        let free = choices.into_iter().flatten().find(|name: &String| taken.insert(name.clone()));
        free.unwrap_or_else(|| format!("glyph.{id}"))
    };
    (0..=u16::MAX).take(usize::from(face.glyph_count()) + added).map(name).collect()
}

/// The OS/2 table. Word picks another font for a character if this table does not claim its range.
fn windows_table(face: &Face, glyphs: &BTreeMap<CodePoint, GlyphId>) -> Built<Os2> {
    const LATIN_1_CODE_PAGE: u32 = 1;
    const SYMBOL_CODE_PAGE: u32 = 1 << 31;
    const PICTORIAL_FAMILY: u8 = 5;
    let head = face.font().head()?;
    let mut table = face.font().os2().map_or_else(
        |_| Os2 {
            x_avg_char_width: (head.units_per_em() / 2) as i16,
            s_typo_ascender: head.y_max(),
            s_typo_descender: head.y_min(),
            us_win_ascent: head.y_max().unsigned_abs(),
            us_win_descent: head.y_min().unsigned_abs(),
            fs_selection: SelectionFlags::REGULAR,
            ..Os2::default()
        },
        |table| table.to_owned_table(),
    );
    let in_16_bits = |code: Option<&CodePoint>| code.map_or(0, |code| code.value().min(0xFFFF) as u16);
    (table.us_first_char_index, table.us_last_char_index) =
        (in_16_bits(glyphs.keys().next()), in_16_bits(glyphs.keys().last()));
    let bit = |number: u32, holds: fn(&CodePoint) -> bool| u32::from(glyphs.keys().any(holds)) << (number % 32);
    table.ul_unicode_range_1 |= bit(0, |code| code.value() < 0x80);
    table.ul_unicode_range_2 |=
        bit(57, |code| code.value() > 0xFFFF) | bit(60, |code| (0xE000..0xF900).contains(&code.value()));
    table.ul_unicode_range_3 |= bit(90, |code| code.value() >= 0xF0000);
    // The glyphs now have Unicode's codes, so this is no longer a symbol font.
    table.ul_code_page_range_1 = Some(table.ul_code_page_range_1.unwrap_or(0) & !SYMBOL_CODE_PAGE | LATIN_1_CODE_PAGE);
    table.ul_code_page_range_2.get_or_insert(0);
    if table.panose_10[0] == PICTORIAL_FAMILY {
        table.panose_10 = Default::default();
    }
    Ok(table)
}
