//! Compares the characters of two sides.

use std::collections::BTreeSet;

use hayro::kurbo::{Point, Rect};
use rayon::prelude::*;

use super::{
    contents::{EntryText, PlacedOnPage, ScannedCharacter, ScannedContents},
    glyphs::compare_placed,
    lists::{Lists, PropertyChange, Subject, reference_changes},
    page::{Reading, ink_of},
    pdfs::ScannedSet,
    renumbering::Renumbering,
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
    /// Its references differ in a way that its printed lines do not show, as when one went to another source.
    Sources,
    /// A property has another value, whether it is stated or derived.
    Properties,
    /// It is highlighted differently.
    Tint,
}

impl Change {
    /// Each change, with the words that follow a count of its characters.
    pub(crate) const ALL: [(Self, &str); 9] = [
        (Self::Added, "added"),
        (Self::Removed, "removed"),
        (Self::Renamed, "renamed"),
        (Self::Annotations, "with other annotations"),
        (Self::Glyph, "with another glyph"),
        (Self::Spacing, "with only other spacing"),
        (Self::Sources, "with other sources"),
        (Self::Properties, "with other properties"),
        (Self::Tint, "with another tint"),
    ];

    /// The words that the JSON has for `changes`, in one line.
    pub(crate) fn words(changes: &[Self], separator: &str) -> String {
        Vec::from_iter(changes.iter().map(|change| format!("{change:?}").to_lowercase())).join(separator)
    }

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
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub properties: Vec<PropertyChange>,
    /// Whether people are shown only its block, which came or went as a whole.
    #[serde(skip)]
    pub is_folded: bool,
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

/// `before` is the old side after `renumbering`.
pub(super) fn compare(
    [old, new]: [&ScannedSet; 2],
    [before, after]: [&ScannedContents; 2],
    lists: Option<&Lists>,
    renumbering: &Renumbering,
) -> Vec<CharacterChange> {
    let with_text = old.is_mapped() && new.is_mapped();
    let codes: BTreeSet<CodePoint> = before.characters.keys().chain(after.characters.keys()).copied().collect();
    let compare_code = |code: CodePoint| {
        let (a, b) = (before.characters.get(&code), after.characters.get(&code));
        let (a, b) = (a.filter(|a| with_text || !a.cells.is_empty()), b.filter(|b| with_text || !b.cells.is_empty()));
        let block = b.or(a)?.block.or_else(|| after.block_of(code).or(before.block_of(code)));
        let main_glyphs =
            |a: Option<_>, b: Option<_>| vec![GlyphPair::of(a.and_then(main_glyph), b.and_then(main_glyph))];
        let (mut changes, glyphs) = match (a.filter(|a| a.is_character), b.filter(|b| b.is_character)) {
            // Where only one side has a font for a block without names, the other side has no cells.
            (Some(a), Some(b)) if a.is_implied != b.is_implied => (vec![Change::Glyph], main_glyphs(Some(a), Some(b))),
            (Some(a), Some(b)) => compare_character(old, new, a, b, with_text),
            (None, None) => (
                text_changes(a, b, new.reading).into_iter().filter(|change| *change == Change::Annotations).collect(),
                Vec::new(),
            ),
            (a, b) => {
                // A block without names has every character of its range, so there only the glyph came or went.
                let other = if a.is_some() { after } else { before };
                let unnamed = other.block_of(code).is_some_and(|block| !block.has_names);
                // The grid of a proposal also draws the encoded characters of its block, which its list does not add.
                let is_unlisted =
                    lists.is_some() && code.is_encoded() && a.or(b).is_some_and(|own| own.typed.is_none());
                let change = match a {
                    _ if is_unlisted && other.block_of(code).is_none() && block.is_some_and(|own| own.has_names) => {
                        return None;
                    }
                    _ if unnamed && block.is_some_and(|block| !block.has_names) => Change::Glyph,
                    Some(_) => Change::Removed,
                    None => Change::Added,
                };
                (vec![change], main_glyphs(a, b))
            }
        };
        let is_kept = !matches!(changes[..], [Change::Added | Change::Removed]);
        let properties = match (lists, a.zip(b)) {
            (Some(lists), _) if is_kept => lists.compare(code, renumbering),
            (None, Some((a, b))) if is_kept => reference_changes(a, b),
            _ => Vec::new(),
        };
        if changes.is_empty() && properties.is_empty() {
            return None;
        }
        let mut texts = [a, b].map(|character| character.map(|own| own.entry_text.clone()).unwrap_or_default());
        for property in properties.iter().filter(|property| !property.is_printed(&texts)) {
            changes.push(match property.subject {
                Subject::Source => Change::Sources,
                Subject::Property => Change::Properties,
                Subject::Tint => Change::Tint,
            });
        }
        changes.dedup();
        if is_kept {
            reveal(&mut texts, [a, b].map(typed));
        }
        let [old, new] = texts.map(|text| Some(text).filter(|text| !text.is_empty()));
        let block = block.map(|block| block.name.clone()).unwrap_or_default();
        Some(CharacterChange { code, changes, block, old, new, properties, is_folded: false, glyphs })
    };
    codes.into_par_iter().filter_map(compare_code).collect()
}

fn typed<'a>(character: Option<&'a ScannedCharacter>) -> &'a EntryText {
    static NOTHING: EntryText = EntryText { name: String::new(), annotations: Vec::new() };
    character.and_then(|character| character.typed.as_deref()).unwrap_or(&NOTHING)
}

