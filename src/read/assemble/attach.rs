//! Adds to a document what data files give apart from its entries: blocks, ranges, variations and sequences.

use std::{collections::BTreeMap, sync::Arc};

use rustc_hash::FxHashSet;

use crate::{
    document::{
        Annotation, Block, Document, Entry, Item, Located, MAX_OVERLAP_DEPTH, NamedSequence, Summary, Variation,
    },
    unicode::{CodePoint, CodeRange, unicode_block},
};

/// Adds the blocks that Blocks lines and UnicodeData ranges stand for, where the lists have none.
pub(super) fn add_data_blocks(document: &mut Document, blocks: Vec<Block>, ranges: Vec<Located<(CodeRange, String)>>) {
    let declared = CodeRange::merged(document.blocks.iter().map(|block| block.range));
    document.blocks.extend(blocks.into_iter().filter(|block| !block.range.touches_any(&declared)));
    let by_start: BTreeMap<CodePoint, usize> =
        document.blocks.iter().enumerate().rev().map(|(index, block)| (block.range.first, index)).collect();
    for Located { value: (range, label), location } in joined(ranges) {
        let mut before = by_start.range(..=range.first).rev().take(MAX_OVERLAP_DEPTH).map(|(_, index)| *index);
        let holder = before.find(|index| document.blocks[*index].range.contains(range.first));
        match holder.map(|index| &mut document.blocks[index]) {
            // As in the published lists, such a block ends with its last character.
            Some(block)
                if block.range.first == range.first
                    && !range.first.is_private_use()
                    && !CodeRange::single(range.first).touches_any(&declared) =>
            {
                block.range.last = range.last;
                block.shown = block.range;
            }
            Some(_) => {}
            None => {
                let name = unicode_block(range.first)
                    .filter(|(standard, _)| {
                        standard.contains(range.last) && (standard.first == range.first || range.first.is_standard())
                    })
                    .map_or(label, |(_, name)| name.into());
                document.blocks.push(Block::new(range, name, location));
            }
        }
    }
}

/// Several files, or lines out of order, may each give a part of one block.
fn joined(mut ranges: Vec<Located<(CodeRange, String)>>) -> Vec<Located<(CodeRange, String)>> {
    ranges.sort_by_key(|range| range.value.0.first);
    ranges.dedup_by(|Located { value: (next, _), .. }, Located { value: (range, _), .. }| {
        let shares_block =
            range.first.is_standard() && unicode_block(range.first).is_some_and(|(block, _)| block.contains(next.last));
        let belongs = next.first <= range.last || shares_block;
        if belongs {
            range.last = range.last.max(next.last);
        }
        belongs
    });
    ranges
}

/// A data line for a character that a names list also has only supplies its properties.
pub(super) fn drop_repeated_data(document: &Document, unplaced: &mut Vec<Item>, data_files: &[Arc<str>]) {
    if !data_files.is_empty() {
        let is_data = |entry: &Entry| data_files.contains(&entry.location.file);
        let listed = document.entries().chain(unplaced.iter().filter_map(Item::entry)).filter(|entry| !is_data(entry));
        let listed: FxHashSet<(CodePoint, String)> = listed.map(|entry| (entry.code, entry.name.clone())).collect();
        unplaced.retain(|item| {
            item.entry().is_none_or(|entry| !is_data(entry) || !listed.contains(&(entry.code, entry.name.clone())))
        });
    }
}

/// Each comes with the code that it followed.
pub(super) fn add_summaries(document: &mut Document, summaries: Vec<(CodePoint, Summary)>) {
    for (code, summary) in summaries {
        if let Some(index) = document.block_index(code) {
            document.blocks[index].summaries.push(summary);
        }
    }
}

pub(super) fn add_variations(document: &mut Document, variations: Vec<Located<Variation>>) {
    if variations.is_empty() {
        return;
    }
    let mut listed: FxHashSet<Variation> = document.entries().flat_map(Entry::variations).cloned().collect();
    // All are looked up first, since a block must index its entries again after each change.
    let home = |one: &Located<Variation>| {
        let block = document.block_index(one.value.base)?;
        Some((block, document.blocks[block].items.index_of(one.value.base)))
    };
    let homes = Vec::from_iter(variations.iter().map(home));
    for (Located { value, location }, home) in variations.into_iter().zip(homes) {
        let Some((block, item)) = home else { continue };
        let block = &mut document.blocks[block];
        match item.and_then(|item| block.items.get_mut(item)) {
            Some(Item::Entry(_)) if !listed.insert(value.clone()) => {}
            Some(Item::Entry(entry)) => {
                entry.annotations.push(Located { value: Annotation::Variation(value), location })
            }
            _ => block.other_variations.push(value),
        }
    }
}

pub(super) fn add_sequences(document: &mut Document, sequences: Vec<NamedSequence>) {
    for sequence in sequences {
        // One that starts with an old character, such as a digit, may be in a draft for its later ones.
        let home = sequence.codes.0.iter().find_map(|code| document.block_index(*code));
        if let Some(block) = document.blocks.get_mut(home.unwrap_or(0)) {
            block.sequences.push(sequence);
        }
    }
}
