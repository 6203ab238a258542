//! Sample words, shaped by the chart font's own rules.

use std::{iter::repeat_n, ops::Range, sync::Arc};

use icu_properties::{CodePointSetData, props::BidiControl};
use unicode_segmentation::UnicodeSegmentation;

use super::{
    bidi::Levels,
    mirror::{for_shaper, mirrored},
    seams,
};
use crate::{
    font::{
        basics::GlyphId,
        face::Face,
        glyph::{Cluster, place_glyphs},
        select::FontSet,
        shape::{ADDED_CIRCLE, Circles, Feature, FeatureSetting, ShapedGlyph, ShapingOptions},
    },
    unicode::{CodePoint, Properties},
};

const JOINER: &str = "\u{200D}";

/// The text of a sample, with the direction of each of its characters.
pub(crate) struct SampleText<'a> {
    pub text: &'a str,
    /// `None` if all the text runs from left to right.
    levels: Option<Levels>,
    /// A sequence in a chart may start with a mark. In a word, such a mark gets a dotted circle, as in other programs.
    is_word: bool,
    pub features: Vec<FeatureSetting>,
    pub fonts: &'a FontSet,
    pub properties: &'a Properties,
}

/// A run of a sample in one font and one direction.
pub(crate) struct ShapedRun {
    /// `None` for a character that no font has.
    pub face: Option<Arc<Face>>,
    pub text: String,
    /// From left to right. Their clusters are byte offsets in the whole sample.
    pub glyphs: Vec<ShapedGlyph>,
    right_to_left: bool,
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
        let levels = Levels::of_sample(text, right_to_left, properties);
        Self { text, levels, is_word: true, features: Vec::new(), fonts, properties }
    }

    pub fn with_features(self, features: &[Feature]) -> Self {
        Self { features: features.iter().map(|feature| feature.0).collect(), ..self }
    }

    pub fn is_right_to_left(&self) -> bool {
        self.levels.as_ref().is_some_and(|levels| levels.base.is_rtl())
    }

    /// Shapes and places these bytes of the text as one line, from left to right.
    pub fn line(&self, bytes: Range<usize>) -> Vec<SamplePart> {
        self.runs(bytes).into_iter().map(SamplePart::of).collect()
    }

    /// Shapes these bytes of the text as one line, from left to right.
    pub fn runs(&self, bytes: Range<usize>) -> Vec<ShapedRun> {
        let Some(levels) = &self.levels else { return self.shape(bytes, false) };
        levels.visual_runs(bytes).into_iter().flat_map(|(bytes, level)| self.shape(bytes, level.is_rtl())).collect()
    }

    /// The marks that are drawn by another font than their letter, where one of the two is proposed.
    pub fn cut_off_marks(&self) -> Vec<CodePoint> {
        let parts = split_by_font(self.fonts, self.text, false, self.properties);
        let drawn = parts.windows(2).filter(|pair| pair.iter().all(|(face, _)| face.is_some()));
        drawn.filter_map(|pair| seams::cut_off_mark(self.properties, &pair[0].1, &pair[1].1)).collect()
    }

    /// The first proposed mark that has no place in its syllable.
    pub fn stray_mark(&self) -> Option<char> {
        const CIRCLE: char = '\u{25CC}';
        let cut_off = self.cut_off_marks();
        split_by_font(self.fonts, self.text, false, self.properties).into_iter().find_map(|(face, text)| {
            let is_cut_off = text.chars().next().is_some_and(|first| cut_off.contains(&first.into()));
            let face = face.filter(|_| self.fonts.needs_stand_ins(&text) && !is_cut_off)?;
            let circle = face.glyph(CIRCLE.into()).unwrap_or(ADDED_CIRCLE);
            let is_broken = |text: &str| {
                let options = ShapingOptions { circles: Circles::Always, ..ShapingOptions::default() };
                let glyphs = self.fonts.shape(&face, text, options);
                glyphs.iter().filter(|glyph| glyph.id == circle).count() > text.matches(CIRCLE).count()
            };
            let characters = Vec::from_iter(text.char_indices());
            let first = is_broken(&text)
                .then(|| characters.partition_point(|(at, last)| !is_broken(&text[..at + last.len_utf8()])))?;
            characters.get(first).map(|(_, mark)| *mark)
        })
    }

    fn shape(&self, bytes: Range<usize>, right_to_left: bool) -> Vec<ShapedRun> {
        // The controls have done their work, and need no font.
        let is_shown =
            |(_, c): &(usize, char)| self.levels.is_none() || !CodePointSetData::new::<BidiControl>().contains(*c);
        let shown = Vec::from_iter(self.text[bytes.clone()].char_indices().filter(is_shown));
        let text = String::from_iter(shown.iter().map(|(_, character)| character));
        // For each byte of `text`, the offset of its character in the sample.
        let offsets = Vec::from_iter(shown.iter().flat_map(|(at, c)| repeat_n(bytes.start + at, c.len_utf8())));
        let (mut runs, mut start, whole) = (Vec::<ShapedRun>::new(), 0, &text);
        for (face, text) in split_by_font(self.fonts, whole, right_to_left, self.properties) {
            let (before, after) = (&whole[..start], &whole[start + text.len()..]);
            let mark = seams::cut_off_mark(self.properties, before, &text);
            let has_circles = mark.is_none() && (self.is_word || self.fonts.needs_stand_ins(&text));
            let options = ShapingOptions {
                right_to_left: Some(right_to_left),
                features: &self.features,
                circles: if has_circles { Circles::IfInFont } else { Circles::Never },
                script: None,
            };
            let [lead, trail] = [(before, &*text), (&*text, after)]
                .map(|(a, b)| if seams::joins(self.properties, a, b) { JOINER } else { "" });
            let shape = |face: &Arc<Face>| {
                let mut glyphs =
                    self.fonts.shape(face, &for_shaper(face, &format!("{lead}{text}{trail}"), right_to_left), options);
                // The shaper leaves an empty glyph for a joiner.
                glyphs
                    .retain(|glyph| (lead, trail) == ("", "") || glyph.advance != 0.0 || face.ink(glyph.id).is_some());
                glyphs
            };
            let mut glyphs = face.as_ref().map_or(vec![ShapedGlyph::plain(GlyphId(0), 1.0)], shape);
            for glyph in &mut glyphs {
                let at = glyph.cluster.saturating_sub(lead.len()).min(text.len() - 1);
                glyph.cluster = offsets.get(start + at).copied().unwrap_or_default();
            }
            if let (Some(mark), Some(face), Some(ShapedRun { face: Some(other), glyphs: letters, .. })) =
                (mark, &face, runs.last())
            {
                seams::attach(self.properties, mark, (face, &mut glyphs), (other, letters), right_to_left);
            }
            start += text.len();
            let steps_back = mark.is_some_and(|mark| seams::stands_before(self.properties, mark));
            runs.insert(runs.len().saturating_sub(steps_back.into()), ShapedRun { face, text, glyphs, right_to_left });
        }
        if right_to_left {
            runs.reverse();
        }
        runs
    }
}

