//! Writes the objects that embed a subset of a font.

use pdf_writer::{
    Name, Rect, Str,
    types::{CidFontType, FontFlags, SystemInfo},
    writers::{CidFont, FontDescriptor, Type0Font, Widths},
};
use skrifa::{FontRef, Tag, string::StringId};
use subsetter::GlyphRemapper;

use super::{subsets::Subset, to_unicode::to_unicode};
use crate::{
    error::Result,
    font::Bounds,
    pdf::{
        embedding::{cannot_embed, font_source, needs_copy, subset},
        objects::{reference, stream, value},
    },
};

pub(super) const OBJECTS_PER_FONT: usize = 5;

/// The objects of `used`, which get the numbers from `first` on. Pages refer to the first of them.
pub(super) fn font_objects(used: &Subset, first: usize) -> Result<[Vec<u8>; OBJECTS_PER_FONT]> {
    let (face, [glyphs, descriptor, texts, program]) = (&used.face, [1, 2, 3, 4].map(|step| reference(first + step)));
    let remapper = GlyphRemapper::new_from_glyphs(&Vec::from_iter(used.ids.iter().map(|id| id.0)));
    let file = subset(face, &font_source(face, needs_copy(face))?, &remapper)?;
    let tables = FontRef::new(&file).map_err(|problem| cannot_embed(face, problem))?;
    let cff = tables.table_data(Tag::new(b"CFF "));
    let name = subset_name(used, &file);
    let name = Name(name.as_bytes());
    let with_text = used.ids.iter().filter_map(|id| used.glyphs.get(id)).filter(|glyph| !glyph.text.is_empty());
    Ok([
        value(|obj| {
            let mut font: Type0Font = obj.start();
            font.base_font(name).encoding_predefined(Name(b"Identity-H")).descendant_font(glyphs).to_unicode(texts);
        }),
        value(|obj| {
            let mut font: CidFont = obj.start();
            match cff {
                Some(_) => font.subtype(CidFontType::Type0),
                None => font.subtype(CidFontType::Type2).cid_to_gid_map_predefined(Name(b"Identity")),
            };
            font.system_info(SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 });
            write_widths(font.base_font(name).font_descriptor(descriptor).widths(), used);
        }),
        value(|obj| {
            let key = Name(if cff.is_some() { b"FontFile3" } else { b"FontFile2" });
            let mut descriptor: FontDescriptor = obj.start();
            descriptor.name(name).pair(key, program);
            write_measures(&mut descriptor, used);
        }),
        stream(to_unicode(&Vec::from_iter(with_text.map(|glyph| (glyph.cid, &*glyph.text)))).as_bytes(), |_| {})?,
        match cff {
            Some(cff) => stream(cff.as_bytes(), |dict| _ = dict.pair(Name(b"Subtype"), Name(b"CIDFontType0C")))?,
            None => stream(&file, |dict| _ = dict.pair(Name(b"Length1"), file.len() as i32))?,
        },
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
fn write_widths(mut widths: Widths, used: &Subset) {
    let advances = Vec::from_iter((0..=u16::MAX).zip(used.ids.iter().map(|id| used.face.advance(*id))));
    for run in advances.chunk_by(|a, b| a.1 == b.1) {
        widths.same(run[0].0, run[run.len() - 1].0, (run[0].1 * 1e6).round() / 1e3);
    }
}

/// Viewers use these measures to cache glyphs, and to show a selection.
fn write_measures(descriptor: &mut FontDescriptor, used: &Subset) {
    let ink = used.glyphs.keys().filter_map(|id| used.face.ink(*id)).reduce(Bounds::union);
    let ink = ink.unwrap_or(Bounds { left: 0.0, bottom: 0.0, right: 1.0, top: 1.0 }).scaled(1000.0);
    let (metrics, (weight, is_italic)) = (used.face.line_metrics(), used.face.style());
    let [ascent, descent, cap_height] = [metrics.ascent, metrics.descent, metrics.cap_height.unwrap_or(metrics.ascent)]
        .map(|units| (used.face.ems(units) * 1000.0).round());
    // A symbolic font has glyphs outside Adobe's Latin set.
    descriptor.flags(if is_italic { FontFlags::SYMBOLIC | FontFlags::ITALIC } else { FontFlags::SYMBOLIC });
    descriptor.bbox(Rect::new(ink.left.floor(), ink.bottom.floor(), ink.right.ceil(), ink.top.ceil()));
    descriptor.italic_angle(metrics.italic_angle).ascent(ascent).descent(descent).cap_height(cap_height);
    // No table has the width of the stems, so it is guessed from the weight.
    descriptor.stem_v((weight / 5).into());
}
