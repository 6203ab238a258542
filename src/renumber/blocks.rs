//! Decides what becomes of a block when its characters move.

use super::moves::Moves;
use crate::unicode::{CodeMap, CodePoint, CodeRange, unicode_block};

/// The new range of a block. It follows its characters if they all leave, and grows if they pass its end.
pub(super) fn block_range(moves: &Moves, old: CodeRange) -> CodeRange {
    *moves.block_ranges.borrow_mut().entry((old.first, old.last)).or_insert_with(|| new_range(moves, old))
}

fn new_range(moves: &Moves, old: CodeRange) -> CodeRange {
    let document = &moves.chart.content.document;
    let entries = document.blocks_over(old).flat_map(|block| block.entries());
    let codes = Vec::from_iter(entries.map(|entry| entry.code).filter(|code| old.contains(*code)));
    let columns = CodeRange::merged(codes.iter().map(|code| CodeRange::single(moves.apply(*code)).whole_columns()));
    let moves_whole = |block: CodeRange| moves.asked.iter().any(|map| map.from.overlap(block) == Some(block));
    let is_free =
        |range: &CodeRange| document.blocks_over(*range).all(|other| other.range == old || moves_whole(other.range));
    let candidates = match (common_shift(moves, &codes), columns.first().zip(columns.last())) {
        (Some(shift), Some((first, last))) => {
            let needed = CodeRange::new(first.first, last.last);
            [shifted(old, shift, needed), Some(needed)]
        }
        _ => [grown(old, &columns).filter(|_| moves.touches(old)), None],
    };
    candidates.into_iter().flatten().find(is_free).unwrap_or(old)
}

/// How far the first of `codes` moves, if they all leave together for other columns.
fn common_shift(moves: &Moves, codes: &[CodePoint]) -> Option<i32> {
    /// Characters whose moves differ by this much do not stay in one block.
    const MAX_SPREAD: u32 = 256;
    let distance = |code: &CodePoint| Some(moves.target(*code)?.value() as i32 - code.value() as i32);
    let shift = distance(codes.first()?).filter(|shift| shift.abs() >= 16)?;
    codes.iter().all(|code| distance(code).is_some_and(|own| own.abs_diff(shift) < MAX_SPREAD)).then_some(shift)
}

/// The whole block moved by `shift`, with the empty columns at its ends, if it then holds the `needed` columns.
fn shifted(old: CodeRange, shift: i32, needed: CodeRange) -> Option<CodeRange> {
    // Counting from a new code keeps the form of a placeholder.
    let start = needed.first.step(old.first.value() as i32 + shift - needed.first.value() as i32);
    let new = CodeMap::new(old, start).ok()?.to;
    (shift % 16 == 0 && new.overlap(needed) == Some(needed) && new.check_ends().is_ok()).then_some(new)
}

/// The block with those of `columns` that touch its ends. A block of the standard cannot grow.
fn grown(old: CodeRange, columns: &[CodeRange]) -> Option<CodeRange> {
    let touching = columns.iter().filter(|range| range.first <= old.last.step(1) && range.last >= old.first.step(-1));
    let is_standard = unicode_block(old.first).is_some_and(|(range, _)| range == old);
    (!is_standard)
        .then(|| touching.fold(old, |all, range| CodeRange::new(all.first.min(range.first), all.last.max(range.last))))
}

/// The blocks that the characters are in after the moves.
pub(super) struct NewBlocks<'a> {
    moves: &'a Moves<'a>,
    /// The new range and the name of each block of the list.
    listed: Vec<(CodeRange, &'a str)>,
    /// The ranges of the blocks that would be made for the characters which leave their own.
    for_leavers: Vec<CodeRange>,
}

impl<'a> NewBlocks<'a> {
    /// `leavers` are the old codes of the characters that leave their block.
    pub fn new(moves: &'a Moves, leavers: &[CodePoint]) -> Self {
        /// Characters that are this far apart get separate blocks.
        const MAX_GAP: u32 = 128;
        let blocks = moves.chart.content.document.blocks.iter();
        let listed = blocks.map(|block| (block_range(moves, block.range), block.name.as_str())).collect();
        let mut for_leavers =
            CodeRange::merged(leavers.iter().map(|old| CodeRange::single(moves.apply(*old)).whole_columns()));
        for_leavers.dedup_by(|next, kept| {
            let is_near = next.first.value() - kept.last.value() <= MAX_GAP;
            kept.last = if is_near { next.last } else { kept.last };
            is_near
        });
        Self { moves, listed, for_leavers }
    }

    /// The range and the name of the block that gets the character from `old`.
    pub fn of(&self, old: CodePoint) -> (CodeRange, &'a str) {
        let code = self.moves.apply(old);
        let listed = self.listed.iter().copied().find(|(range, _)| range.contains(code));
        listed.or_else(|| unicode_block(code).filter(|_| !code.is_private_use())).unwrap_or_else(|| {
            let range = self.for_leavers.iter().copied().find(|range| range.contains(code));
            let name = self.moves.chart.content.document.block_of(old).map_or("", |block| &block.name);
            (range.unwrap_or(CodeRange::single(code).whole_columns()), name)
        })
    }
}
