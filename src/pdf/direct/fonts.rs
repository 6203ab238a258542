//! Writes the objects that embed a subset of a font.

use skrifa::{FontRef, Tag, string::StringId};
use subsetter::GlyphRemapper;

use super::{subsets::Subset, to_unicode::to_unicode};
use crate::{
    error::Result,
    font::Bounds,
    pdf::{
        embedding::{cannot_embed, font_source, needs_copy, subset},
        file::stream,
    },
};

pub(super) const OBJECTS_PER_FONT: usize = 5;

/// The objects of `used`, which get the numbers from `first` on. Pages refer to the first of them.
pub(super) fn font_objects(used: &Subset, first: usize) -> Result<[Vec<u8>; OBJECTS_PER_FONT]> {
    let (face, [glyphs, descriptor, texts, program]) = (&used.face, [1, 2, 3, 4].map(|step| first + step));
    let remapper = GlyphRemapper::new_from_glyphs(&Vec::from_iter(used.ids.iter().map(|id| id.0)));
    let file = subset(face, &font_source(face, needs_copy(face))?, &remapper)?;
    let tables = FontRef::new(&file).map_err(|problem| cannot_embed(face, problem))?;
    let (subtype, key, program_stream) = match tables.table_data(Tag::new(b"CFF ")) {
        Some(cff) => ("CIDFontType0", "FontFile3", stream("/Subtype/CIDFontType0C", cff.as_bytes())?),
        None => ("CIDFontType2/CIDToGIDMap/Identity", "FontFile2", stream(&format!("/Length1 {}", file.len()), &file)?),
    };
    let name = subset_name(used, &file);
    let with_text = used.ids.iter().filter_map(|id| used.glyphs.get(id)).filter(|glyph| !glyph.text.is_empty());
    Ok([
        format!(
            "<</Type/Font/Subtype/Type0/BaseFont/{name}/Encoding/Identity-H/DescendantFonts[{glyphs} 0 R]\
             /ToUnicode {texts} 0 R>>"
        )
        .into(),
        format!(
            "<</Type/Font/Subtype/{subtype}/BaseFont/{name}/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)\
             /Supplement 0>>/FontDescriptor {descriptor} 0 R/W[{}]>>",
            widths(used)
        )
        .into(),
        format!("<</Type/FontDescriptor/FontName/{name}{}/{key} {program} 0 R>>", measures(used)).into(),
        stream("", to_unicode(&Vec::from_iter(with_text.map(|glyph| (glyph.cid, &*glyph.text)))).as_bytes())?,
        program_stream,
    ])
}

/// The font's PostScript name, after six letters that tell this subset from others of that name.
fn subset_name(used: &Subset, file: &[u8]) -> String {
    const MAX_NAME_BYTES: usize = 100;
    let mut checksum = flate2::Crc::new();
    checksum.update(file);
    let letters = (0..6).map(|place| char::from(b'A' + (checksum.sum() / 26_u32.pow(place) % 26) as u8));
    let name = used.face.name(StringId::POSTSCRIPT_NAME).unwrap_or("Unnamed".into());
    let plain = name.chars().filter(|c| c.is_ascii_alphanumeric() || "-_.".contains(*c)).take(MAX_NAME_BYTES);
    letters.chain(['+']).chain(plain).collect()
}

/// The advances in thousandths of an em, as runs of glyphs that share one.
fn widths(used: &Subset) -> String {
    let advances = Vec::from_iter(used.ids.iter().map(|id| used.face.advance(*id)).enumerate());
    let runs = advances.chunk_by(|a, b| a.1 == b.1).map(|run| {
        let (first, advance) = run[0];
        format!("{first} {} {}", first + run.len() - 1, (advance * 1e6).round() / 1e3)
    });
    Vec::from_iter(runs).join(" ")
}

/// The entries of the font descriptor. Viewers use them to cache glyphs, and to show a selection.
fn measures(used: &Subset) -> String {
    /// The font has glyphs outside Adobe's Latin set.
    const SYMBOLIC: u32 = 4;
    const ITALIC: u32 = 64;
    let ink = used.glyphs.keys().filter_map(|id| used.face.ink(*id)).reduce(Bounds::union);
    let ink = ink.unwrap_or(Bounds { left: 0.0, bottom: 0.0, right: 1.0, top: 1.0 }).scaled(1000.0);
    let [left, bottom, right, top] =
        [ink.left.floor(), ink.bottom.floor(), ink.right.ceil(), ink.top.ceil()].map(|edge| edge as i32);
    let (metrics, (weight, is_italic)) = (used.face.line_metrics(), used.face.style());
    let [ascent, descent, cap_height] = [metrics.ascent, metrics.descent, metrics.cap_height.unwrap_or(metrics.ascent)]
        .map(|units| (used.face.ems(units) * 1000.0).round() as i32);
    // No table has the width of the stems, so it is guessed from the weight.
    let (flags, stem) = (SYMBOLIC + if is_italic { ITALIC } else { 0 }, weight / 5);
    format!(
        "/Flags {flags}/FontBBox[{left} {bottom} {right} {top}]/ItalicAngle {}/Ascent {ascent}/Descent {descent}\
         /CapHeight {cap_height}/StemV {stem}",
        metrics.italic_angle
    )
}
