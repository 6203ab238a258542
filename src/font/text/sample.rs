//! Sample words, shaped by the chart font's own rules.

use std::{ops::Range, sync::Arc};

use icu_properties::{CodePointSetData, props::BidiControl};
use unicode_segmentation::UnicodeSegmentation;

use super::{
    bidi::Levels,
    joining,
    mirror::{for_shaper, mirrored},
};
use crate::{
    font::{
        basics::GlyphId,
        face::Face,
        glyph::{Cluster, place_glyphs},
        select::FontSet,
        shape::{ShapedGlyph, ShapingOptions},
    },
    unicode::{CodePoint, Properties},
};

/// The text of a sample, with the direction of each of its characters.
pub(crate) struct SampleText<'a> {
    text: &'a str,
    /// `None` if all the text runs from left to right.
    levels: Option<Levels>,
    fonts: &'a FontSet,
    properties: &'a Properties,
}

pub(crate) enum SamplePart {
    /// A run in one font and one direction.
    Drawn(Cluster),
    /// A character that no font has.
    Missing(String),
}

impl<'a> SampleText<'a> {
    /// If `right_to_left` is `None`, the first letter decides the direction.
    pub fn new(fonts: &'a FontSet, text: &'a str, right_to_left: Option<bool>, properties: &'a Properties) -> Self {
        Self { text, levels: Levels::of_sample(text, right_to_left, properties), fonts, properties }
    }

    pub fn is_right_to_left(&self) -> bool {
        self.levels.as_ref().is_some_and(|levels| levels.base.is_rtl())
    }

    /// Shapes these bytes of the text as one line, from left to right.
    pub fn line(&self, bytes: Range<usize>) -> Vec<SamplePart> {
        let Some(levels) = &self.levels else {
            return shape_run(self.fonts, &self.text[bytes], false, self.properties);
        };
        let runs = levels.visual_runs(bytes).into_iter().flat_map(|(bytes, level)| {
            // The controls have done their work, and need no font.
            let text = self.text[bytes].replace(|c| CodePointSetData::new::<BidiControl>().contains(c), "");
            shape_run(self.fonts, &text, level.is_rtl(), self.properties)
        });
        runs.collect()
    }
}

impl SamplePart {
    pub fn cluster(&self) -> Option<&Cluster> {
        match self {
            Self::Drawn(cluster) => Some(cluster),
            Self::Missing(_) => None,
        }
    }

    pub fn advance(&self) -> f32 {
        self.cluster().map_or(1.0, |cluster| cluster.advance)
    }
}

/// Shapes `text` in one direction into one cluster for each run in one font, from left to right.
/// A character that no font has gives `None`.
pub(crate) fn shape_sample(
    fonts: &FontSet,
    text: &str,
    right_to_left: bool,
    properties: &Properties,
) -> Vec<Option<Cluster>> {
    shape_run(fonts, text, right_to_left, properties).iter().map(|part| part.cluster().cloned()).collect()
}

fn shape_run(fonts: &FontSet, text: &str, right_to_left: bool, properties: &Properties) -> Vec<SamplePart> {
    let mut parts = split_by_font(fonts, text, right_to_left, properties);
    if right_to_left {
        parts.reverse();
    }
    let shape = |(face, text): (Option<Arc<Face>>, String)| {
        let Some(face) = face else { return SamplePart::Missing(text) };
        let shown = for_shaper(&face, &text, right_to_left);
        let (glyphs, advance) = place_glyphs(&shape_in_face(&face, &shown, right_to_left, properties));
        let drawn = Cluster::new(text.clone(), &face, glyphs, advance);
        SamplePart::Drawn(drawn.unwrap_or_else(|| Cluster::blank(text, &face, advance)))
    };
    parts.into_iter().map(shape).collect()
}

/// Cuts `text` into runs in one font. A grapheme stays in the font of its first character as far as that font reaches,
/// except that the user's glyphs are always shown.
fn split_by_font(
    fonts: &FontSet,
    text: &str,
    right_to_left: bool,
    properties: &Properties,
) -> Vec<(Option<Arc<Face>>, String)> {
    let mut parts: Vec<(Option<Arc<Face>>, String)> = Vec::new();
    for (at, character) in text.graphemes(true).flat_map(str::char_indices) {
        let code = CodePoint::from(if right_to_left { mirrored(character) } else { character });
        let (face, is_given) = fonts.search(code, |found| Some((found.face, found.given))).unzip();
        let stays_in = |last: &Arc<Face>| {
            (properties.is_invisible(code) && !character.is_whitespace())
                || face.as_ref().is_some_and(|face| Arc::ptr_eq(face, last))
                || (at > 0 && is_given == Some(false) && last.glyph(code).is_some())
        };
        match parts.last_mut() {
            // A joiner that starts a right-to-left word must be shaped in the font of the letter after it.
            Some((last, part)) if right_to_left && face.is_some() && part == "\u{200D}" => {
                *last = face;
                part.push(character);
            }
            Some((Some(last), part)) if stays_in(last) => part.push(character),
            Some((_, part)) if right_to_left && face.is_some() && part.ends_with(" \u{200D}") => {
                part.pop();
                parts.push((face, format!("\u{200D}{character}")));
            }
            _ => parts.push((face, character.into())),
        }
    }
    parts
}

/// Shapes `text` in one face. A draft font may keep its rules under any existing script, so for proposed characters
/// each of the font's scripts is tried, and the one that changes the glyphs most is used.
fn shape_in_face(face: &Face, text: &str, right_to_left: bool, properties: &Properties) -> Vec<ShapedGlyph> {
    let plain = ShapingOptions { right_to_left: Some(right_to_left), ..ShapingOptions::default() };
    if !text.chars().any(|character| properties.is_draft(character.into())) {
        return face.shape(text, plain);
    }
    let shape = |fallback_script| {
        let shaping = ShapingOptions { fallback_script, ..plain };
        face.shape(text, ShapingOptions { spans: &joining::forms(face, text, shaping, properties), ..shaping })
    };
    let nominal: Vec<GlyphId> = text.chars().filter_map(|character| face.glyph(character.into())).collect();
    let changes = |glyph: &ShapedGlyph| {
        let is_moved = (glyph.x_offset, glyph.y_offset, glyph.advance) != (0.0, 0.0, face.advance(glyph.id));
        usize::from(!nominal.contains(&glyph.id)) + usize::from(is_moved)
    };
    let trials = [None].into_iter().chain(face.shaper().scripts(right_to_left).map(Some)).map(shape);
    trials.min_by_key(|glyphs| std::cmp::Reverse(glyphs.iter().map(changes).sum::<usize>())).unwrap_or_default()
}
