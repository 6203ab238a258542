//! Compares the characters and headings of two sets of PDFs.

use std::collections::BTreeSet;

use hayro::kurbo::{Point, Rect};
use rayon::prelude::*;
use similar::{Algorithm, DiffTag};

use super::{
    contents::{DASHES, EntryText, PlacedOnPage, ScannedCharacter, ScannedContents},
    edit_steps::edit_steps,
    glyphs::compare_placed,
    page::ink_of,
    pdfs::ScannedSet,
};
use crate::{raster::Likeness, unicode::CodePoint};

/// A way in which a character differs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Change {
    /// Only the new chart has the character.
    Added,
    /// Only the old chart has the character.
    Removed,
    /// Its name differs.
    Renamed,
    /// Its annotations differ.
    Annotations,
    /// Its glyph, or the glyph of one of its variants, looks different.
    Glyph,
    /// Its glyph has the same shape, but another advance or other side bearings.
    Spacing,
}

impl Change {
    /// What it means for a character that its two glyphs are this much alike.
    pub(super) fn of_glyphs(likeness: Likeness) -> Option<Self> {
        match likeness {
            Likeness::Same => None,
            Likeness::Spacing => Some(Self::Spacing),
            Likeness::Different => Some(Self::Glyph),
        }
    }
}

#[derive(Debug, serde::Serialize)]
pub(crate) struct CharacterChange {
    pub code: CodePoint,
    pub changes: Vec<Change>,
    pub block: String,
    pub old: Option<EntryText>,
    pub new: Option<EntryText>,
    /// The glyphs to show: first the character's main glyph, changed or not, and then the variants that changed.
    #[serde(skip)]
    pub(super) glyphs: Vec<GlyphPair>,
}

#[derive(Debug)]
pub(super) struct GlyphPair {
    pub old: Option<GlyphLocation>,
    pub new: Option<GlyphLocation>,
}

impl GlyphPair {
    pub fn of(old: Option<PlacedOnPage>, new: Option<PlacedOnPage>) -> Self {
        Self { old: old.map(glyph_location), new: new.map(glyph_location) }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct GlyphLocation {
    pub page: usize,
    pub area: Rect,
    pub ink: Rect,
    /// The origin of the glyph in its font, if it is drawn as text.
    pub origin: Option<Point>,
}

/// A block name, subheader or notice that differs.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct HeadingChange {
    /// The name of the heading's block.
    pub block: String,
    /// `block`, `subheader` or `notice`.
    pub kind: &'static str,
    /// The old text. An added heading has none.
    pub old: Option<String>,
    /// The new text. A removed heading has none.
    pub new: Option<String>,
}

/// Removes the spaces after dashes. Text is compared without them, since a line may have been broken at a dash.
fn without_dash_spaces(text: &str) -> String {
    text.split_inclusive(DASHES).map(str::trim_start).collect()
}

pub(super) fn compare(
    [old, new]: [&ScannedSet; 2],
    [before, after]: [&ScannedContents; 2],
) -> (Vec<CharacterChange>, Vec<HeadingChange>) {
    let with_text = old.is_mapped() && new.is_mapped();
    let codes: BTreeSet<CodePoint> = before.characters.keys().chain(after.characters.keys()).copied().collect();
    let compare_code = |code: CodePoint| {
        let (a, b) = (before.characters.get(&code), after.characters.get(&code));
        let (a, b) = (a.filter(|a| with_text || !a.cells.is_empty()), b.filter(|b| with_text || !b.cells.is_empty()));
        let block = b.or(a)?.block;
        let main_glyphs =
            |a: Option<_>, b: Option<_>| vec![GlyphPair::of(a.and_then(main_glyph), b.and_then(main_glyph))];
        let (changes, glyphs) = match (a.filter(|a| a.is_character), b.filter(|b| b.is_character)) {
            // Where only one side has a font for a block without names, the other side has no cells.
            (Some(a), Some(b)) if a.is_implied != b.is_implied => (vec![Change::Glyph], main_glyphs(Some(a), Some(b))),
            (Some(a), Some(b)) => compare_character(old, new, a, b, with_text),
            (None, None) => {
                (text_changes(a, b).into_iter().filter(|change| *change == Change::Annotations).collect(), Vec::new())
            }
            (a, b) => {
                // A block without names has every character of its range, so there only the glyph came or went.
                let other = if a.is_some() { after } else { before };
                let around = other.blocks.range(..=code).next_back();
                let unnamed = around.is_some_and(|(_, (block, _))| !block.has_names && block.range().contains(code));
                let change = match a {
                    _ if unnamed && block.is_some_and(|block| !block.has_names) => Change::Glyph,
                    Some(_) => Change::Removed,
                    None => Change::Added,
                };
                (vec![change], main_glyphs(a, b))
            }
        };
        if changes.is_empty() {
            return None;
        }
        let [old, new] = [a, b].map(|character| Some(character?.entry_text.clone()).filter(|text| !text.is_empty()));
        let block = block.map(|block| block.name.clone()).unwrap_or_default();
        Some(CharacterChange { code, changes, block, old, new, glyphs })
    };
    let characters = codes.into_par_iter().filter_map(compare_code).collect();
    (characters, if with_text { compare_headings(before, after) } else { Vec::new() })
}

/// The character's glyph in its first cell, or else in the names list.
pub(super) fn main_glyph<'a>(character: &ScannedCharacter<'a>) -> Option<PlacedOnPage<'a>> {
    character.cells.first().copied().or(character.in_list)
}

