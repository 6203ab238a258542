//! Shapes the words of running text with kerning and font fallback, and caches them.

use std::{
    ops::Range,
    sync::{Arc, PoisonError, RwLock},
};

use icu_properties::{CodePointSetData, props::DefaultIgnorableCodePoint};
use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use super::{
    bidi::{Levels, has_right_to_left},
    mirror::{for_shaper, mirrored},
};
use crate::{
    font::{
        basics::GlyphId,
        face::Face,
        select::{FontSet, GlyphMatch},
        shape::{FeatureSetting, ShapedGlyph, ShapingOptions},
    },
    unicode::Properties,
};

/// Turns ligatures off, since they would make names harder to search for.
const TEXT_FEATURES: [FeatureSetting; 2] = [(*b"liga", 0), (*b"clig", 0)];

/// A font for running text, with a cache of its shaped words.
pub(crate) struct TextFont {
    face: Arc<Face>,
    /// Draws the characters that `face` lacks.
    fallback: Arc<FontSet>,
    space: Word,
    words: WordCache,
    /// The pieces that were set from left to right, and those set from right to left.
    directed: [WordCache; 2],
}

type WordCache = RwLock<FxHashMap<Box<str>, Arc<Word>>>;

pub(crate) struct Word {
    pub text: String,
    /// From left to right.
    pub runs: Vec<WordRun>,
    pub advance: f32,
    /// What the advance would be with no kerning.
    pub unkerned: f32,
}

/// A part of a word that is set in one font.
pub(crate) struct WordRun {
    /// The run's font, or `None` for a character that no font has.
    pub face: Option<Arc<Face>>,
    pub text: String,
    pub glyphs: Vec<TextGlyph>,
    pub advance: f32,
}

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct TextGlyph {
    pub id: GlyphId,
    pub advance: f32,
    pub x_offset: f32,
    pub y_offset: f32,
    /// The bytes of the run's text that the glyph represents.
    pub text: Range<u32>,
    /// Whether the glyph is in text that runs from right to left.
    pub is_reversed: bool,
}

impl TextGlyph {
    /// A glyph that no rule has moved, in text that runs from left to right.
    pub fn plain(id: GlyphId, advance: f32, text: Range<u32>) -> Self {
        Self { id, advance, x_offset: 0.0, y_offset: 0.0, text, is_reversed: false }
    }
}

impl Word {
    fn new(text: &str, runs: Vec<WordRun>) -> Self {
        let unkerned = runs.iter().map(WordRun::unkerned).sum();
        Self { text: text.into(), unkerned, advance: runs.iter().map(|run| run.advance).sum(), runs }
    }
}

impl WordRun {
    fn unkerned(&self) -> f32 {
        match &self.face {
            Some(face) if self.text.is_ascii() => self.glyphs.iter().map(|glyph| face.advance(glyph.id)).sum(),
            _ => self.advance,
        }
    }
}

impl TextFont {
    pub fn new(face: Arc<Face>, fallback: Arc<FontSet>) -> Self {
        let space = Word::new(" ", vec![shape_run(&fallback, Some(face.clone()), " ".into(), false)]);
        Self { face, fallback, space, words: WordCache::default(), directed: Default::default() }
    }

    pub fn space(&self) -> &Word {
        &self.space
    }

    /// Sets a word, or a label that stands alone. Its characters decide its directions.
    pub fn word(&self, text: &str) -> Arc<Word> {
        cached(&self.words, text, || {
            let built_in = Properties::default();
            if !has_right_to_left(text, &built_in) {
                return self.shape(text, false);
            }
            let runs = Levels::of_prose(text, false, &built_in).visual_runs(0..text.len());
            runs.into_iter().flat_map(|(bytes, level)| self.shape(&text[bytes], level.is_rtl())).collect()
        })
    }

    /// Sets a piece of a paragraph in the one direction that the paragraph gives it.
    pub fn directed(&self, text: &str, right_to_left: bool) -> Arc<Word> {
        cached(&self.directed[usize::from(right_to_left)], text, || self.shape(text, right_to_left))
    }

    /// Sets the hex digits of a code without kerning. The result is not cached, since there are too many codes.
    pub fn code(&self, digits: &str) -> Arc<Word> {
        let glyph = |(at, digit): (usize, char)| {
            let id = self.face.glyph(digit.into())?;
            let text = at as u32..(at + digit.len_utf8()) as u32;
            Some(TextGlyph::plain(id, self.face.advance(id), text))
        };
        let Some(glyphs) = digits.char_indices().map(glyph).collect::<Option<Vec<_>>>() else {
            return self.word(digits);
        };
        let advance = glyphs.iter().map(|glyph| glyph.advance).sum();
        let run = WordRun { face: Some(self.face.clone()), text: digits.into(), glyphs, advance };
        Arc::new(Word { text: digits.into(), runs: vec![run], advance, unkerned: advance })
    }

