//! A font in a PDF gives each glyph one text. A glyph that stands for several texts comes from several copies of the font.

use rustc_hash::FxHashMap;

use crate::font::GlyphId;

/// A placeholder glyph may stand for thousands of characters. Those beyond this number get `ActualText`.
const MAX_COPIES: usize = 16;

/// The texts of the glyphs of one font. Each glyph has its first text in copy 0, its second in copy 1, and so on.
#[derive(Default)]
pub(crate) struct GlyphTexts(pub FxHashMap<GlyphId, Vec<Box<str>>>);

impl GlyphTexts {
    pub fn add(&mut self, glyph: GlyphId, text: &str) {
        let texts = self.0.entry(glyph).or_default();
        if texts.len() < MAX_COPIES && texts.iter().all(|known| **known != *text) {
            texts.push(text.into());
        }
    }

    pub fn copy_for(&self, glyph: GlyphId, text: &str) -> usize {
        self.0.get(&glyph).and_then(|texts| texts.iter().position(|known| **known == *text)).unwrap_or(0)
    }
}
