//! Decides what becomes of the blocks when characters move, or one is added.

use super::moves::Moves;
use crate::{
    compile::LoadedChart,
    document::{Block, Entry},
    read::script_name,
    unicode::{CodePoint, CodeRange, unicode_block},
};

/// Characters of one script that are further apart than this get separate blocks.
const MAX_GAP: u32 = 128;

/// A block as it is after the edit.
#[derive(Clone)]
pub(super) struct NewBlock {
    pub range: CodeRange,
    pub name: String,
    /// The range that it had. For a block that the edit makes, that of the block which its first character left.
    pub old: CodeRange,
    pub is_made: bool,
}

impl NewBlock {
    /// The range as data files and spreadsheets give that of a block.
    pub fn ends(&self) -> String {
        format!("{}..{}", self.range.first, self.range.last)
    }
}

/// The block of the standard that `code` is in. Private use has none.
fn standard_block(code: CodePoint) -> Option<(CodeRange, &'static str)> {
    unicode_block(code).filter(|_| !code.is_private_use())
}

/// Whether `block` is one of the standard's, or a part of one, and not a script that has borrowed its codes.
fn is_standard(range: CodeRange, name: &str) -> bool {
    standard_block(range.first).is_some_and(|(own, own_name)| own == range || own_name.starts_with(name))
}

fn distance(range: CodeRange, code: CodePoint) -> u32 {
    range.first.value().saturating_sub(code.value()) + code.value().saturating_sub(range.last.value())
}

/// The blocks after `moves`. `added` has the new codes with their names, and `near` is the entry that is nearest to them.
pub(super) fn new_blocks(
    chart: &LoadedChart,
    moves: &Moves,
    added: &[(CodePoint, &str)],
    near: Option<&Entry>,
) -> Vec<NewBlock> {
    let (document, mut blocks, mut emptied) = (&chart.content.document, Vec::new(), Vec::new());
    let holds = |range: CodeRange, code: CodePoint| range.contains(moves.apply(code));
    let kept = |block: &Block, range| NewBlock { range, name: block.name.clone(), old: block.range, is_made: false };
    for block in &document.blocks {
        let codes = Vec::from_iter(block.entries().map(|entry| entry.code));
        let is_left = !codes.is_empty() && codes.iter().all(|code| moves.target(*code).is_some());
        let is_used = codes.iter().any(|code| holds(block.range, *code))
            || moves.characters().any(|(_, to)| is_left && block.range.contains(to));
        match followed_range(block, &codes, moves, is_used) {
            Some(range) => emptied.push((block, range, is_used)),
            None if is_left && !is_used => {}
            None => blocks.push(kept(block, block.range)),
        }
    }
    for (block, range, is_used) in emptied {
        // The characters join another part of their script, as if all had moved at once.
        let is_in_way = |other: &NewBlock| {
            let gap = distance(other.range, range.first).min(distance(other.range, range.last));
            other.range.overlap(range).is_some() || (other.name == block.name && gap <= MAX_GAP)
        };
        let is_free = |range: &CodeRange| blocks.iter().all(|other| other.range.overlap(*range).is_none());
        let staying = Some(block.range).filter(|old| is_used && is_free(old));
        let range = if blocks.iter().any(is_in_way) { staying } else { Some(range) };
        blocks.extend(range.map(|range| kept(block, range)));
    }
    let name_of = |code| document.entry(code).map_or("", |entry| &entry.name);
    let arrivals = moves.characters().map(|(from, to)| (to, name_of(from), document.block_of(from)));
    let added = added.iter().map(|(code, name)| (*code, *name, near.and_then(|entry| document.block_of(entry.code))));
    for (code, name, home) in arrivals.chain(added) {
        find_room(&mut blocks, code, name, home);
    }
    let column = |code| CodeRange::single(code).whole_columns();
    let used = CodeRange::merged(document.entries().map(|entry| column(moves.apply(entry.code))));
    let left = CodeRange::merged(moves.characters().map(|(from, _)| column(from)));
    for block in blocks.iter_mut().filter(|block| !is_standard(block.range, &block.name)) {
        shrink(block, &used, &left);
    }
    blocks
}

