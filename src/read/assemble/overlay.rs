//! Lays a draft over a published list, and notes what is new.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::movable::{MovableEntry, join, split};
use crate::{
    document::{Annotation, Block, Document, Entry, Item},
    unicode::{CodePoint, CodeRange},
};

#[derive(Debug, Default)]
pub(crate) struct DraftChanges {
    pub new: Vec<CodeRange>,
    pub changed: Vec<CodeRange>,
    /// The annotations that the base lacks, by their character and their place under it.
    pub new_annotations: FxHashSet<(CodePoint, usize)>,
    /// The ranges of the blocks that differ in any way.
    pub blocks: Vec<CodeRange>,
}

/// Fills the draft's blocks from `base`.
pub(crate) fn overlay(draft: &mut Document, base: &Document) -> DraftChanges {
    let mut changes = DraftChanges::default();
    for mut block in gather(std::mem::take(&mut draft.blocks), base) {
        let old: Vec<&Block> = base.blocks_over(block.range).collect();
        fill(&mut block, &old);
        compare(&block, &old, &mut changes);
        draft.blocks.push(block);
    }
    changes
}

/// Widens each block to the published one that it lies in, and joins those that then meet.
fn gather(blocks: Vec<Block>, base: &Document) -> Vec<Block> {
    let mut gathered: Vec<Block> = Vec::new();
    for mut block in blocks {
        let is_inferred = block.location.line == 0;
        let own =
            block.entries().next().filter(|_| is_inferred).map_or(block.range, |entry| CodeRange::single(entry.code));
        if let Some(old) = base.blocks_over(own).next() {
            // A block that has shrunk between two whole lists keeps its new end.
            let last = if is_inferred || !is_complete(&block, &[old]) {
                block.range.last.max(old.range.last)
            } else {
                block.range.last
            };
            let last = if is_inferred {
                block.entries().map(|entry| entry.code.column_end()).fold(old.range.last, Ord::max)
            } else {
                last
            };
            block.range = CodeRange::new(block.range.first.min(old.range.first), last);
            block.shown = block.range;
            if is_inferred {
                (block.name, block.iso_name) = (old.name.clone(), old.iso_name.clone());
            }
            block.index_tab |= old.index_tab;
        }
        match gathered.last_mut().filter(|last| last.range.first == block.range.first) {
            Some(last) => {
                last.items.append(&mut block.items);
                last.summaries.append(&mut block.summaries);
                last.range.last = last.range.last.max(block.range.last);
                last.shown = last.range;
            }
            None => gathered.push(block),
        }
    }
    gathered
}

fn characters<'a>(blocks: &[&'a Block]) -> BTreeMap<CodePoint, &'a Entry> {
    blocks.iter().flat_map(|block| block.entries()).map(|entry| (entry.code, entry)).collect()
}

/// Whether `block` is a whole new edition, and not a few additions.
fn is_complete(block: &Block, old: &[&Block]) -> bool {
    let own = characters(&[block]);
    let has_subheaders = |block: &Block| block.items.iter().any(|item| matches!(item, Item::Subheader(_)));
    let has_all = old
        .iter()
        .flat_map(|old| old.entries())
        .filter(|entry| entry.is_character())
        .all(|entry| own.contains_key(&entry.code));
    has_all && (has_subheaders(block) || !old.iter().any(|old| has_subheaders(old)))
}

fn fill(block: &mut Block, old: &[&Block]) {
    if is_complete(block, old) {
        return;
    }
    let mut headings = Vec::new();
    let in_range = |item: &&Item| !matches!(item, Item::Entry(entry) if !block.range.contains(entry.code));
    let mut merged =
        split(old.iter().flat_map(|old| old.items.iter()).filter(in_range).cloned().collect(), &mut headings);
    let draft = split(std::mem::take(&mut *block.items), &mut headings);
    let mut units: BTreeMap<CodePoint, MovableEntry> =
        merged.units.drain(..).map(|unit| (unit.entry.code, unit)).collect();
    let title = |section: usize| headings[section].iter().rfind(|item| matches!(item, Item::Subheader(_)));
    let mut previous = None;
    for mut unit in draft.units {
        let code = unit.entry.code;
        let neighbours = [units.range(..=code).next_back(), units.range(code..).next()];
        let fits = |section: &usize| {
            headings[unit.section].is_empty()
                || (headings[unit.section].len() == 1 && title(*section) == title(unit.section))
        };
        unit.section =
            neighbours.into_iter().flatten().map(|(_, near)| near.section).find(fits).unwrap_or(unit.section);
        if previous.replace(code) == Some(code) {
            // A code typed twice is reported, and printed twice.
            merged.units.extend(units.remove(&code));
        } else if let Some(replaced) = units.remove(&code) {
            unit.lead.splice(..0, replaced.lead);
            if only_names(&unit.entry, &replaced.entry) {
                unit.entry.annotations = replaced.entry.annotations;
            }
        }
        units.insert(code, unit);
    }
    merged.units.extend(units.into_values());
    for (own, more) in [(&mut merged.introduction, draft.introduction), (&mut merged.ending, draft.ending)] {
        let known = FxHashSet::from_iter(own.iter());
        let more: Vec<Item> = more.into_iter().filter(|item| !known.contains(item)).collect();
        own.extend(more);
    }
    *block.items = join(merged, &headings);
    block.names_characters |= old.iter().any(|old| old.names_characters);
    if block.summaries.is_empty() {
        block.summaries.extend(old.iter().flat_map(|old| &old.summaries).cloned());
    }
}

/// A bare name line, or a UnicodeData line, does not mean to wipe the annotations out.
fn only_names(entry: &Entry, old: &Entry) -> bool {
    let is_data = |annotation: &Annotation| {
        matches!(annotation, Annotation::Decomposition(_) | Annotation::Compatibility(_)) || entry.code.is_control()
    };
    let has_same_data = entry.annotations.is_empty() || entry.decomposition() == old.decomposition();
    entry.kind == old.kind && has_same_data && entry.annotations.iter().all(|annotation| is_data(&annotation.value))
}

fn compare(block: &Block, old: &[&Block], changes: &mut DraftChanges) {
    let before = characters(old);
    let counts = (changes.new.len(), changes.changed.len());
    for entry in block.entries() {
        match before.get(&entry.code).filter(|old| old.is_character() || !entry.is_character()) {
            Some(old) if old.name == entry.name && old.annotations == entry.annotations => {}
            Some(old) => {
                changes.changed.push(CodeRange::single(entry.code));
                let known = FxHashSet::from_iter(&old.annotations);
                let added = entry.annotations.iter().enumerate().filter(|(_, annotation)| !known.contains(annotation));
                changes.new_annotations.extend(added.map(|(index, _)| (entry.code, index)));
            }
            None if entry.is_character() => changes.new.push(CodeRange::single(entry.code)),
            None => changes.changed.push(CodeRange::single(entry.code)),
        }
    }
    if block.entries().next().is_none() {
        let unknown = CodeRange::without(&[block.range], &Vec::from_iter(old.iter().map(|old| old.range)));
        let new = unknown.into_iter().flat_map(CodeRange::codes).filter(|code| !code.is_private_use());
        changes.new.extend(CodeRange::merged(new.map(CodeRange::single)));
    }
    let is_same = matches!(old, [old] if old.name == block.name && old.items == block.items);
    if !is_same || counts != (changes.new.len(), changes.changed.len()) {
        changes.blocks.push(block.range);
    }
}
