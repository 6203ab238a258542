//! The representative glyph: what a chart draws for one character.

use std::sync::Arc;

use icu_properties::{CodePointSetData, props::PrependedConcatenationMark};

use super::{cluster::Cluster, mark, outline_shapes::draws_dashed_box};
use crate::{
    font::{
        face::Face,
        select::{FontSet, GlyphMatch},
    },
    unicode::{CodePoint, Properties},
};

#[derive(Clone)]
pub(crate) enum RepresentativeGlyph {
    Drawn(Cluster),
    /// A dashed box around the character's visible shape. If it has none, the box holds an abbreviation.
    Boxed(Option<Cluster>),
    /// No font has the glyph, so a question mark is drawn.
    Missing,
    /// A font set without fallback lacks the glyph, or has an empty one. Nothing is drawn.
    Absent,
}

impl RepresentativeGlyph {
    /// A value that changes when the glyph's appearance or position does. `None` for a boxed or missing glyph.
    pub fn fingerprint(self) -> Option<impl PartialEq> {
        let Self::Drawn(cluster) = self else { return None };
        let glyphs: Vec<_> =
            cluster.glyphs.iter().map(|glyph| (cluster.face.art().hash(glyph.id), glyph.x, glyph.y)).collect();
        Some((glyphs, cluster.advance, cluster.ink, cluster.placement))
    }
}

pub(crate) fn representative_glyph(fonts: &FontSet, code: CodePoint, properties: &Properties) -> RepresentativeGlyph {
    // Our question mark counts as a fallback.
    let lacking = if fonts.has_fallback() { RepresentativeGlyph::Missing } else { RepresentativeGlyph::Absent };
    let Some(character) = code.to_char() else { return lacking };
    if properties.is_invisible(code) {
        return invisible_glyph(fonts, character);
    }
    let mut is_blank = false;
    let drawn = fonts.search(code, |found| {
        let placement = found.placement;
        let cluster = if found.is_mark(code, properties) {
            mark::on_circle(character, &found, fonts, properties)
        } else {
            // The glyph comes straight from the character map, so shaping cannot replace it with an equivalent.
            Cluster::single(character.into(), &found.face, found.glyph)
        };
        is_blank |= cluster.is_none();
        Some(Cluster { placement, ..cluster? })
    });

    match drawn {
        Some(cluster) => RepresentativeGlyph::Drawn(cluster),
        None if is_blank && is_meant_blank(code, properties) => RepresentativeGlyph::Boxed(None),
        None => lacking,
    }
}

/// Whether a font is right to have an empty glyph for `code`.
pub(crate) fn is_meant_blank(code: CodePoint, properties: &Properties) -> bool {
    const WORDS: [&str; 6] = ["BLANK", "SPACE", "FILLER", "NULL", "JOINER", "SELECTOR"];
    properties.is_invisible(code)
        || properties.name(code).unwrap_or_default().split([' ', '-']).any(|word| WORDS.contains(&word))
}

/// The dashed box of a character that has no glyph in running text.
fn invisible_glyph(fonts: &FontSet, character: char) -> RepresentativeGlyph {
    let to_cluster = |found: GlyphMatch| Cluster::single(character.into(), &found.face, found.glyph);
    let code = CodePoint::from(character);
    // Our dashed box counts as a fallback. A font set without fallback shows only what its own fonts have.
    let shows_own_glyphs = !fonts.has_fallback();
    if shows_own_glyphs && !fonts.is_given(code) {
        return RepresentativeGlyph::Absent;
    }
    let has_shape =
        character == '\u{1680}' || CodePointSetData::new::<PrependedConcatenationMark>().contains(character);
    match (has_shape || !code.is_encoded() || shows_own_glyphs).then(|| fonts.search(code, to_cluster)).flatten() {
        Some(cluster) if !has_shape && draws_dashed_box(&cluster.face, cluster.glyphs[0].id) => {
            RepresentativeGlyph::Drawn(cluster)
        }
        shape => RepresentativeGlyph::Boxed(shape),
    }
}

/// The glyph of a character in the font of one source. There is no fallback, since another font would show the form of
/// another source.
pub(crate) fn source_glyph(
    face: &Arc<Face>,
    code: CodePoint,
    fonts: &FontSet,
    properties: &Properties,
) -> RepresentativeGlyph {
    let cluster = || match (code.to_char()?, GlyphMatch::direct(face, code)?) {
        (mark, found) if found.is_mark(code, properties) => mark::on_circle(mark, &found, fonts, properties),
        (character, found) => Cluster::single(character.into(), face, found.glyph),
    };
    cluster().map_or(RepresentativeGlyph::Missing, RepresentativeGlyph::Drawn)
}

/// Likewise, the glyph of a sequence in the font of its collection.
pub(crate) fn registered_glyph(face: &Arc<Face>, base: CodePoint, selector: CodePoint) -> RepresentativeGlyph {
    let Some((base, selector)) = base.to_char().zip(selector.to_char()) else { return RepresentativeGlyph::Missing };
    let cluster =
        face.variant_glyph(base, selector).and_then(|id| Cluster::single(format!("{base}{selector}"), face, id));
    cluster.map_or(RepresentativeGlyph::Missing, RepresentativeGlyph::Drawn)
}

/// What a page needs and no font has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub(crate) enum MissingGlyph {
    Character(CodePoint),
    /// A variation sequence or an alternate glyph of this character.
    Variant(CodePoint),
    /// A sequence that starts with this character, and that no single font has.
    Sequence(CodePoint),
}