/// The range of a block whose characters all go to other columns together. It keeps the empty columns at its ends.
fn followed_range(block: &Block, codes: &[CodePoint], moves: &Moves, is_used: bool) -> Option<CodeRange> {
    let targets = codes.iter().map(|code| moves.target(*code)).collect::<Option<Vec<_>>>()?;
    let columns =
        |codes: &[CodePoint]| Some(CodeRange::new(*codes.iter().min()?, *codes.iter().max()?).whole_columns());
    let (old, new) = (columns(codes)?, columns(&targets)?);
    let is_addition = |code: &CodePoint| !code.is_encoded() && standard_block(*code).is_some();
    let stays = (is_standard(block.range, &block.name) && codes.iter().any(is_addition))
        || (!block.placeholder_columns().is_empty() && targets.iter().all(|code| code.is_placeholder()))
        || targets.iter().all(is_addition)
        || (is_used && codes[0].value().abs_diff(targets[0].value()) < 16)
        || new.count() > old.count() + 2 * MAX_GAP as usize;
    let shifted = |end: CodePoint, old: CodePoint, new: CodePoint| new.step(end.value() as i32 - old.value() as i32);
    let first = shifted(block.range.first, old.first, new.first);
    let whole = CodeRange::new(first, shifted(block.range.last, old.last, new.last));
    let fits = |range: &CodeRange| range.check_ends().is_ok() && targets.iter().all(|code| range.contains(*code));
    [whole, new].into_iter().find(fits).filter(|_| !stays)
}

/// Makes sure that a block holds `code`. One that is near grows, or else a block is made.
fn find_room(blocks: &mut Vec<NewBlock>, code: CodePoint, character: &str, home: Option<&Block>) {
    // A placeholder may stand in an encoded block.
    let stays_home = code.is_placeholder() && home.is_some_and(|home| !home.placeholder_columns().is_empty());
    if stays_home || blocks.iter().any(|block| block.range.contains(code)) {
        return;
    }
    let below = blocks.iter().map(|block| block.range.last).filter(|last| *last < code).max();
    let above = blocks.iter().map(|block| block.range.first).filter(|first| *first > code).min();
    let first_free = below.map_or(CodePoint::MIN, |last| last.step(1));
    let free = CodeRange::new(first_free, above.map_or(CodePoint::MAX, |first| first.step(-1)));
    let standard =
        standard_block(code).filter(|_| !code.is_encoded() || code.standard_name().as_deref() == Some(character));
    let own_name = home.filter(|home| !is_standard(home.range, &home.name)).map(|home| home.name.clone());
    let name =
        own_name.or_else(|| script_name(character)).or(home.map(|home| home.name.clone())).unwrap_or("Untitled".into());
    let column = CodeRange::single(code).whole_columns().overlap(free).unwrap_or(CodeRange::single(code));
    let is_kin = |block: &&mut NewBlock| match standard {
        _ if Some(block.range.last) != below && Some(block.range.first) != above => false,
        Some((range, _)) => range.overlap(block.range).is_some(),
        None if block.name != name || is_standard(block.range, &block.name) => false,
        None => distance(block.range, code) <= MAX_GAP && CodeRange::new(block.range.first, code).check_ends().is_ok(),
    };
    if let Some(block) = blocks.iter_mut().filter(is_kin).min_by_key(|block| distance(block.range, code)) {
        block.range = block.range.hull(column);
    } else {
        let range = standard.and_then(|(range, _)| range.overlap(free)).unwrap_or(column);
        let name = standard.map_or(name, |(_, name)| name.into());
        blocks.push(NewBlock { range, name, old: home.map_or(range, |home| home.range), is_made: true });
    }
}

/// Gives up an end of `block` that the characters have `left`, so that the inverse of a move undoes its growth.
fn shrink(block: &mut NewBlock, used: &[CodeRange], left: &[CodeRange]) {
    let mut inside = used.iter().filter_map(|columns| columns.overlap(block.range));
    let Some(first) = inside.next() else { return };
    let needed = CodeRange::new(first.first, inside.next_back().unwrap_or(first).last);
    for (end, old) in [(&mut block.range.first, block.old.first), (&mut block.range.last, block.old.last)] {
        if *end == old && CodeRange::single(old).overlaps_any(left) && distance(needed, old) < MAX_GAP + 16 {
            *end = old.clamp(needed.first, needed.last);
        }
    }
}
