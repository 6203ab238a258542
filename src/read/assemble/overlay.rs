//! Merges a draft with a published list (the base), and records what is new or changed.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{
    merge::merged_annotations,
    movable::{MovableEntry, join, split, title_of},
};
use crate::{
    document::{Block, Diagnostic, Document, DraftChanges, Entry, Item},
    unicode::{CodePoint, CodeRange},
};

/// Completes the draft's blocks with the entries of `base`, and returns what the draft changes.
pub(crate) fn overlay(draft: &mut Document, base: &Document, findings: &mut Vec<Diagnostic>) -> DraftChanges {
    let mut changes = DraftChanges { is_proposal: true, ..DraftChanges::default() };
    for mut block in widen_to_base(std::mem::take(&mut draft.blocks), base) {
        let old: Vec<&Block> = base.blocks_over(block.range).collect();
        if !is_complete(&block, &old) {
            changes.listed.extend(block.entries().filter(|entry| base.has_character(entry.code)).cloned());
            fill_from_base(&mut block, &old, findings);
        }
        record_changes(&block, &old, &mut changes);
        draft.blocks.push(block);
    }
    (changes.new, changes.changed) = (CodeRange::merged(changes.new), CodeRange::merged(changes.changed));
    changes
}

/// Widens each block to the published block that contains it, and merges blocks that then start at the same code.
fn widen_to_base(blocks: Vec<Block>, base: &Document) -> Vec<Block> {
    let mut widened: Vec<Block> = Vec::new();
    for mut block in blocks {
        let is_inferred = block.location.line == 0;
        let codes = Vec::from_iter(block.entries().map(|entry| entry.code).filter(|code| block.range.contains(*code)));
        let lookup_range = codes.first().filter(|_| is_inferred).map_or(block.range, |code| CodeRange::single(*code));
        if let Some(old) = base.blocks_over(lookup_range).next() {
            let last = if is_inferred {
                codes.iter().map(|code| code.column_end()).fold(old.range.last, Ord::max)
            } else if is_complete(&block, &[old]) {
                // A complete block keeps its own end, even if it is now shorter than in the base.
                block.range.last
            } else {
                block.range.last.max(old.range.last)
            };
            block.range = CodeRange::new(block.range.first.min(old.range.first), last);
            block.shown = block.range;
            if is_inferred {
                (block.name, block.iso_name) = (old.name.clone(), old.iso_name.clone());
            }
            block.index_tab |= old.index_tab;
        }
        match widened.last_mut().filter(|last| last.range.first == block.range.first) {
            Some(last) => {
                last.items.append(&mut block.items);
                last.summaries.append(&mut block.summaries);
                last.sequences.append(&mut block.sequences);
                last.other_variations.append(&mut block.other_variations);
                last.standardized.append(&mut block.standardized);
                last.registered.append(&mut block.registered);
                last.has_names |= block.has_names;
                last.index_tab |= block.index_tab;
                last.range.last = last.range.last.max(block.range.last);
                last.shown = last.range;
            }
            None => widened.push(block),
        }
    }
    widened
}

fn entries_by_code<'a>(blocks: &[&'a Block]) -> BTreeMap<CodePoint, &'a Entry> {
    blocks.iter().flat_map(|block| block.entries()).map(|entry| (entry.code, entry)).collect()
}

/// Whether `block` is a complete new version of the `old` blocks, and not only a few additions.
fn is_complete(block: &Block, old: &[&Block]) -> bool {
    let draft_entries = entries_by_code(&[block]);
    let has_subheaders = |block: &Block| block.items.iter().any(|item| matches!(item, Item::Subheader(_)));
    let has_all = old.iter().flat_map(|old| old.characters()).all(|entry| draft_entries.contains_key(&entry.code));
    let has_request = block.entries().flat_map(Entry::annotation_values).any(|own| own.request().is_some());
    has_all && !has_request && (has_subheaders(block) || !old.iter().any(|old| has_subheaders(old)))
}

