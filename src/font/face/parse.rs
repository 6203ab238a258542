//! Parses the tables of a font, or says what kind of file it is instead.

use skrifa::{
    FontRef, MetadataProvider, Tag,
    raw::{TableProvider, tables::hmtx::Hmtx},
};

use super::art::GlyphArt;
use crate::font::basics::damaged;

/// The tables of one face, at one instance if it is variable.
pub(super) struct Tables<'a> {
    pub font: FontRef<'a>,
    pub art: GlyphArt<'a>,
    pub widths: Hmtx<'a>,
    pub units_per_em: f32,
    pub glyph_count: u16,
}

/// Kinds of font file that are not read, each with its first bytes.
const OTHER_FORMATS: [(&[u8], &str); 5] = [
    (b"%!", "a PostScript Type 1 font"),
    (b"\x80\x01", "a PostScript Type 1 font"),
    (b"\0\0\x01\0", "a Mac suitcase font (.dfont)"),
    (b"STARTFONT", "a bitmap font (BDF)"),
    (b"\x01fcp", "a bitmap font (PCF)"),
];

pub(super) fn parse_tables<'a>(
    bytes: &'a [u8],
    index: u32,
    variations: &[([u8; 4], f32)],
) -> Result<Tables<'a>, String> {
    if let Some((_, format)) = OTHER_FORMATS.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(format!("this is {format}; give the .ttf or .otf file instead"));
    }
    if ![b"\0\x01\0\0", b"OTTO", b"true", b"ttcf"].iter().any(|start| bytes.starts_with(*start)) {
        return Err(
            "this is not a font; give a .ttf, .otf, .ttc, .woff or .woff2 file, or a folder of SVG drawings".into()
        );
    }
    let font = FontRef::from_index(bytes, index).map_err(damaged)?;
    // The parser ignores a table that is cut short, and every glyph would then seem to be missing.
    for record in font.table_directory().table_records() {
        if u64::from(record.offset()) + u64::from(record.length()) > bytes.len() as u64 {
            return Err(damaged(format_args!("the file ends inside its `{}` table", record.tag())));
        }
    }
    let has =
        |tags: &[&[u8; 4]]| tags.iter().any(|tag| font.table_data(Tag::new(tag)).is_some_and(|data| !data.is_empty()));
    let units_per_em = font.head().map_or(0, |head| head.units_per_em());
    let location = font.axes().location(variations.iter().map(|(tag, value)| (Tag::new(tag), *value)));
    let art = GlyphArt::new(&font, location, units_per_em.into());
    let is_printable = has(&[b"glyf", b"CFF ", b"CFF2", b"SVG ", b"CBDT", b"sbix"]);
    if !is_printable && has(&[b"EBDT", b"bdat"]) {
        return Err("this font has only screen bitmaps, which cannot be printed; give a font with outlines".into());
    } else if !is_printable && has(&[b"hvgl"]) {
        return Err(
            "this font has Apple's `hvgl` outlines, which are not supported; give a TrueType or CFF font".into()
        );
    }
    let glyph_count = font.maxp().map_or(0, |maxp| maxp.num_glyphs());
    if units_per_em == 0 || glyph_count == 0 {
        return Err(damaged("its header cannot be read"));
    } else if !art.is_usable() {
        return Err(damaged("it has no outlines or colour bitmaps that can be read"));
    }
    let widths = font.hmtx().map_err(|_| damaged("its glyph widths cannot be read"))?;
    Ok(Tables { font, widths, art, units_per_em: units_per_em.into(), glyph_count })
}
