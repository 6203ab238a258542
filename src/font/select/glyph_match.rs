//! The result of looking for a character in the fonts.

use std::sync::Arc;

use crate::{
    font::{basics::GlyphId, face::Face},
    unicode::{CodePoint, Properties},
};

/// A font's own glyph for a character.
#[derive(Clone)]
pub(crate) struct GlyphMatch {
    pub face: Arc<Face>,
    pub glyph: GlyphId,
    /// The character that the font maps to this glyph, if there is one. It is the input for shaping.
    pub typed: Option<char>,
    /// Whether the user supplied the font.
    pub given: bool,
    pub placement: Placement,
}

impl GlyphMatch {
    /// The glyph that the cmap of `face` gives for `code`.
    pub fn direct(face: &Arc<Face>, code: CodePoint) -> Option<Self> {
        let (glyph, typed) = (face.glyph(code)?, code.to_char());
        Some(Self { face: face.clone(), glyph, typed, given: false, placement: Placement::default() })
    }

    pub fn is_mark(&self, code: CodePoint, properties: &Properties) -> bool {
        properties.is_mark(code, self.given).unwrap_or_else(|| self.face.is_mark(self.glyph))
    }
}

/// The user's size and position for a glyph.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Placement {
    /// The size, as a multiple of the default size.
    pub scale: f32,
    /// The distance below the default baseline, in ems of the scaled glyph.
    pub drop: f32,
}

impl Default for Placement {
    fn default() -> Self {
        Self { scale: 1.0, drop: 0.0 }
    }
}
