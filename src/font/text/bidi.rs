//! The order of text in two directions, by the bidirectional algorithm of UAX #9.

use std::ops::Range;

use icu_properties::{
    CodePointMapData, PropertyParser,
    props::{self, BidiMirroringGlyph, BidiPairedBracketType},
};
use unicode_bidi::{BidiClass, BidiDataSource, ParagraphBidiInfo, data_source::BidiMatchedOpeningBracket};

use super::mirror::mirrored;
use crate::unicode::{CodePoint, Properties};

/// How deep a piece of text is embedded. An odd level runs from right to left.
pub(crate) type Level = unicode_bidi::Level;

/// A paragraph's direction, and the level of each of its bytes.
pub(crate) struct Levels {
    pub base: Level,
    of_bytes: Vec<Level>,
}

impl Levels {
    /// The levels of running text. It runs from right to left if its first letter and most of its letters do, so an
    /// English comment may start with a Hebrew word. `starts_left` rules that out.
    pub fn of_prose(text: &str, starts_left: bool, properties: &Properties) -> Self {
        let classes = Classes::of_prose(properties);
        let letters: Vec<bool> = classes.letter_directions(text).collect();
        let is_mostly_right_to_left = letters.iter().filter(|is_right| **is_right).count() * 2 > letters.len();
        Self::new(text, !starts_left && letters.first() == Some(&true) && is_mostly_right_to_left, &classes)
    }

    /// The levels of a sample, or `None` if all of it runs from left to right.
    /// Unless it is given, the sample's direction is that of its first letter.
    pub fn of_sample(text: &str, right_to_left: Option<bool>, properties: &Properties) -> Option<Self> {
        let classes = Classes { is_user_glyph: true, forced: right_to_left, ..Classes::of_prose(properties) };
        let base = right_to_left.or_else(|| classes.letter_directions(text).next()).unwrap_or(false);
        let classes = Classes { unknown_is_right_to_left: base, ..classes };
        (base || text.chars().any(|c| can_reorder(classes.bidi_class(c)))).then(|| Self::new(text, base, &classes))
    }

    fn new(text: &str, right_to_left: bool, classes: &Classes) -> Self {
        let base = if right_to_left { Level::rtl() } else { Level::ltr() };
        let resolved = ParagraphBidiInfo::new_with_data_source(classes, text, Some(base));
        let mut of_bytes = resolved.reordered_levels(0..text.len());
        // The algorithm gives a joiner no level. One that starts a word must be shaped with the letter after it.
        for (at, joiner) in text.rmatch_indices('\u{200D}') {
            let end = at + joiner.len();
            let follows_letter = text[..at].chars().next_back().is_some_and(|before| {
                matches!(classes.bidi_class(before), BidiClass::R | BidiClass::AL | BidiClass::NSM)
            });
            if let Some(&next) = of_bytes.get(end).filter(|next| next.is_rtl() && !follows_letter) {
                of_bytes[at..end].fill(next);
            }
        }
        Self { base, of_bytes }
    }

    /// The parts of `bytes` that have one level each, in the order of the text.
    pub fn runs(&self, bytes: Range<usize>) -> impl Iterator<Item = (Range<usize>, Level)> {
        let mut start = bytes.start;
        self.of_bytes[bytes].chunk_by(|a, b| a == b).map(move |run| {
            start += run.len();
            (start - run.len()..start, run[0])
        })
    }

    /// The same parts of a line from left to right.
    pub fn visual_runs(&self, line: Range<usize>) -> Vec<(Range<usize>, Level)> {
        let runs: Vec<_> = self.runs(line).collect();
        visual_order(runs.iter().map(|(_, level)| *level)).into_iter().map(|index| runs[index].clone()).collect()
    }
}

/// The indices of the pieces of a line from left to right, given the level of each.
pub(crate) fn visual_order(levels: impl Iterator<Item = Level>) -> Vec<usize> {
    ParagraphBidiInfo::reorder_visual(&levels.collect::<Vec<_>>())
}

/// Whether running text has a character that can change its order. Text without one needs no [`Levels`].
pub(crate) fn has_right_to_left(text: &str, properties: &Properties) -> bool {
    let classes = Classes::of_prose(properties);
    !text.is_ascii() && text.chars().any(|c| can_reorder(built_in_class(c)) || can_reorder(classes.bidi_class(c)))
}

fn can_reorder(class: BidiClass) -> bool {
    use BidiClass::*;
    matches!(class, R | AL | AN | RLE | RLO | RLI)
}

