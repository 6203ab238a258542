//! Mends a word whose characters come from two fonts, as when the user's font has only the new character.
//!
//! A shaper sees one font at a time. So the letters at a seam are told that they join, and a mark is put on its letter
//! by the bounds of the two glyphs.

use unicode_segmentation::UnicodeSegmentation;

use crate::{
    font::{face::Face, shape::ShapedGlyph},
    unicode::{CodePoint, Properties, Property},
};

fn joining_type(properties: &Properties, mut characters: impl Iterator<Item = char>) -> String {
    let types = characters.by_ref().map(|own| properties.get_or_default(Property::JoiningType, own.into()));
    types.into_iter().find(|kind| kind != "T").unwrap_or_default()
}

/// Whether the last letter of `before` joins the first of `after`.
pub(super) fn joins(properties: &Properties, before: &str, after: &str) -> bool {
    ["D", "L", "C"].contains(&&*joining_type(properties, before.chars().rev()))
        && ["D", "R", "C"].contains(&&*joining_type(properties, after.chars()))
}

/// The mark that `after` starts with, if it belongs to a letter in `before`, and one of the two is proposed.
pub(super) fn cut_off_mark(properties: &Properties, before: &str, after: &str) -> Option<CodePoint> {
    let (letter, mark) = (before.chars().next_back().filter(|own| !own.is_whitespace())?, after.chars().next()?.into());
    let is_proposed = [letter.into(), mark].iter().any(|code| properties.draft_names.contains_key(code));
    (is_proposed && properties.is_mark(mark, true) == Some(true)).then_some(mark)
}

/// Whether `mark` is drawn wholly before its consonant.
pub(super) fn stands_before(properties: &Properties, mark: CodePoint) -> bool {
    properties.get_or_default(Property::Positional, mark).ends_with("Left")
}

/// Where the last syllable of `text` starts.
pub(super) fn last_syllable(text: &str) -> usize {
    text.grapheme_indices(true).next_back().map_or(0, |(start, _)| start)
}

/// Moves the first of `marks` over or under the letter that it follows in the text, which is one of `letters`.
/// The glyphs of both are in the order in which they are drawn, from left to right.
pub(super) fn attach(
    properties: &Properties,
    mark: CodePoint,
    (mark_face, marks): (&Face, &mut [ShapedGlyph]),
    (face, letters): (&Face, &[ShapedGlyph]),
    right_to_left: bool,
) -> Option<()> {
    /// In ems.
    const GAP: f32 = 0.05;
    let is_letter = |glyph: &&ShapedGlyph| glyph.advance > 0.0;
    let letter = if right_to_left { letters.iter().find(is_letter) } else { letters.iter().rfind(is_letter) }?;
    let glyph = marks.iter_mut().find(|glyph| Some(glyph.id) == mark_face.glyph(mark))?;
    let (ink, own) = (face.ink(letter.id)?, mark_face.ink(glyph.id)?);
    // The sign of an Indic syllable is drawn for its place at the end of a consonant, which is seldom the middle.
    let class = properties.combining_class(mark).0;
    let is_in_place = properties.get_or_default(Property::Syllabic, mark) != "Other" && own.left < 0.0;
    (properties.get_or_default(Property::Category, mark) != "Mc" && !is_in_place).then_some(())?;
    let start = if right_to_left { 0.0 } else { -letter.advance };
    (glyph.x_offset, glyph.advance) = (start + (ink.left + ink.right - own.left - own.right) / 2.0, 0.0);
    glyph.y_offset = match class {
        1 => 0.0,
        _ if own.centre_y() > 0.3 => (ink.top + GAP - own.bottom).max(0.0),
        _ => (ink.bottom - GAP - own.top).min(0.0),
    };
    Some(())
}
