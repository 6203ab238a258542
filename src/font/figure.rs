//! What is drawn for one character.

use std::sync::Arc;

use icu_properties::{CodePointSetData, props::PrependedConcatenationMark};

use super::{
    face::{Face, GlyphId},
    given::Placement,
    ink::Bounds,
    library::{FontSet, GlyphMatch},
    mark,
    shape::ShapedGlyph,
};
use crate::unicode::{CodePoint, Properties};

#[derive(Clone)]
pub(crate) enum RepresentativeGlyph {
    Drawn(Cluster),
    /// A dashed box, round a visible shape or else an abbreviation.
    Boxed(Option<Cluster>),
    Missing,
}

/// Glyphs that depict one character or sequence together.
#[derive(Clone)]
pub(crate) struct Cluster {
    /// What the glyphs copy as.
    pub text: String,
    pub face: Arc<Face>,
    pub glyphs: Vec<PlacedGlyph>,
    /// The dotted circle under a mark, which may come from another font.
    pub circle: Option<(Arc<Face>, PlacedGlyph)>,
    pub advance: f32,
    pub ink: Bounds,
    pub placement: Placement,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PlacedGlyph {
    pub id: GlyphId,
    pub x: f32,
    pub y: f32,
}

impl Cluster {
    /// `None` if the glyphs draw nothing.
    pub(super) fn new(text: String, face: &Arc<Face>, glyphs: Vec<PlacedGlyph>, advance: f32) -> Option<Self> {
        let ink = glyphs
            .iter()
            .filter_map(|glyph| Some(face.ink(glyph.id)?.moved(glyph.x, glyph.y)))
            .reduce(Bounds::union)?;
        Some(Self { glyphs, ink, ..Self::blank(text, face, advance) })
    }

    pub(super) fn blank(text: String, face: &Arc<Face>, advance: f32) -> Self {
        Self {
            text,
            face: face.clone(),
            glyphs: Vec::new(),
            circle: None,
            advance,
            ink: Bounds::default(),
            placement: Placement::default(),
        }
    }

    pub(super) fn single(text: String, face: &Arc<Face>, id: GlyphId) -> Option<Self> {
        Self::new(text, face, vec![PlacedGlyph { id, x: 0.0, y: 0.0 }], face.advance(id))
    }

    pub(super) fn from_shaped(text: String, face: &Arc<Face>, shaped: &[ShapedGlyph]) -> Option<Self> {
        let (glyphs, advance) = place(shaped);
        Self::new(text, face, glyphs, advance)
    }
}

/// Each glyph at its pen position, and the whole advance.
pub(super) fn place(shaped: &[ShapedGlyph]) -> (Vec<PlacedGlyph>, f32) {
    let mut pen = 0.0;
    let mut at_pen = |glyph: &ShapedGlyph| {
        pen += glyph.advance;
        PlacedGlyph { id: glyph.id, x: pen - glyph.advance + glyph.x_offset, y: glyph.y_offset }
    };
    (shaped.iter().map(&mut at_pen).collect(), pen)
}

impl FontSet {
    pub fn figure(&self, code: CodePoint, properties: &Properties) -> RepresentativeGlyph {
        let Some(character) = code.to_char() else { return RepresentativeGlyph::Missing };
        // The glyph comes straight from the character map, so shaping cannot swap in an equivalent.
        let alone = |found: GlyphMatch| Cluster::single(character.into(), &found.face, found.glyph);
        if self.is_proof && !self.is_given(code) {
            return RepresentativeGlyph::Missing;
        }
        if properties.is_invisible(code) {
            let has_shape =
                character == '\u{1680}' || CodePointSetData::new::<PrependedConcatenationMark>().contains(character);
            let shape = (has_shape || !code.is_standard() || self.is_proof)
                .then(|| self.search_for_chart(code, alone))
                .flatten();
            return match shape {
                Some(cluster) if !has_shape && cluster.face.draws_dashed_box(cluster.glyphs[0].id) => {
                    RepresentativeGlyph::Drawn(cluster)
                }
                shape => RepresentativeGlyph::Boxed(shape),
            };
        }
        let mut is_blank = false;
        let drawn = self.search_for_chart(code, |found| {
            let placement = found.placement;
            let cluster = if found.is_mark(code, properties) {
                mark::on_circle(character, &found, properties)
            } else {
                alone(found)
            };
            is_blank |= cluster.is_none();
            Some(Cluster { placement, ..cluster? })
        });
        let is_meant_blank = || {
            let name = properties.name(code).unwrap_or_default();
            name.split([' ', '-'])
                .any(|word| ["BLANK", "SPACE", "FILLER", "NULL", "JOINER", "SELECTOR"].contains(&word))
        };
        match drawn {
            Some(cluster) => RepresentativeGlyph::Drawn(cluster),
            None if is_blank && is_meant_blank() => RepresentativeGlyph::Boxed(None),
            None => RepresentativeGlyph::Missing,
        }
    }
}