fn glyph_location((page, glyph): PlacedOnPage) -> GlyphLocation {
    let letter = glyph.ops.iter().find(|op| op.advance.is_some());
    GlyphLocation {
        page,
        area: glyph.area,
        ink: ink_of(&glyph.ops).map_or(glyph.area, |ink| ink + glyph.area.center().to_vec2()),
        origin: letter.map(|op| op.origin() + glyph.area.center().to_vec2()),
    }
}

fn text_changes(old: Option<&ScannedCharacter>, new: Option<&ScannedCharacter>) -> Vec<Change> {
    if old.zip(new).is_some_and(|(old, new)| old.entry_text == new.entry_text) {
        return Vec::new();
    }
    let name = |character: Option<&ScannedCharacter>| {
        character.map(|character| without_dash_spaces(&character.entry_text.name)).filter(|name| !name.is_empty())
    };
    let annotations = |character: Option<&ScannedCharacter>| {
        let lines = character.iter().flat_map(|character| &character.entry_text.annotations);
        Vec::from_iter(lines.map(|line| without_dash_spaces(line)))
    };
    let is_renamed = name(old).zip(name(new)).is_some_and(|(a, b)| a != b);
    // A chart that is printed without its names list says nothing about annotations.
    let is_unlisted = |character: &ScannedCharacter| {
        character.is_character
            && character.entry_text.is_empty()
            && character.block.is_some_and(|block| block.has_names)
    };
    let is_reworded = annotations(old) != annotations(new) && !old.into_iter().chain(new).any(is_unlisted);
    is_renamed.then_some(Change::Renamed).into_iter().chain(is_reworded.then_some(Change::Annotations)).collect()
}

fn compare_character(
    old: &ScannedSet,
    new: &ScannedSet,
    a: &ScannedCharacter,
    b: &ScannedCharacter,
    with_text: bool,
) -> (Vec<Change>, Vec<GlyphPair>) {
    let mut changes = if with_text { text_changes(Some(a), Some(b)) } else { Vec::new() };
    let mut pairs: Vec<(Option<PlacedOnPage>, Option<PlacedOnPage>)> = match a.cells.is_empty() || b.cells.is_empty() {
        true => a.in_list.zip(b.in_list).map(|(a, b)| (Some(a), Some(b))).into_iter().collect(),
        false => (0..a.cells.len().max(b.cells.len()))
            .map(|index| (a.cells.get(index).copied(), b.cells.get(index).copied()))
            .collect(),
    };
    for (annotation, glyph) in &a.variants {
        let line = a.entry_text.annotations.get(*annotation);
        let same_line = b.variants.iter().find(|(other, _)| b.entry_text.annotations.get(*other) == line);
        pairs.extend(same_line.map(|(_, other)| (Some(*glyph), Some(*other))));
    }
    let mut glyphs = Vec::new();
    let mut worst = Likeness::Same;
    for (index, (a, b)) in pairs.into_iter().enumerate() {
        let likeness = a.zip(b).map_or(Likeness::Different, |(a, b)| compare_placed(old, new, a, b));
        worst = worst.max(likeness);
        if likeness != Likeness::Same || index == 0 {
            glyphs.push(GlyphPair::of(a, b));
        }
    }
    changes.extend(Change::of_glyphs(worst));
    (changes, glyphs)
}

fn compare_headings(before: &ScannedContents, after: &ScannedContents) -> Vec<HeadingChange> {
    let mut changes = Vec::new();
    for first in before.blocks.keys().chain(after.blocks.keys()).collect::<BTreeSet<_>>() {
        let (old, new) = (before.blocks.get(first), after.blocks.get(first));
        let block = new.or(old).map(|(block, _)| block.name.clone()).unwrap_or_default();
        let [old_title, new_title] =
            [old, new].map(|side| side.map(|(block, _)| format!("{} {}", block.range(), block.name)));
        if old_title != new_title {
            changes.push(HeadingChange { block: block.clone(), kind: "block", old: old_title, new: new_title });
        }
        let (Some((_, old)), Some((_, new))) = (old, new) else { continue };
        for kind in ["subheader", "notice"] {
            let [old, new] = [old, new]
                .map(|all| all.iter().filter(|(other, _)| *other == kind).map(|(_, text)| text).collect::<Vec<_>>());
            let [old_keys, new_keys] =
                [&old, &new].map(|texts| texts.iter().map(|text| without_dash_spaces(text)).collect::<Vec<_>>());
            for step in
                edit_steps(Algorithm::Myers, &old_keys, &new_keys).iter().filter(|step| step.tag() != DiffTag::Equal)
            {
                let (old, new) = (&old[step.old_range()], &new[step.new_range()]);
                let text = |texts: &[&String], index: usize| texts.get(index).map(|text| (*text).clone());
                changes.extend((0..old.len().max(new.len())).map(|index| HeadingChange {
                    block: block.clone(),
                    kind,
                    old: text(old, index),
                    new: text(new, index),
                }));
            }
        }
    }
    changes
}