/// Adds the items of the `old` blocks to `block`. A draft's entry for the same character adds to the old one.
fn fill_from_base(block: &mut Block, old: &[&Block], findings: &mut Vec<Diagnostic>) {
    let mut headings = Vec::new();
    let in_range = |item: &&Item| !matches!(item, Item::Entry(entry) if !block.range.contains(entry.code));
    let mut merged =
        split(old.iter().flat_map(|old| old.items.iter()).filter(in_range).cloned().collect(), &mut headings);
    let draft = split(std::mem::take(&mut *block.items), &mut headings);
    let mut entries: BTreeMap<CodePoint, MovableEntry> =
        merged.entries.drain(..).map(|movable| (movable.entry.code, movable)).collect();
    let title = |section: usize| title_of(&headings[section]).map(Item::content);
    let mut previous = None;
    for mut movable in draft.entries {
        let code = movable.entry.code;
        let neighbours = [entries.range(..=code).next_back(), entries.range(code..).next()];
        let fits = |section: &usize| {
            headings[movable.section].is_empty()
                || (headings[movable.section].len() == 1 && title(*section) == title(movable.section))
        };
        movable.section =
            neighbours.into_iter().flatten().map(|(_, near)| near.section).find(fits).unwrap_or(movable.section);
        if previous.replace(code) == Some(code) {
            // A code typed twice is reported, and printed twice.
            merged.entries.extend(entries.remove(&code));
        } else if let Some(replaced) = entries.remove(&code) {
            movable.leading_items.splice(..0, replaced.leading_items);
            if movable.entry.kind == replaced.entry.kind {
                movable.entry.annotations = merged_annotations(&movable.entry, &replaced.entry, findings);
                movable.entry.iso_comment = movable.entry.iso_comment.or(replaced.entry.iso_comment);
            }
        }
        entries.insert(code, movable);
    }
    merged.entries.extend(entries.into_values());
    let ends = [(&mut merged.introduction, draft.introduction), (&mut merged.ending, draft.ending)];
    for (base_items, draft_items) in ends {
        let known = FxHashSet::from_iter(base_items.iter().map(Item::content));
        let added = Vec::from_iter(draft_items.iter().filter(|item| !known.contains(&item.content())).cloned());
        drop(known);
        base_items.extend(added);
    }
    *block.items = join(merged, &headings);
    block.has_names |= old.iter().any(|old| old.has_names);
    let sequences = old.iter().flat_map(|old| &old.sequences);
    let replaced = FxHashSet::from_iter(block.sequences.iter().map(|new| &new.codes.0));
    let kept = Vec::from_iter(sequences.filter(|old| !replaced.contains(&old.codes.0)).cloned());
    block.sequences.splice(..0, kept);
    if block.summaries.is_empty() {
        block.summaries.extend(old.iter().flat_map(|old| &old.summaries).cloned());
    }
}

/// Records in `changes` how `block` differs from the `old` blocks.
fn record_changes(block: &Block, old: &[&Block], changes: &mut DraftChanges) {
    let before = entries_by_code(old);
    let counts = (changes.new.len(), changes.changed.len());
    for entry in block.entries() {
        match before.get(&entry.code).filter(|old| old.is_character() || !entry.is_character()) {
            Some(old) if old.name == entry.name && old.annotation_values().eq(entry.annotation_values()) => {}
            Some(old) => {
                changes.changed.push(CodeRange::single(entry.code));
                let known = FxHashSet::from_iter(old.annotation_values());
                let added = entry.annotation_values().enumerate().filter(|(_, annotation)| !known.contains(annotation));
                changes.new_annotations.extend(added.map(|(index, _)| (entry.code, index)));
                let gone = old.annotation_values().filter(|own| entry.annotation_values().all(|kept| kept != *own));
                changes.removed_annotations.extend(gone.map(|own| (entry.code, own.clone())));
            }
            None if entry.is_character() => changes.new.push(CodeRange::single(entry.code)),
            None => changes.changed.push(CodeRange::single(entry.code)),
        }
    }
    if block.entries().next().is_none() {
        let unknown = CodeRange::without(&[block.range], &Vec::from_iter(old.iter().map(|old| old.range)));
        let new = unknown.into_iter().flat_map(CodeRange::codes).filter(|code| !code.is_private_use());
        changes.new.extend(CodeRange::of_codes(new));
    }
    let is_same = matches!(old, [old] if old.name == block.name && old.items.iter().map(Item::content).eq(block.items.iter().map(Item::content)));
    let known = FxHashSet::from_iter(old.iter().flat_map(|old| &old.sequences).map(|old| (&old.codes.0, &old.name)));
    let adds_sequences = block.sequences.iter().any(|new| !known.contains(&(&new.codes.0, &new.name)));
    let known = FxHashSet::from_iter(old.iter().flat_map(|old| old.variations()));
    let adds_variations = block.other_variations.iter().any(|new| !known.contains(new));
    if !is_same || adds_sequences || adds_variations || counts != (changes.new.len(), changes.changed.len()) {
        changes.blocks.push(block.range);
    }
}
