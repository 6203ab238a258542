//! Shapes the words of running text with kerning and font fallback, and caches them.

use std::{
    ops::Range,
    sync::{Arc, PoisonError, RwLock},
};

use icu_properties::{
    CodePointMapData, CodePointSetData,
    props::{BidiClass, DefaultIgnorableCodePoint, GeneralCategoryGroup},
};
use rustc_hash::FxHashMap;

use crate::{
    font::{
        basics::GlyphId,
        face::Face,
        select::{FontSet, GlyphMatch},
        shape::{FeatureSetting, ShapingOptions},
    },
    unicode::CodePoint,
};

/// Turns ligatures off, since they would make names harder to search for.
const TEXT_FEATURES: [FeatureSetting; 2] = [(*b"liga", 0), (*b"clig", 0)];

/// A font for running text, with a cache of its shaped words.
pub(crate) struct TextFont {
    face: Arc<Face>,
    /// Draws the characters that `face` lacks.
    fallback: Arc<FontSet>,
    space: Word,
    words: RwLock<FxHashMap<Box<str>, Arc<Word>>>,
}

pub(crate) struct Word {
    pub text: String,
    pub runs: Vec<WordRun>,
    pub advance: f32,
    /// What the advance would be with no kerning.
    pub unkerned: f32,
    pub right_to_left: bool,
}

/// A part of a word that is set in one font.
pub(crate) struct WordRun {
    /// The run's font, or `None` for a character that no font has.
    pub face: Option<Arc<Face>>,
    pub text: String,
    pub glyphs: Vec<TextGlyph>,
    pub advance: f32,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct TextGlyph {
    pub id: GlyphId,
    pub advance: f32,
    pub x_offset: f32,
    pub y_offset: f32,
    /// The bytes of the run's text that the glyph represents.
    pub text: Range<u32>,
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
        let run = shape_run(Some(face.clone()), " ".into());
        let space = Word {
            text: " ".into(),
            advance: run.advance,
            unkerned: run.advance,
            runs: vec![run],
            right_to_left: false,
        };
        Self { face, fallback, space, words: RwLock::default() }
    }

    pub fn space(&self) -> &Word {
        &self.space
    }

    pub fn word(&self, text: &str) -> Arc<Word> {
        if let Some(word) = self.words.read().unwrap_or_else(PoisonError::into_inner).get(text) {
            return word.clone();
        }
        let word = Arc::new(self.shape(text));
        self.words.write().unwrap_or_else(PoisonError::into_inner).insert(text.into(), word.clone());
        word
    }

    /// Sets the hex digits of a code without kerning. The result is not cached, since there are too many codes.
    pub fn code(&self, digits: &str) -> Arc<Word> {
        let glyph = |(at, digit): (usize, char)| {
            let id = self.face.glyph(digit.into())?;
            let text = at as u32..(at + digit.len_utf8()) as u32;
            Some(TextGlyph { id, advance: self.face.advance(id), x_offset: 0.0, y_offset: 0.0, text })
        };
        let Some(glyphs) = digits.char_indices().map(glyph).collect::<Option<Vec<_>>>() else {
            return self.word(digits);
        };
        let advance = glyphs.iter().map(|glyph| glyph.advance).sum();
        Arc::new(Word {
            text: digits.into(),
            runs: vec![WordRun { face: Some(self.face.clone()), text: digits.into(), glyphs, advance }],
            advance,
            unkerned: advance,
            right_to_left: false,
        })
    }

    fn shape(&self, text: &str) -> Word {
        let mut parts: Vec<(Option<Arc<Face>>, String)> = Vec::new();
        let mut pending: Vec<&str> = graphemes(text).collect();
        pending.reverse();
        while let Some(grapheme) = pending.pop() {
            let previous = parts.last().and_then(|(face, _)| face.as_ref());
            let face = self.face_for(grapheme, previous);
            if face.is_none() && grapheme.chars().nth(1).is_some() {
                pending.extend(grapheme.char_indices().rev().map(|(at, c)| &grapheme[at..at + c.len_utf8()]));
                continue;
            }
            match (parts.last_mut(), &face) {
                (Some((Some(last), part)), Some(face)) if Arc::ptr_eq(last, face) => part.push_str(grapheme),
                _ => parts.push((face, grapheme.into())),
            }
        }
        let mut runs: Vec<WordRun> = parts.into_iter().map(|(face, text)| shape_run(face, text)).collect();
        let right_to_left =
            text.chars().find(|c| c.is_alphabetic() || is_proposed_right_to_left(*c)).is_some_and(is_right_to_left);
        if right_to_left {
            // Punctuation after the word belongs to the left-to-right sentence around it.
            let letters = runs.iter().rposition(|run| run.text.contains(is_right_to_left)).map_or(0, |last| last + 1);
            let first = runs.iter().position(|run| run.text.contains(is_right_to_left)).unwrap_or(0);
            runs[first..letters].reverse();
        }
        let unkerned = runs.iter().map(WordRun::unkerned).sum();
        Word { text: text.into(), unkerned, advance: runs.iter().map(|run| run.advance).sum(), runs, right_to_left }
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

fn is_right_to_left(character: char) -> bool {
    !character.is_ascii()
        && [BidiClass::RightToLeft, BidiClass::ArabicLetter]
            .contains(&CodePointMapData::<BidiClass>::new().get(character))
}

/// Whether `character` is an unassigned code in a right-to-left area.
/// Such a code has a direction, but no script from which the shaper could learn it.
fn is_proposed_right_to_left(character: char) -> bool {
    is_right_to_left(character) && !CodePoint::from(character).is_encoded()
}

/// Splits `text` into characters, each with the marks and joiners that follow it.
pub(crate) fn graphemes(text: &str) -> impl Iterator<Item = &str> {
    let attaches = |c: char| {
        !c.is_ascii()
            && (GeneralCategoryGroup::Mark.contains(CodePoint::from(c).category())
                || matches!(c, '\u{200C}' | '\u{200D}'))
    };
    let mut rest = text;
    std::iter::from_fn(move || {
        let end = rest.char_indices().skip(1).find(|(_, c)| !attaches(*c)).map_or(rest.len(), |(at, _)| at);
        let (grapheme, after) = rest.split_at(end);
        rest = after;
        (!grapheme.is_empty()).then_some(grapheme)
    })
}

fn shape_run(face: Option<Arc<Face>>, text: String) -> WordRun {
    const MISSING_WIDTH: f32 = 0.8;
    let Some(font) = &face else {
        return WordRun { face, text, glyphs: Vec::new(), advance: MISSING_WIDTH };
    };
    let right_to_left = text.contains(is_proposed_right_to_left).then_some(true);
    let shaped =
        font.shape(&text, ShapingOptions { features: &TEXT_FEATURES, right_to_left, ..ShapingOptions::default() });
    let mut starts: Vec<usize> = shaped.iter().map(|glyph| glyph.cluster).collect();
    starts.sort_unstable();
    let end_of = |cluster| starts.get(starts.partition_point(|&start| start <= cluster)).copied().unwrap_or(text.len());
    let glyphs: Vec<TextGlyph> = shaped
        .iter()
        .map(|glyph| TextGlyph {
            id: glyph.id,
            advance: glyph.advance,
            x_offset: glyph.x_offset,
            y_offset: glyph.y_offset,
            text: glyph.cluster as u32..end_of(glyph.cluster) as u32,
        })
        .collect();
    WordRun { advance: glyphs.iter().map(|glyph| glyph.advance).sum(), face, text, glyphs }
}
