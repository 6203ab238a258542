//! Puts every entry into a block that holds its code, in order.

use std::{collections::BTreeMap, sync::Arc};

use super::{
    hosts::{Hosts, join_named_hosts},
    movable::{MovableEntry, SplitItems, join, split},
};
use crate::{
    document::{Block, Diagnostic, Document, Entry, EntryKind, Item, Rule, SourceLocation},
    read::block_names::{BlockNames, script_name},
    unicode::{CodePoint, CodeRange, unicode_block},
};

/// Entries up to this many columns apart share one inferred block.
const INFERRED_BLOCK_GAP: u32 = 8;

/// Gives the `unplaced` items a block, and sorts the blocks and their entries. `headerless` names the files whose
/// format has no block headers.
pub(super) fn arrange(
    document: &mut Document,
    unplaced: Vec<Item>,
    headerless: &[Arc<str>],
    names: &BlockNames,
    diagnostics: &mut Vec<Diagnostic>,
) {
    join_named_hosts(&mut document.blocks);
    let is_arranged = |block: &Block| {
        block.entries().all(|entry| block.range.contains(entry.code))
            && block.entries().is_sorted_by_key(|entry| entry.code)
    };
    if !unplaced.is_empty() || !document.blocks.iter().all(is_arranged) {
        assign_blocks(&mut document.blocks, unplaced, headerless, names, diagnostics);
    }
    for pair in document.blocks.windows(2).filter(|pair| pair[0].location.file == pair[1].location.file) {
        let (above, own) = (pair[0].range, pair[1].range);
        if own.first < above.first && pair.iter().all(|block| block.location.line > 0 && !block.location.is_cell()) {
            let message = format!("block {own} comes after {above}; it is printed in code order, so move it up");
            diagnostics.push(Diagnostic::new(Rule::OutOfOrder, &pair[1].location, message));
        }
    }
    document.blocks.sort_by_key(|block| block.range.first);
    for block in &mut document.blocks {
        let has_names = block.entries().any(Entry::is_character);
        block.has_names |= has_names;
    }
}

/// Moves each entry to the block that contains its code, creates missing blocks, and reports the moves.
fn assign_blocks(
    blocks: &mut Vec<Block>,
    unplaced: Vec<Item>,
    headerless: &[Arc<str>],
    names: &BlockNames,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut headings = Vec::new();
    let mut contents = Vec::new();
    let unplaced_items = split(unplaced, &mut headings);
    let mut strays: Vec<(MovableEntry, Option<CodeRange>)> =
        unplaced_items.entries.into_iter().map(|movable| (movable, None)).collect();
    let first_stray = strays.first().map(|(movable, _)| movable.entry.code);
    // The additions to encoded blocks may come in any order.
    let is_addition = |code: CodePoint| !code.is_encoded() && (code.is_placeholder() || standard_block(code).is_some());
    report_out_of_order(
        strays.iter().map(|(movable, _)| movable).filter(|own| !is_addition(own.entry.code)),
        diagnostics,
    );
    for block in blocks.iter_mut() {
        let is_host = block.in_standard().is_some();
        let mut content = split(std::mem::take(&mut *block.items), &mut headings);
        let holds = |code: CodePoint| block.range.contains(code) || (code.is_placeholder() && is_host);
        let outside = content.entries.extract_if(.., |movable| !holds(movable.entry.code));
        strays.extend(outside.map(|movable| (movable, Some(block.range))));
        // A placeholder stands for a code anywhere in its block.
        report_out_of_order(content.entries.iter().filter(|own| block.range.contains(own.entry.code)), diagnostics);
        contents.push(content);
    }
    strays.sort_by_key(|(movable, _)| movable.entry.code);
    let declared_count = blocks.len();
    let mut by_start: BTreeMap<CodePoint, usize> =
        blocks.iter().enumerate().map(|(index, block)| (block.range.first, index)).collect();
    let mut first_moved: BTreeMap<usize, (usize, Option<CodeRange>)> = BTreeMap::new();
    let hosts = Hosts::of(strays.iter().map(|(movable, _)| &movable.entry));
    for (movable, old_range) in strays {
        let (entry, is_declared) =
            (&movable.entry, |code| blocks[..declared_count].iter().any(|own| own.range.contains(code)));
        let place = hosts.get(entry).filter(|_| !is_declared(entry.code)).map_or(entry.code, |host| host.first);
        let target = block_for(blocks, &mut by_start, declared_count, (place, entry), names);
        contents.resize_with(blocks.len(), SplitItems::default);
        first_moved.entry(target).or_insert((contents[target].entries.len(), old_range));
        contents[target].entries.push(movable);
    }
    for (target, (first, old_range)) in first_moved {
        let (block, moved) = (&blocks[target], &contents[target].entries[first..]);
        let Entry { code, kind, location, .. } = &moved[0].entry;
        let is_data = headerless.contains(&location.file);
        let is_encoded = unicode_block(block.range.first).is_some_and(|(_, name)| name == block.name);
        if location.is_cell() && (old_range.is_none() || target < declared_count) {
            // A spreadsheet needs no block headers, and its rows may be sorted in any way.
            continue;
        }
        let needs_no_header = is_encoded && old_range.is_none() && !code.is_private_use();
        if needs_no_header || (is_data && (target < declared_count || is_encoded || *kind == EntryKind::Noncharacter)) {
            continue;
        }
        let advice = match is_data {
            _ if location.is_cell() => "correct the code, or the range of the block".into(),
            true => format!("add the line `{}; {}`, or in XML a `block` element", block.range, block.name),
            false => format!("put it under `@@<tab>{}<tab>{}<tab>{}`", block.range.first, block.name, block.range.last),
        };
        let problem = old_range.map_or("has no block header".into(), |range| format!("is outside its block {range}"));
        let others = if moved.len() > 1 { format!(" with {} more", moved.len() - 1) } else { String::new() };
        let message = format!("{code} {problem}, and is printed in {} ({}){others}; {advice}", block.name, block.range);
        diagnostics.push(Diagnostic::new(Rule::OutsideBlock, location, message));
    }
    let first_target = blocks.iter().position(|block| first_stray.is_some_and(|code| block.range.contains(code)));
    if let Some(content) = contents.get_mut(first_target.unwrap_or(0)) {
        content.introduction.extend(unplaced_items.introduction);
        content.ending.extend(unplaced_items.ending);
    }
    for (block, content) in blocks.iter_mut().zip(contents) {
        *block.items = join(content, &headings);
    }
}

