//! Glyphs that are placed together, and depict one character or sequence.

use std::sync::Arc;

use crate::font::{
    basics::{Bounds, GlyphId},
    face::Face,
    select::Placement,
    shape::ShapedGlyph,
};

/// Glyphs that depict one character or sequence together.
#[derive(Clone)]
pub(crate) struct Cluster {
    /// The text that a reader gets by copying the glyphs.
    pub text: String,
    pub face: Arc<Face>,
    pub glyphs: Vec<PlacedGlyph>,
    /// The dotted circle under a mark, which may come from another font.
    pub circle: Option<(Arc<Face>, PlacedGlyph)>,
    pub advance: f32,
    pub ink: Bounds,
    pub placement: Placement,
    /// Whether the glyphs were set from right to left.
    pub is_reversed: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PlacedGlyph {
    pub id: GlyphId,
    pub x: f32,
    pub y: f32,
}

impl Cluster {
    /// Makes a cluster of `glyphs`, or `None` if they draw nothing.
    pub fn new(text: String, face: &Arc<Face>, glyphs: Vec<PlacedGlyph>, advance: f32) -> Option<Self> {
        let inks = glyphs.iter().filter_map(|glyph| Some(face.ink(glyph.id)?.moved(glyph.x, glyph.y)));
        Some(Self { ink: inks.reduce(Bounds::union)?, glyphs, ..Self::blank(text, face, advance) })
    }

    pub fn blank(text: String, face: &Arc<Face>, advance: f32) -> Self {
        let (glyphs, circle, ink, placement, is_reversed) = Default::default();
        Self { text, face: face.clone(), glyphs, circle, advance, ink, placement, is_reversed }
    }

    pub fn single(text: String, face: &Arc<Face>, id: GlyphId) -> Option<Self> {
        Self::new(text, face, vec![PlacedGlyph { id, x: 0.0, y: 0.0 }], face.advance(id))
    }

    pub fn from_shaped(text: String, face: &Arc<Face>, shaped: &[ShapedGlyph]) -> Option<Self> {
        let (glyphs, advance) = place_glyphs(shaped);
        Self::new(text, face, glyphs, advance)
    }
}

/// Places each glyph at its pen position. Also returns the total advance.
pub(crate) fn place_glyphs(shaped: &[ShapedGlyph]) -> (Vec<PlacedGlyph>, f32) {
    let mut pen = 0.0;
    let mut at_pen = |glyph: &ShapedGlyph| {
        pen += glyph.advance;
        PlacedGlyph { id: glyph.id, x: pen - glyph.advance + glyph.x_offset, y: glyph.y_offset }
    };
    (shaped.iter().map(&mut at_pen).collect(), pen)
}
