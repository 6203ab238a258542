//! Finds the characters that have another code in the new chart.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    characters::{Change, CharacterChange, main_glyph},
    contents::{ScannedCharacter, ScannedContents},
    glyphs::compare_placed,
    page::are_alike,
    pdfs::ScannedSet,
    renumbering::Renumbering,
};
use crate::{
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

impl Move {
    fn new(from: CodePoint, to: CodePoint, character: &ScannedCharacter) -> Self {
        Self { from, to, changes: Vec::new(), name: character.entry_text.name.clone() }
    }
}

/// What tells a character from others: its name, or the references of a proposed character that has no name.
fn identity(code: CodePoint, character: &ScannedCharacter) -> Option<String> {
    let text = &character.entry_text;
    let identity = match text.name.is_empty() && !code.is_encoded() {
        true => text.annotations.join("\n"),
        false => text.name.replace("- ", "-").replace(&format!("-{code}"), "-"),
    };
    (character.is_character && !identity.is_empty()).then_some(identity)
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
        for (code, character) in characters {
            if let Some(name) = identity(code, character) {
                by_name.entry(name).or_default()[side].push((code, character));
            }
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
                moves.push(Move::new(from, to, b));
            }
        }
    }
    let mut taken = BTreeSet::new();
    moves.retain(|one| taken.insert(one.to));
    let by_source = |moves: &mut Vec<Move>| moves.sort_by_key(|one| one.from);
    by_source(&mut moves);
    // A character that was also renamed has the same glyph, at the same distance from a neighbour that moved.
    let has_character =
        |contents: &ScannedContents, code| contents.characters.get(&code).is_some_and(|own| own.is_character);
    let mut renamed = Vec::new();
    for from in changed.iter().map(|change| change.code) {
        let Err(next) = moves.binary_search_by_key(&from, |one| one.from) else { continue };
        let Some(a) = before.characters.get(&from).filter(|a| a.is_character) else { continue };
        if has_character(after, from) && !taken.contains(&from) {
            continue;
        }
        let neighbours = moves[next.saturating_sub(1)..].iter().take(2);
        let mut targets = neighbours
            .filter(|one| before.block_of(one.from) == a.block)
            .map(|one| one.to.step(from.value() as i32 - one.from.value() as i32));
        let is_free = |to: &CodePoint| {
            let is_vacated = !has_character(before, *to) || moves.binary_search_by_key(to, |one| one.from).is_ok();
            is_vacated && !taken.contains(to)
        };
        let fits = |to| {
            let b = after.characters.get(&to).filter(|b| b.is_character && is_free(&to) && is_same_glyph(a, b))?;
            Some(Move::new(from, to, b))
        };
        renamed.extend(targets.find_map(fits).inspect(|one| _ = taken.insert(one.to)));
    }
    moves.append(&mut renamed);
    by_source(&mut moves);
    moves
}

/// The old contents as they would be after the moves alone. Also returns the characters whose codes the moves take.
pub(super) fn after_moves<'a>(before: &ScannedContents<'a>, renumbering: &Renumbering) -> [ScannedContents<'a>; 2] {
    let apply = |code: &CodePoint| renumbering.target(*code);
    let [mut moved, mut displaced] = <[ScannedContents; 2]>::default();
    for (code, character) in &before.characters {
        let mut character = character.clone();
        if renumbering.source(apply(code)) != Some(*code) {
            displaced.characters.insert(*code, character);
            continue;
        }
        for entry in [&mut character.entry_text].into_iter().chain(character.typed.as_deref_mut()) {
            entry.annotations.iter_mut().chain([&mut entry.name]).for_each(|text| *text = renumbering.text(text));
        }
        moved.characters.insert(apply(code), character);
    }
    let form = |(codes, glyph): (&FormCodes, &_)| {
        Some((FormCodes::new(&Vec::from_iter(codes.codes().iter().map(apply)))?, *glyph))
    };
    moved.forms = before.forms.iter().filter_map(form).collect();
    moved.blocks = before.blocks.clone();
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