/// The bidi class of each character: from the user's data, or else from the built-in data.
#[derive(Clone, Copy)]
struct Classes<'a> {
    properties: &'a Properties,
    /// Whether the user's font draws the text, so that a code of the standard may stand for a proposed character.
    is_user_glyph: bool,
    /// Whether all proposed letters run from right to left, if the user has said so.
    forced: Option<bool>,
    /// The direction of a proposed letter that has no class in the data and is outside the right-to-left areas.
    unknown_is_right_to_left: bool,
}

impl<'a> Classes<'a> {
    fn of_prose(properties: &'a Properties) -> Self {
        Self { properties, is_user_glyph: false, forced: None, unknown_is_right_to_left: false }
    }

    /// For each strongly directional character outside the isolates, whether it runs from right to left.
    fn letter_directions(self, text: &str) -> impl Iterator<Item = bool> {
        let mut depth = 0_usize;
        text.chars().filter_map(move |character| {
            match self.bidi_class(character) {
                BidiClass::LRI | BidiClass::RLI | BidiClass::FSI => depth += 1,
                BidiClass::PDI => depth = depth.saturating_sub(1),
                BidiClass::L if depth == 0 => return Some(false),
                BidiClass::R | BidiClass::AL if depth == 0 => return Some(true),
                _ => {}
            }
            None
        })
    }

    /// The class that is derived, or that the user's data gives. The class of an embedding control belongs to that control alone.
    fn given(&self, code: CodePoint) -> Option<BidiClass> {
        use BidiClass::*;
        let derived = self.properties.derived.get("bc", code).filter(|_| self.is_user_glyph || !code.is_encoded());
        // Private use has no direction of its own, so such a letter follows the text around it.
        let derived = derived.filter(|class| *class != "L" || !code.is_private_use());
        let name = derived.or_else(|| self.properties.data.get("bc", code))?;
        let class = converted(PropertyParser::<props::BidiClass>::new().get_loose(name)?);
        (!matches!(class, LRE | RLE | LRO | RLO | PDF | LRI | RLI | FSI | PDI)).then_some(class)
    }
}

impl BidiDataSource for Classes<'_> {
    fn bidi_class(&self, character: char) -> BidiClass {
        use BidiClass::*;
        let (code, built_in) = (CodePoint::from(character), built_in_class(character));
        if code.is_encoded() && !(self.is_user_glyph && self.properties.is_draft(code)) {
            return self.given(code).unwrap_or(built_in);
        }
        let class = self.given(code).unwrap_or_else(|| match built_in {
            _ if self.properties.is_mark(code, true) == Some(true) => NSM,
            R | AL => built_in,
            ET | BN if !code.is_encoded() => built_in,
            _ if self.unknown_is_right_to_left => R,
            _ => L,
        });
        match (class, self.forced) {
            (L, Some(true)) => R,
            (R | AL, Some(false)) => L,
            _ => class,
        }
    }

    fn bidi_matched_opening_bracket(&self, character: char) -> Option<BidiMatchedOpeningBracket> {
        let (opening, is_open) = match CodePointMapData::<BidiMirroringGlyph>::new().get(character).paired_bracket_type
        {
            BidiPairedBracketType::Open => (character, true),
            BidiPairedBracketType::Close => (mirrored(character), false),
            _ => return None,
        };
        // These two angle brackets are canonically equivalent, and so close each other.
        Some(BidiMatchedOpeningBracket { opening: if opening == '\u{2329}' { '\u{3008}' } else { opening }, is_open })
    }
}

fn built_in_class(character: char) -> BidiClass {
    converted(CodePointMapData::<props::BidiClass>::new().get(character))
}

/// ICU's own conversion needs a feature that would also bring in the older data of unicode-bidi.
fn converted(class: props::BidiClass) -> BidiClass {
    use BidiClass::*;
    use props::BidiClass as Icu;
    match class {
        Icu::LeftToRight => L,
        Icu::RightToLeft => R,
        Icu::ArabicLetter => AL,
        Icu::EuropeanNumber => EN,
        Icu::EuropeanSeparator => ES,
        Icu::EuropeanTerminator => ET,
        Icu::ArabicNumber => AN,
        Icu::CommonSeparator => CS,
        Icu::NonspacingMark => NSM,
        Icu::BoundaryNeutral => BN,
        Icu::ParagraphSeparator => B,
        Icu::SegmentSeparator => S,
        Icu::WhiteSpace => WS,
        Icu::LeftToRightEmbedding => LRE,
        Icu::RightToLeftEmbedding => RLE,
        Icu::LeftToRightOverride => LRO,
        Icu::RightToLeftOverride => RLO,
        Icu::PopDirectionalFormat => PDF,
        Icu::LeftToRightIsolate => LRI,
        Icu::RightToLeftIsolate => RLI,
        Icu::FirstStrongIsolate => FSI,
        Icu::PopDirectionalIsolate => PDI,
        _ => ON,
    }
}
