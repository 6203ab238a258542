//! Finds the characters that have another code in the new chart.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    characters::{Change, CharacterChange, main_glyph},
    contents::{ScannedCharacter, ScannedContents},
    glyphs::compare_placed,
    page::are_alike,
    pdfs::ScannedSet,
};
use crate::{
    document::replace_codes,
    frame::FormCodes,
    raster::Likeness,
    unicode::{CodeMap, CodePoint, CodeRange},
};

#[derive(Debug, serde::Serialize)]
pub(crate) struct Move {
    pub from: CodePoint,
    pub to: CodePoint,
    /// How else the character differs.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<Change>,
    #[serde(skip)]
    pub name: String,
}

/// Pairs the `changed` characters by their names. Names that end in their own code are told apart by their glyphs.
pub(super) fn find_moves(
    [old, new]: [&ScannedSet; 2],
    [before, after]: [&ScannedContents; 2],
    changed: &[CharacterChange],
) -> Vec<Move> {
    /// More namesakes than this are not compared with each other.
    const MAX_NAMESAKES: usize = 3000;
    let mut by_name: BTreeMap<String, [Vec<(CodePoint, &ScannedCharacter)>; 2]> = BTreeMap::new();
    for (side, contents) in [before, after].into_iter().enumerate() {
        let characters =
            changed.iter().filter_map(|change| Some((change.code, contents.characters.get(&change.code)?)));
        for (code, character) in
            characters.filter(|(_, character)| character.is_character && !character.entry_text.name.is_empty())
        {
            let name = character.entry_text.name.replace("- ", "-").replace(&format!("-{code}"), "-");
            by_name.entry(name).or_default()[side].push((code, character));
        }
    }
    let is_same_glyph = |a: &ScannedCharacter, b: &ScannedCharacter| {
        main_glyph(a).zip(main_glyph(b)).is_some_and(|(a, b)| compare_placed(old, new, a, b) != Likeness::Different)
    };
    let is_same_drawing = |a: &ScannedCharacter, b: &ScannedCharacter| {
        main_glyph(a).zip(main_glyph(b)).is_some_and(|((_, a), (_, b))| are_alike(&a.ops, &b.ops))
    };
    let mut moves = Vec::new();
    for [sources, targets] in by_name.values().filter(|sides| sides.iter().all(|side| side.len() <= MAX_NAMESAKES)) {
        let is_unique = sources.len() == 1 && targets.len() == 1;
        for &(from, a) in sources {
            let [&(to, b)] =
                Vec::from_iter(targets.iter().filter(|(_, b)| is_unique || is_same_drawing(a, b)).take(2))[..]
            else {
                continue;
            };
            // A name that leaves its glyph behind has not moved with its character.
            let stayed = [after.characters.get(&from).map(|c| (a, c)), before.characters.get(&to).map(|c| (c, b))];
            let is_glyph_left =
                || !is_same_glyph(a, b) && stayed.into_iter().flatten().any(|(a, b)| is_same_glyph(a, b));
            if from != to && !is_glyph_left() {
                moves.push(Move { from, to, changes: Vec::new(), name: b.entry_text.name.clone() });
            }
        }
    }
    let mut taken = BTreeSet::new();
    moves.retain(|one| taken.insert(one.to));
    moves.sort_by_key(|one| one.from);
    moves
}

/// The old contents as they would be after `moves` alone. Also returns the characters whose codes the moves take.
pub(super) fn after_moves<'a>(before: &ScannedContents<'a>, moves: &[Move]) -> [ScannedContents<'a>; 2] {
    let targets = BTreeMap::from_iter(moves.iter().map(|one| (one.from, one.to)));
    let taken = BTreeSet::from_iter(targets.values().copied());
    let apply = |code: &CodePoint| *targets.get(code).unwrap_or(code);
    let in_text = |text: &str| replace_codes(text, &|code| targets.get(&code).copied());
    let [mut moved, mut displaced] = <[ScannedContents; 2]>::default();
    for (code, character) in &before.characters {
        let mut character = character.clone();
        if taken.contains(code) && !targets.contains_key(code) {
            displaced.characters.insert(*code, character);
            continue;
        }
        for text in character.entry_text.annotations.iter_mut().chain([&mut character.entry_text.name]) {
            *text = in_text(text);
        }
        moved.characters.insert(apply(code), character);
    }
    let form = |(codes, glyph): (&FormCodes, &_)| {
        Some((FormCodes::new(&Vec::from_iter(codes.codes().iter().map(apply)))?, *glyph))
    };
    moved.forms = before.forms.iter().filter_map(form).collect();
    moved.blocks = before.blocks.clone();
    moved.blocks.values_mut().flat_map(|(_, headings)| headings).for_each(|(_, text)| *text = in_text(text));
    [moved, displaced]
}

/// The runs of characters that moved together.
pub(crate) fn runs_of(moves: &[Move]) -> impl Iterator<Item = (CodeMap, &[Move])> {
    let runs = moves.chunk_by(|a, b| a.from.step(1) == b.from && a.to.step(1) == b.to);
    runs.filter_map(|run| {
        let (first, last) = run.first().zip(run.last())?;
        Some((CodeMap { from: CodeRange::new(first.from, last.from), to: CodeRange::new(first.to, last.to) }, run))
    })
}