impl SamplePart {
    fn of(ShapedRun { face, text, glyphs, right_to_left }: ShapedRun) -> Self {
        let Some(face) = face else { return Self::Missing(text) };
        let (glyphs, advance) = place_glyphs(&glyphs);
        let drawn = Cluster::new(text.clone(), &face, glyphs.clone(), advance);
        let cluster = drawn.unwrap_or_else(|| Cluster { glyphs, ..Cluster::blank(text, &face, advance) });
        Self::Drawn(Cluster { is_reversed: right_to_left, ..cluster })
    }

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

/// Shapes `text` in the direction of its first letter. `None` unless one font has all of it.
pub(crate) fn shape_sequence(fonts: &FontSet, text: &str, properties: &Properties) -> Option<Cluster> {
    let sequence = SampleText { text, levels: None, is_word: false, features: Vec::new(), fonts, properties };
    let [run] = <[_; 1]>::try_from(sequence.shape(0..text.len(), properties.is_right_to_left(text))).ok()?;
    let letter = text.chars().map(CodePoint::from).find(|code| !properties.is_invisible(*code));
    let placement = letter.and_then(|code| fonts.search(code, |found| Some(found.placement))).unwrap_or_default();
    Some(Cluster { placement, ..SamplePart::of(run).cluster()?.clone() })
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
        let is_moved = match &parts[..] {
            [.., (_, syllable), (_, sign)] => seams::cut_off_mark(properties, syllable, sign)
                .is_some_and(|mark| seams::stands_before(properties, mark)),
            _ => false,
        };
        match parts.last_mut() {
            // A joiner that starts a word must be shaped in the font of the letter after it.
            Some((last, part)) if face.is_some() && part == "\u{200D}" => {
                *last = face;
                part.push(character);
            }
            Some((Some(last), part)) if stays_in(last) && !is_moved => part.push(character),
            // A sign that stands before its syllable needs that syllable, and nothing else, in the runs beside it.
            Some((last, part))
                if seams::cut_off_mark(properties, part, &character.to_string()).is_some()
                    && seams::stands_before(properties, code) =>
            {
                let syllable = (last.clone(), part.split_off(seams::last_syllable(part)));
                parts.retain(|(_, part)| !part.is_empty());
                parts.extend([syllable, (face, character.into())]);
            }
            Some((_, part)) if face.is_some() && part.ends_with(" \u{200D}") => {
                part.pop();
                parts.push((face, format!("\u{200D}{character}")));
            }
            _ => parts.push((face, character.into())),
        }
    }
    parts
}
