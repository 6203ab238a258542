//! Adds blocks, ranges, summaries, variations and named sequences to a document, where the input gives them separately.

use std::{collections::BTreeMap, sync::Arc};

use rustc_hash::FxHashSet;

use crate::{
    document::{
        Annotation, Block, Diagnostic, Document, Entry, Item, Located, MAX_OVERLAP_DEPTH, NamedSequence,
        RegisteredSequence, Rule, Summary, Variation,
    },
    unicode::{CodePoint, CodeRange, name_key, unicode_block},
};

/// Adds blocks for Blocks.txt lines and UnicodeData ranges, unless a names list already has a block there.
pub(super) fn add_data_blocks(document: &mut Document, blocks: Vec<Block>, ranges: Vec<Located<(CodeRange, String)>>) {
    let declared = CodeRange::merged(document.blocks.iter().map(|block| block.range));
    document.blocks.extend(blocks.into_iter().filter(|block| !block.range.overlaps_any(&declared)));
    let by_start: BTreeMap<CodePoint, usize> =
        document.blocks.iter().enumerate().rev().map(|(index, block)| (block.range.first, index)).collect();
    for Located { value: (range, label), location } in merge_ranges(ranges) {
        let mut before = by_start.range(..=range.first).rev().take(MAX_OVERLAP_DEPTH).map(|(_, index)| *index);
        let containing = before.find(|index| document.blocks[*index].range.contains(range.first));
        let may_shrink = !range.first.is_private_use() && !CodeRange::single(range.first).overlaps_any(&declared);
        match containing.map(|index| &mut document.blocks[index]) {
            // As in the published lists, a block that is one range of unnamed characters ends at its last character.
            Some(block) if block.range.first == range.first && may_shrink => {
                block.range.last = range.last;
                block.shown = block.range;
            }
            Some(_) => {}
            None => {
                let fits =
                    |own: CodeRange| own.contains(range.last) && (own.first == range.first || range.first.is_encoded());
                let name =
                    unicode_block(range.first).filter(|(own, _)| fits(*own)).map_or(label, |(_, name)| name.into());
                document.blocks.push(Block::new(range, name, location));
            }
        }
    }
}

/// Reports each new block of data that the list has with another name or range. The list's block is the one in force.
pub(crate) fn other_blocks(listed: &[Block], of_data: &[Block]) -> Vec<Diagnostic> {
    let by_start: BTreeMap<CodePoint, &Block> =
        listed.iter().filter(|block| block.location.line > 0).map(|block| (block.range.first, block)).collect();
    let report = |block: &Block| {
        let (_, own) = by_start.range(..=block.range.last).next_back()?;
        own.range.overlap(block.range).filter(|_| unicode_block(own.range.first).is_none())?;
        let (rule, here, there) = match name_key(&own.name) == name_key(&block.name) {
            false => (Rule::DataName, own.name.clone(), block.name.clone()),
            true if own.range.whole_columns() == block.range.whole_columns() => return None,
            true => (Rule::UnusedData, own.range.to_string(), block.range.to_string()),
        };
        let message =
            format!("this block is {here} here, and {there} in your data ({}); correct one of them", block.location);
        Some(Diagnostic::new(rule, &own.location, message))
    };
    of_data.iter().filter_map(report).collect()
}

/// Merges ranges that overlap or lie in one Unicode block. Several files, or unsorted lines, may each give a part.
fn merge_ranges(mut ranges: Vec<Located<(CodeRange, String)>>) -> Vec<Located<(CodeRange, String)>> {
    ranges.sort_by_key(|range| range.value.0.first);
    ranges.dedup_by(|Located { value: (next, _), .. }, Located { value: (range, _), .. }| {
        let shares_block =
            range.first.is_encoded() && unicode_block(range.first).is_some_and(|(block, _)| block.contains(next.last));
        let belongs = next.first <= range.last || shares_block;
        if belongs {
            range.last = range.last.max(next.last);
        }
        belongs
    });
    ranges
}