/// Puts the typed text in place of the printed text, where that would not show all that differs.
fn reveal([old, new]: &mut [EntryText; 2], [a, b]: [&EntryText; 2]) {
    if a.name != b.name && old.name == new.name {
        (old.name, new.name) = (a.name.clone(), b.name.clone());
    }
    let is_whole = old.annotations.len() >= a.annotations.len() && new.annotations.len() >= b.annotations.len();
    if a.annotations != b.annotations && (old.annotations == new.annotations || !is_whole) {
        (old.annotations, new.annotations) = (a.annotations.clone(), b.annotations.clone());
    }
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

fn text_changes(old: Option<&ScannedCharacter>, new: Option<&ScannedCharacter>, reading: Reading) -> Vec<Change> {
    let (a, b) = (typed(old), typed(new));
    if a == b && old.zip(new).is_some_and(|(old, new)| old.entry_text == new.entry_text) {
        return Vec::new();
    }
    let name = |character: Option<&ScannedCharacter>| {
        character.map(|character| reading.key(&character.entry_text.name)).filter(|name| !name.is_empty())
    };
    let annotations = |character: Option<&ScannedCharacter>| {
        let lines = character.iter().flat_map(|character| &character.entry_text.annotations);
        Vec::from_iter(lines.map(|line| reading.key(line)))
    };
    let is_renamed = name(old).zip(name(new)).is_some_and(|(a, b)| a != b)
        || (a.name != b.name && !a.name.is_empty() && !b.name.is_empty());
    let is_listed = !old.into_iter().chain(new).any(|character| character.is_unlisted);
    let is_reworded = a.annotations != b.annotations || (is_listed && annotations(old) != annotations(new));
    is_renamed.then_some(Change::Renamed).into_iter().chain(is_reworded.then_some(Change::Annotations)).collect()
}

fn compare_character(
    old: &ScannedSet,
    new: &ScannedSet,
    a: &ScannedCharacter,
    b: &ScannedCharacter,
    with_text: bool,
) -> (Vec<Change>, Vec<GlyphPair>) {
    let mut changes = if with_text { text_changes(Some(a), Some(b), new.reading) } else { Vec::new() };
    let mut pairs: Vec<(Option<PlacedOnPage>, Option<PlacedOnPage>)> = match a.cells.is_empty() || b.cells.is_empty() {
        true => a.in_list.zip(b.in_list).map(|(a, b)| (Some(a), Some(b))).into_iter().collect(),
        false => (0..a.cells.len().max(b.cells.len()))
            .map(|index| (a.cells.get(index).copied(), b.cells.get(index).copied()))
            .collect(),
    };
    for (annotation, glyph) in &a.variants {
        let line = |text: &EntryText, index: usize| text.annotations.get(index).map(|line| new.reading.key(line));
        let same_line =
            b.variants.iter().find(|(other, _)| line(&b.entry_text, *other) == line(&a.entry_text, *annotation));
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
