//! Writes outlines as a small font for a web page.

use std::{collections::BTreeMap, io::Write};

use flate2::{Compression, write::ZlibEncoder};
use skrifa::{FontRef, string::StringId};
use write_fonts::tables::{head::Head, hhea::Hhea, os2::Os2, post::Post};

use super::{
    cmap::{VariantGlyphs, cmap_table},
    font_face::Face,
    names::name_table,
    truetype::{Built, Outline, font_of_outlines},
};
use crate::{font::basics::GlyphId, unicode::CodePoint};

/// A WOFF file with these glyphs, which have 1000 units in an em. It keeps the copyright and the licence of `sources`.
pub(crate) fn woff_of_outlines(glyphs: Vec<(CodePoint, Outline)>, sources: &[&Face]) -> Built<Vec<u8>> {
    const ASCENT: i16 = 1100;
    const DESCENT: i16 = 350;
    /// The points are rounded to whole units in any case.
    const ACCURACY: f64 = 0.7;
    /// All the names of a font must fit in 64 kB.
    const MAX_NOTICE: usize = 8000;
    let codes = BTreeMap::from_iter(glyphs.iter().zip(1..).map(|((code, _), id)| (*code, GlyphId(id))));
    let outlines = [Outline::default()].into_iter().chain(glyphs.into_iter().map(|(_, outline)| outline));
    let hhea = Hhea { ascender: ASCENT.into(), descender: (-DESCENT).into(), caret_slope_rise: 1, ..Hhea::default() };
    let mut font = font_of_outlines(outlines, Head { units_per_em: 1000, ..Head::default() }, hhea, ACCURACY)?;
    let os2 = Os2 {
        s_typo_ascender: ASCENT,
        s_typo_descender: -DESCENT,
        us_win_ascent: ASCENT.unsigned_abs(),
        us_win_descent: DESCENT.unsigned_abs(),
        ..Os2::default()
    };
    let notice = |id: StringId| {
        let texts = std::collections::BTreeSet::from_iter(sources.iter().filter_map(|face| face.name(id)));
        Some((id, format!("{:.MAX_NOTICE$}", Vec::from_iter(texts).join("\n")))).filter(|(_, text)| !text.is_empty())
    };
    let notices = [StringId::COPYRIGHT_NOTICE, StringId::LICENSE_DESCRIPTION].into_iter().filter_map(notice);
    font.add_table(&os2)?.add_table(&name_table("Chart Glyphs", notices.collect()))?;
    font.add_table(&cmap_table(&codes, &VariantGlyphs::new()))?;
    font.add_table(&Post { version: skrifa::raw::types::Version16Dot16::VERSION_3_0, ..Post::default() })?;
    pack(&font.build())
}

/// Compresses each table of a TrueType font, as WOFF 1.0 lays down.
fn pack(file: &[u8]) -> Built<Vec<u8>> {
    const HEADER: usize = 44;
    const RECORD: usize = 20;
    let font = FontRef::new(file)?;
    let records = font.table_directory().table_records();
    let (start, mut directory, mut tables) = (HEADER + RECORD * records.len(), Vec::new(), Vec::new());
    for record in records {
        let table = font.table_data(record.tag()).map(|data| data.as_bytes()).unwrap_or_default();
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(3));
        encoder.write_all(table)?;
        let packed = encoder.finish()?;
        let stored = if packed.len() < table.len() { &packed } else { table };
        let sizes = [start + tables.len(), stored.len(), table.len()].map(|size| size as u32);
        directory.extend([
            u32::from_be_bytes(record.tag().to_be_bytes()),
            sizes[0],
            sizes[1],
            sizes[2],
            record.checksum(),
        ]);
        tables.extend(stored);
        tables.resize(tables.len().next_multiple_of(4), 0);
    }
    let sizes = [start + tables.len(), records.len() << 16, file.len()].map(|size| size as u32);
    let header = [u32::from_be_bytes(*b"wOFF"), 1 << 16, sizes[0], sizes[1], sizes[2], 0, 0, 0, 0, 0, 0];
    Ok(header.into_iter().chain(directory).flat_map(u32::to_be_bytes).chain(tables).collect())
}
