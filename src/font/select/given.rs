//! A font that the user named, and how it is to be used.

use std::sync::Arc;

use super::glyph_match::{GlyphMatch, Placement};
use rustc_hash::FxHashMap;

use crate::{
    document::SourceLocation,
    font::{
        basics::{Bounds, GlyphId},
        face::Face,
    },
    unicode::{CodePoint, CodeRange},
};

/// Symbol fonts have the glyphs of the keys 20..FF at these codes.
pub(crate) const SYMBOL_KEYS: std::ops::Range<u32> = 0xF020..0xF100;

#[derive(Clone)]
pub(crate) struct GivenFont {
    pub face: Arc<Face>,
    /// The face before its glyphs were mapped.
    pub unmapped: Arc<Face>,
    /// Where the user named the font. `None` for a line of a font list, which usually names many spare fonts.
    pub named_at: Option<SourceLocation>,
    /// The codes that the font is not used for.
    pub excluded: Vec<CodeRange>,
    /// The codes that the font is used for even if they are in `excluded`.
    pub included: Vec<CodeRange>,
    /// The size and position of the glyphs in each range. If ranges overlap, the last one wins.
    pub placements: Vec<(CodeRange, Placement)>,
}

impl GivenFont {
    pub fn new(face: Arc<Face>) -> Self {
        Self {
            unmapped: face.clone(),
            face,
            named_at: None,
            excluded: Vec::new(),
            included: Vec::new(),
            placements: Vec::new(),
        }
    }

    /// The font's own codes whose glyphs now stand for some of `characters`, each with the first such character.
    /// A code that `is_character` stands for itself.
    pub fn keys(
        &self,
        characters: impl Iterator<Item = CodePoint>,
        is_character: impl Fn(CodePoint) -> bool,
    ) -> Vec<(CodePoint, CodePoint)> {
        let (mut owners, mut keys) = (FxHashMap::<_, CodePoint>::default(), Vec::new());
        for (glyph, code) in characters.filter_map(|code| Some((self.face.glyph(code)?, code))) {
            owners.entry(glyph).and_modify(|first| *first = code.min(*first)).or_insert(code);
        }
        for (key, glyph) in self.unmapped.mappings().filter(|(key, _)| !is_character(*key)) {
            let plain = SYMBOL_KEYS.contains(&key.value()).then(|| key.step(-0xF000));
            keys.extend([key].into_iter().chain(plain).filter_map(|key| Some((key, *owners.get(&glyph)?))));
        }
        keys
    }

    /// Enlarges and raises the glyphs of `codes` if most of them are very small or very low.
    /// That happens in fonts whose em leaves room for long flourishes.
    /// The steps are coarse, so that editing one glyph does not move the others.
    pub fn size_for_chart(&mut self, codes: impl Iterator<Item = CodePoint>) {
        const MIN_GLYPHS: usize = 12;
        const DEFAULT_MIDDLE: f32 = 0.3;
        let codes: Vec<CodePoint> = codes.filter(|code| self.has(*code)).collect();
        let letters = codes.iter().filter_map(|code| self.face.glyph(*code)).filter(|glyph| !self.face.is_mark(*glyph));
        let inks: Vec<Bounds> = letters.take(256).filter_map(|glyph| self.face.ink(glyph)).collect();
        let median = |measure: fn(&Bounds) -> f32| {
            let mut values: Vec<f32> = inks.iter().map(measure).collect();
            values.sort_by(f32::total_cmp);
            values.get(values.len() / 2).copied().filter(|_| values.len() >= MIN_GLYPHS)
        };
        let (Some(extent), Some(middle)) = (median(|ink| ink.width().max(ink.height())), median(|ink| ink.centre_y()))
        else {
            return;
        };
        let scale = match extent {
            ..0.36 => 2.0,
            ..0.48 => 1.5,
            _ => 1.0,
        };
        let drop = if middle < 0.08 { ((middle - DEFAULT_MIDDLE / scale) * 10.0).round() / 10.0 } else { 0.0 };
        let ranges = CodeRange::of_codes(codes);
        self.placements.extend(ranges.into_iter().map(|range| (range, Placement { scale, drop })));
    }

    fn is_for(&self, code: CodePoint) -> bool {
        let holds = |ranges: &[CodeRange]| ranges.iter().any(|range| range.contains(code));
        !holds(&self.excluded) || holds(&self.included)
    }

    /// The glyph with this name, or at a code of the font itself such as `U+E000`.
    pub fn find_glyph(&self, key: &str) -> Result<GlyphId, String> {
        let by_code = key.strip_prefix("U+").and_then(|digits| self.unmapped.glyph(CodePoint::from_hex(digits)?));
        self.face.find_glyph(key).or(by_code).map_or_else(|| self.face.glyph_named(key), Ok)
    }

    pub fn has(&self, code: CodePoint) -> bool {
        self.is_for(code) && self.face.glyph(code).is_some()
    }

    pub fn glyph_match(&self, code: CodePoint) -> Option<GlyphMatch> {
        let found = self.is_for(code).then(|| GlyphMatch::direct(&self.face, code))??;
        let placement =
            self.placements.iter().rfind(|(range, _)| range.contains(code)).map(|(_, placement)| *placement);
        Some(GlyphMatch { given: true, placement: placement.unwrap_or_default(), ..found })
    }
}
