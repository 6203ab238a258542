//! The fonts of a chart, and the choice of one for each character.

use std::{
    path::Path,
    sync::{Arc, OnceLock},
};

use super::{given::GivenFont, glyph_match::GlyphMatch, library::FontLibrary, query::FontQuery};
use crate::{
    font::{
        basics::GlyphId,
        face::Face,
        shape::{ShapedGlyph, ShapingOptions},
        stand_in::StandInFonts,
    },
    unicode::{CodePoint, CodeRange, IDEOGRAPH_SOURCES, Properties},
};

/// For each source of ideographs, the region of the Noto CJK face that follows its conventions.
const NOTO_REGIONS: [(&str, &str); 5] = [("G", "SC"), ("H", "HK"), ("T", "TC"), ("J", "JP"), ("K", "KR")];

pub(crate) struct FontSet {
    /// The fonts that the user named. They are searched first, in order.
    pub given: Vec<GivenFont>,
    /// Supplies what the given fonts lack. A proof has no fallback.
    fallback: Option<Arc<FontLibrary>>,
    /// The font of each source of ideographs.
    sources: [OnceLock<Option<Arc<Face>>>; IDEOGRAPH_SOURCES.len()],
    stand_ins: StandInFonts,
}

impl FontSet {
    pub fn new(given: Vec<GivenFont>, fallback: Option<Arc<FontLibrary>>) -> Self {
        Self { given, fallback, sources: Default::default(), stand_ins: StandInFonts::default() }
    }

    /// This set, which from now on shapes by `properties`.
    pub fn shaping_by(self, properties: Arc<Properties>) -> Self {
        Self { stand_ins: StandInFonts::new(properties), ..self }
    }

    /// Shapes `text` in `face`. Proposed characters behave as their properties say.
    pub fn shape(&self, face: &Arc<Face>, text: &str, options: ShapingOptions) -> Vec<ShapedGlyph> {
        // A font of a folder counts as the user's too. That matters only where a draft reuses an encoded code.
        let mut reused = text.chars().map(CodePoint::from).filter(|code| self.stand_ins.is_reused(*code));
        let is_own = |found: GlyphMatch| (found.given && Arc::ptr_eq(&found.face, face)).then_some(());
        self.stand_ins.shape(face, reused.any(|code| self.search_supplied(code, is_own).is_some()), text, options)
    }

    /// Whether `text` has a character that the shaper knows only through a stand-in.
    pub fn needs_stand_ins(&self, text: &str) -> bool {
        text.chars().map(CodePoint::from).any(|code| self.stand_ins.is_unknown(code, self.is_given(code)))
    }

    pub fn has_fallback(&self) -> bool {
        self.fallback.is_some()
    }

    /// The first glyph for `code` that `accept` takes: from the user's fonts, the bundled ones, then the installed ones.
    pub fn search<T>(&self, code: CodePoint, mut accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        self.search_supplied(code, &mut accept).or_else(|| self.fallback.as_ref()?.search_installed(code, accept))
    }

    /// Like [`Self::search`], without the installed fonts.
    pub fn search_supplied<T>(&self, code: CodePoint, mut accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        let in_given = self.given.iter().filter_map(|font| font.glyph_match(code)).find_map(&mut accept);
        in_given.or_else(|| self.fallback.as_ref()?.search_supplied(code, accept))
    }

    /// Whether one of the given fonts has a glyph for `code`.
    pub fn is_given(&self, code: CodePoint) -> bool {
        self.given.iter().any(|font| font.has(code))
    }

    /// For how many codes of `range` the user's fonts have a glyph, and for how many any font does.
    pub fn count_covered(&self, range: CodeRange) -> (usize, usize) {
        let matches = range.codes().filter_map(|code| self.search(code, |found| Some(found.given)));
        matches.fold((0, 0), |(given, all), is_given| (given + usize::from(is_given), all + 1))
    }

    /// The font of the source at this index in `IDEOGRAPH_SOURCES`: the user's font, or else an installed Noto face.
    pub fn source_font(&self, source: usize) -> Option<&Arc<Face>> {
        let noto = || {
            let (_, region) = NOTO_REGIONS.iter().find(|(name, _)| *name == IDEOGRAPH_SOURCES[source].0)?;
            let families = ["Serif CJK", "Sans CJK", "Serif", "Sans"].map(|style| format!("Noto {style} {region}"));
            families
                .iter()
                .find_map(|family| self.fallback.as_ref()?.find_installed(FontQuery::regular(Path::new(family))))
        };
        self.sources[source].get_or_init(noto).as_ref()
    }

    pub fn set_source_font(&mut self, source: usize, face: Arc<Face>) {
        self.sources[source] = Some(face).into();
    }

    /// The font's own glyph for `code`, with no circle or box.
    pub fn plain_glyph(&self, code: CodePoint) -> Option<(Arc<Face>, GlyphId)> {
        self.search(code, |found| Some((found.face, found.glyph)))
    }
}