fn standard_block(code: CodePoint) -> Option<(CodeRange, &'static str)> {
    unicode_block(code).filter(|_| !code.is_private_use())
}

fn report_out_of_order<'a>(entries: impl Iterator<Item = &'a MovableEntry> + Clone, diagnostics: &mut Vec<Diagnostic>) {
    for (previous, movable) in entries.clone().zip(entries.skip(1)) {
        let (Entry { code, location, .. }, above) = (&movable.entry, &previous.entry);
        if *code < above.code && location.file == above.location.file && !location.is_cell() {
            let message = format!("{code} comes after {}; it is printed in code order, so move it", above.code);
            diagnostics.push(Diagnostic::new(Rule::OutOfOrder, location, message));
        }
    }
}

/// The index of the block for `entry` at `code`: an existing block, else a new one with the standard's range, else one made of
/// whole columns. The first `declared_count` blocks come from the input.
fn block_for(
    blocks: &mut Vec<Block>,
    by_start: &mut BTreeMap<CodePoint, usize>,
    declared_count: usize,
    (code, entry): (CodePoint, &Entry),
    names: &BlockNames,
) -> usize {
    let before = by_start.range(..=code).next_back().map(|(_, &index)| index);
    if let Some(index) = before.filter(|&index| blocks[index].range.contains(code)) {
        return index;
    }
    let first_free = before.map_or(CodePoint::from('\0'), |index| blocks[index].range.last.step(1));
    let last_free = by_start.range(code..).next().map_or(CodePoint::MAX, |(start, _)| start.step(-1));
    let is_plane_end = entry.kind == EntryKind::Noncharacter && code.is_noncharacter();
    let other_name = if is_plane_end { names.unassigned.as_str() } else { "" };
    let (range, name) = standard_block(code).unwrap_or((CodeRange::single(code).whole_columns(), other_name));
    let range = range.overlap(CodeRange::new(first_free, last_free)).unwrap_or(CodeRange::single(code));
    if let Some(index) = before.filter(|&index| index >= declared_count && name.is_empty()) {
        let block = &mut blocks[index];
        if standard_block(block.range.first).is_none()
            && code.value() - block.range.last.value() <= INFERRED_BLOCK_GAP * 16
        {
            block.range.last = range.last;
            block.shown = block.range;
            return index;
        }
    }
    let name =
        if name.is_empty() { script_name(&entry.name).unwrap_or_else(|| names.untitled.clone()) } else { name.into() };
    by_start.insert(range.first, blocks.len());
    blocks.push(Block::new(range, name, SourceLocation::whole_file(&entry.location.file)));
    blocks.len() - 1
}
