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
    unicode::{CodePoint, CodeRange, Properties},
};

/// The region of the Noto CJK face that serves a source's property, or a collection of the IVD.
const NOTO_REGIONS: [(&str, &str); 6] = [
    ("kIRG_GSource", "SC"),
    ("kIRG_HSource", "HK"),
    ("kIRG_TSource", "TC"),
    ("kIRG_JSource", "JP"),
    ("kIRG_KSource", "KR"),
    ("Adobe-Japan1", "JP"),
];

pub(crate) struct FontSet {
    /// The fonts that the user named. They are searched first, in order.
    pub given: Vec<GivenFont>,
    /// Supplies what the given fonts lack. A proof has no fallback.
    fallback: Option<Arc<FontLibrary>>,
    /// The fonts that the user gave for sources and collections, each with the name that the user typed.
    pub sources: Vec<(String, Arc<Face>)>,
    noto_faces: [OnceLock<Option<Arc<Face>>>; NOTO_REGIONS.len()],
    stand_ins: StandInFonts,
}

impl FontSet {
    pub fn new(given: Vec<GivenFont>, fallback: Option<Arc<FontLibrary>>) -> Self {
        Self {
            given,
            fallback,
            sources: Vec::new(),
            noto_faces: Default::default(),
            stand_ins: StandInFonts::default(),
        }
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

    /// The first glyph for `code` that `accept` takes: from the user's fonts, the bundled, the installed and the spare ones.
    pub fn search<T>(&self, code: CodePoint, mut accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        self.search_supplied(code, &mut accept).or_else(|| self.fallback.as_ref()?.search_others(code, accept))
    }

    /// Like [`Self::search`], without the installed and the spare fonts.
    pub fn search_supplied<T>(&self, code: CodePoint, mut accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        self.search_own(code, &mut accept).or_else(|| self.fallback.as_ref()?.search_bundled(code, accept))
    }

    /// The glyph that the user's fonts and font folders have for `code`.
    pub fn search_given(&self, code: CodePoint) -> Option<GlyphMatch> {
        self.search_own(code, Some)
    }

    fn search_own<T>(&self, code: CodePoint, mut accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        let in_given = self.given.iter().filter_map(|font| font.glyph_match(code)).find_map(&mut accept);
        // A given font that is also in a font folder must not draw at the codes that a mapping or `/X` took from it.
        let excludes = |font: &GivenFont| font.excluded.iter().any(|own| *own != CodeRange::ALL && own.contains(code));
        let is_named = |found: &GlyphMatch| {
            let is_same =
                |font: &GivenFont| font.face.origin == found.face.origin && font.face.index == found.face.index;
            self.given.iter().any(|font| (font.named_at.is_some() || excludes(font)) && is_same(font))
        };
        in_given.or_else(|| {
            self.fallback.as_ref()?.search_folders(code, |found| accept(Some(found).filter(|found| !is_named(found))?))
        })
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

    /// The user's font for the source or collection with this name.
    pub fn source_font(&self, name: &str) -> Option<&Arc<Face>> {
        self.sources.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, face)| face)
    }

    /// The installed Noto face that follows the conventions of a source's property, or of a collection.
    pub fn regional_font(&self, name: &str) -> Option<&Arc<Face>> {
        let index = NOTO_REGIONS.iter().position(|(own, _)| *own == name)?;
        let families = ["Serif CJK", "Sans CJK", "Serif", "Sans"].into_iter();
        let mut families = families.map(|style| format!("Noto {style} {}", NOTO_REGIONS[index].1));
        let find = |family: String| self.fallback.as_ref()?.find_installed(FontQuery::regular(Path::new(&family)));
        self.noto_faces[index].get_or_init(|| families.find_map(find)).as_ref()
    }

    /// The font's own glyph for `code`, with no circle or box.
    pub fn plain_glyph(&self, code: CodePoint) -> Option<(Arc<Face>, GlyphId)> {
        self.search(code, |found| Some((found.face, found.glyph)))
    }
}
