//! Decides in which form a font is embedded. Both writers follow these rules.

use std::{fmt::Display, sync::Arc};

use skrifa::raw::ps::cff::CffFontRef;
use subsetter::GlyphRemapper;

use crate::{
    error::{Error, Result},
    font::{Face, is_bundled, outline_copy},
    frame::TextRun,
    world::SharedBytes,
};

/// The number of the part of its font that `run` is drawn from.
/// Subsetting a CFF font takes about 6 kB for each glyph, so a huge font is embedded in parts.
pub(super) fn font_part(run: &TextRun, is_cff: bool) -> u16 {
    const GLYPHS_PER_PART: u16 = 2048;
    run.glyphs.first().filter(|_| is_cff).map_or(0, |glyph| glyph.id.0 / GLYPHS_PER_PART)
}

/// Whether the subsetter would lose something that the face draws. It refuses old CFF operators, and ignores `VARC`.
pub(super) fn needs_copy(face: &Arc<Face>) -> bool {
    /// A larger CFF font is not tried first, which would double the time. Old operators come from small Type 1 fonts.
    const MAX_GLYPHS_TO_TRY: u16 = 8192;
    let is_worth_trying =
        (face.has_table(b"CFF ") || face.has_table(b"CFF2")) && face.glyph_count() <= MAX_GLYPHS_TO_TRY;
    let is_refused = || {
        let glyphs = GlyphRemapper::new_from_glyphs(&Vec::from_iter(0..face.glyph_count()));
        subset(face, &(face.data(), face.index), &glyphs).is_err()
    };
    face.has_table(b"VARC") || has_other_em(face) || (is_worth_trying && !is_bundled(face) && is_refused())
}

/// A PDF knows the em of a CFF font only by its matrix, which font editors often leave at 1000 units.
fn has_other_em(face: &Face) -> bool {
    let em = |table| {
        let font = CffFontRef::new_cff(table, 0, None).ok()?;
        let inner = font.subfont(0, &[]).ok().and_then(|subfont| Some(subfont.matrix()?.scale)).filter(|em| *em > 1);
        Some(font.matrix().map(|matrix| matrix.scale).filter(|em| *em > 1).or(inner).unwrap_or(1000))
    };
    face.table(b"CFF ").and_then(em).is_some_and(|em| em as f32 != face.units_per_em())
}

/// A font file, and the index of a face in it.
pub(super) type FontSource = (SharedBytes, u32);

/// The file to embed `face` from: its own, or a plain TrueType copy.
pub(super) fn font_source(face: &Face, is_copy: bool) -> Result<FontSource> {
    let copy = || outline_copy(face).map_err(|problem| cannot_embed(face, problem));
    Ok(if is_copy { (Arc::new(copy()?), 0) } else { (face.data(), face.index) })
}

/// A font file that has only `glyphs`, at the instance of `face`.
pub(super) fn subset(face: &Face, (data, index): &FontSource, glyphs: &GlyphRemapper) -> Result<Vec<u8>> {
    let axes = Vec::from_iter(face.variations.iter().map(|(tag, value)| (subsetter::Tag::new(tag), *value)));
    subsetter::subset_with_variations((**data).as_ref(), *index, &axes, glyphs)
        .map_err(|problem| cannot_embed(face, problem))
}

pub(super) fn cannot_embed(face: &Face, problem: impl Display) -> Error {
    Error::font(format!("{}: this font cannot be embedded ({problem}); export it again as TrueType", face.origin))
}