    /// Shapes `text` in one direction, and returns its runs from left to right.
    fn shape(&self, text: &str, right_to_left: bool) -> Vec<WordRun> {
        let mut parts: Vec<(Option<Arc<Face>>, String)> = Vec::new();
        let mut pending: Vec<&str> = text.graphemes(true).collect();
        pending.reverse();
        while let Some(grapheme) = pending.pop() {
            let previous = parts.last().and_then(|(face, _)| face.as_ref());
            let face = match right_to_left {
                true => self.face_for(&String::from_iter(grapheme.chars().map(mirrored)), previous),
                false => self.face_for(grapheme, previous),
            };
            if face.is_none() && grapheme.chars().nth(1).is_some() {
                pending.extend(grapheme.char_indices().rev().map(|(at, c)| &grapheme[at..at + c.len_utf8()]));
                continue;
            }
            match (parts.last_mut(), &face) {
                // A joiner that starts a right-to-left word must be shaped in the font of the letter after it.
                (Some((last, part)), Some(_)) if right_to_left && part == "\u{200D}" => {
                    *last = face;
                    part.push_str(grapheme);
                }
                (Some((Some(last), part)), Some(face)) if Arc::ptr_eq(last, face) => part.push_str(grapheme),
                _ => parts.push((face, grapheme.into())),
            }
        }
        if right_to_left {
            parts.reverse();
        }
        parts.into_iter().map(|(face, text)| shape_run(&self.fallback, face, text, right_to_left)).collect()
    }

    /// Finds one font that has a letter and all its marks.
    fn face_for(&self, grapheme: &str, previous: Option<&Arc<Face>>) -> Option<Arc<Face>> {
        let is_needed = |c: &char| {
            c.is_ascii() || !(c.is_whitespace() || CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(*c))
        };
        let has_all = |face: &Face| grapheme.chars().filter(is_needed).all(|c| face.glyph(c.into()).is_some());
        if let Some(face) = [Some(&self.face), previous].into_iter().flatten().find(|face| has_all(face)) {
            return Some(face.clone());
        }
        let first = grapheme.chars().next()?;
        self.fallback.search(first.into(), |found: GlyphMatch| has_all(&found.face).then_some(found.face))
    }
}

fn cached(cache: &WordCache, text: &str, shape: impl FnOnce() -> Vec<WordRun>) -> Arc<Word> {
    /// Most words of a large draft come only once.
    const MAX_WORDS: usize = 20_000;
    if let Some(word) = cache.read().unwrap_or_else(PoisonError::into_inner).get(text) {
        return word.clone();
    }
    let word = Arc::new(Word::new(text, shape()));
    let mut words = cache.write().unwrap_or_else(PoisonError::into_inner);
    if words.len() >= MAX_WORDS {
        words.clear();
    }
    words.insert(text.into(), word.clone());
    word
}

fn shape_run(fonts: &FontSet, face: Option<Arc<Face>>, text: String, right_to_left: bool) -> WordRun {
    const MISSING_WIDTH: f32 = 0.8;
    let Some(font) = &face else {
        return WordRun { face, text, glyphs: Vec::new(), advance: MISSING_WIDTH };
    };
    let (shown, right_to_left) = (for_shaper(font, &text, right_to_left), Some(right_to_left));
    let options = ShapingOptions { features: &TEXT_FEATURES, right_to_left, ..ShapingOptions::default() };
    let shaped = fonts.shape(font, &shown, options);
    let mut starts: Vec<usize> = shaped.iter().map(|glyph| glyph.cluster).collect();
    starts.sort_unstable();
    let end_of = |cluster| starts.get(starts.partition_point(|&start| start <= cluster)).copied().unwrap_or(text.len());
    let with_text = |&ShapedGlyph { id, cluster, advance, x_offset, y_offset }| TextGlyph {
        id,
        advance,
        x_offset,
        y_offset,
        text: cluster as u32..end_of(cluster) as u32,
        is_reversed: right_to_left == Some(true),
    };
    let glyphs: Vec<TextGlyph> = shaped.iter().map(with_text).collect();
    WordRun { advance: glyphs.iter().map(|glyph| glyph.advance).sum(), face, text, glyphs }
}