/// Drops each entry from a data file that a names list also has. The data line then only supplies properties.
/// Returns the variations of those entries.
pub(super) fn drop_repeated_data(
    document: &Document,
    unplaced: &mut Vec<Item>,
    data_files: &[Arc<str>],
) -> Vec<Located<Variation>> {
    if data_files.is_empty() {
        return Vec::new();
    }
    let is_data = |entry: &Entry| data_files.contains(&entry.location.file);
    let listed = document.entries().chain(unplaced.iter().filter_map(Item::entry)).filter(|entry| !is_data(entry));
    let listed: FxHashSet<(CodePoint, String)> = listed.map(|entry| (entry.code, entry.name.clone())).collect();
    let is_repeated = |entry: &Entry| is_data(entry) && listed.contains(&(entry.code, entry.name.clone()));
    let dropped = Vec::from_iter(unplaced.extract_if(.., |item| item.entry().is_some_and(is_repeated)));
    new_variations(&dropped).collect()
}

/// The variations that `items` give for characters that are not encoded.
pub(crate) fn new_variations(items: &[Item]) -> impl Iterator<Item = Located<Variation>> {
    let entries = items.iter().filter_map(Item::entry).filter(|entry| !entry.code.is_encoded());
    entries.flat_map(|entry| &entry.annotations).filter_map(|annotation| match &annotation.value {
        Annotation::Variation(variation) => Some(Located::new(variation.clone(), &annotation.location)),
        _ => None,
    })
}

/// Adds each summary to the block of its code, which is the code of the entry before the summary header.
pub(super) fn add_summaries(document: &mut Document, summaries: Vec<(CodePoint, Summary)>) {
    for (code, summary) in summaries {
        if let Some(index) = document.block_index(code) {
            document.blocks[index].summaries.push(summary);
        }
    }
}

/// Adds each variation to the entry of its base character, or to the block if there is no entry.
pub(crate) fn add_variations(document: &mut Document, variations: Vec<Located<Variation>>) {
    let (of_ideographs, variations): (Vec<_>, Vec<_>) = variations.into_iter().partition(|variation| {
        variation.value.ideograph().is_some_and(|code| document.entry(code).is_some())
            && document.entry(variation.value.base).is_none()
    });
    add_standardized(document, of_ideographs.into_iter().map(|variation| variation.value));
    if variations.is_empty() {
        return;
    }
    let mut listed: FxHashSet<Variation> = document.entries().flat_map(Entry::variations).cloned().collect();
    // Find all positions first, because every change to a block makes it rebuild its entry index.
    let position_of = |variation: &Located<Variation>| {
        let block = document.block_index(variation.value.base)?;
        Some((block, document.blocks[block].items.index_of(variation.value.base)))
    };
    let positions = Vec::from_iter(variations.iter().map(position_of));
    for (Located { value, location }, position) in variations.into_iter().zip(positions) {
        let Some((block, item)) = position else { continue };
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

/// Adds sequences that show in the charts, but are no lines of the list.
pub(crate) fn add_standardized(document: &mut Document, variations: impl IntoIterator<Item = Variation>) {
    for variation in variations {
        let code = variation.ideograph().unwrap_or(variation.base);
        if let Some(index) = document.block_index(code) {
            let known = document.blocks[index].standardized.entry(code).or_default();
            if !known.contains(&variation) {
                known.push(variation);
            }
        }
    }
}

pub(super) fn add_registered(document: &mut Document, mut sequences: Vec<(CodePoint, RegisteredSequence)>) {
    sequences.sort();
    sequences.dedup();
    for (base, sequence) in sequences {
        let index = document.block_index(base).unwrap_or_else(|| {
            // A names list may end a block before a character that is newer than the list.
            document.blocks.partition_point(|block| block.range.first <= base).saturating_sub(1)
        });
        if let Some(block) = document.blocks.get_mut(index) {
            block.registered.entry(base).or_default().push(sequence);
        }
    }
}

pub(crate) fn add_sequences(document: &mut Document, sequences: Vec<NamedSequence>) {
    for sequence in sequences {
        // Use the first code that has a block. A draft's sequence may start with an existing character, such as a
        // digit.
        let block_index = sequence.codes.0.iter().find_map(|code| document.block_index(*code));
        if let Some(block) = document.blocks.get_mut(block_index.unwrap_or(0)) {
            block.sequences.push(sequence);
        }
    }
}
