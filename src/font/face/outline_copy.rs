//! Makes a plain TrueType copy of a font whose own outlines cannot be embedded.

use kurbo::{Line, Shape};
use skrifa::{Tag, raw::TableProvider};
use write_fonts::{FontBuilder, from_obj::ToOwnedTable};

use super::{
    font_face::Face,
    truetype::{Built, EXACT, Outline, font_of_outlines},
};
use crate::font::basics::GlyphId;

/// The tables that describe the old outlines, or vary them.
pub(super) const REPLACED: [&[u8; 4]; 9] =
    [b"CFF ", b"CFF2", b"VARC", b"VORG", b"gvar", b"cvar", b"HVAR", b"fpgm", b"prep"];

/// A font file that draws as `face` does, with the same glyph ids.
pub(crate) fn outline_copy(face: &Face) -> Built<Vec<u8>> {
    Ok(with_tables_of(face, redrawn(face)?, &REPLACED))
}

pub(super) fn outline_of(face: &Face, id: GlyphId) -> Outline {
    let path = face.art().outlines.path(id.into()).unwrap_or_default();
    Outline { path, advance: (face.advance(id) * face.units_per_em()).into() }
}

/// The outline tables for the glyphs of `face`.
fn redrawn(face: &Face) -> Built<FontBuilder<'static>> {
    let outline = |id| {
        let mut outline = outline_of(face, GlyphId(id));
        if outline.path.is_empty() && face.has_table(b"COLR") {
            // krilla drops a whole colour glyph if one of its layers has no points.
            outline.path = Line::new((0.0, 0.0), (1.0, 0.0)).to_path(0.0);
            outline.path.close_path();
        }
        outline
    };
    let (head, hhea) = (face.font().head()?.to_owned_table(), face.font().hhea()?.to_owned_table());
    font_of_outlines((0..face.glyph_count()).map(outline), head, hhea, EXACT)
}

/// Builds a font from `builder` and the other tables of `face`, except `dropped`.
pub(super) fn with_tables_of<'a>(face: &'a Face, mut builder: FontBuilder<'a>, dropped: &[&[u8; 4]]) -> Vec<u8> {
    for tag in face.font().table_directory().table_records().iter().map(|record| record.tag()) {
        let is_wanted = !builder.contains(tag) && dropped.iter().all(|other| Tag::new(other) != tag);
        if let Some(data) = face.font().table_data(tag).filter(|_| is_wanted) {
            builder.add_raw(tag, data.as_bytes());
        }
    }
    builder.build()
}
