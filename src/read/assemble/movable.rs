//! Takes a block's items apart into entries that can be moved, and puts them together again.

use rustc_hash::FxHashSet;

use crate::document::{Entry, Item};

/// An entry with the lines that travel with it.
pub(super) struct MovableEntry {
    /// Indexes the subheader and notices that the entry stands under.
    pub section: usize,
    pub lead: Vec<Item>,
    pub entry: Entry,
}

#[derive(Default)]
pub(super) struct SplitItems {
    pub introduction: Vec<Item>,
    pub units: Vec<MovableEntry>,
    pub ending: Vec<Item>,
}

pub(super) fn split(items: Vec<Item>, headings: &mut Vec<Vec<Item>>) -> SplitItems {
    let mut contents = SplitItems::default();
    let mut pending = Vec::new();
    headings.push(Vec::new());
    for item in items {
        let Item::Entry(entry) = item else {
            pending.push(item);
            continue;
        };
        let subheader = pending.iter().position(|item| matches!(item, Item::Subheader(_)));
        if contents.units.is_empty() {
            contents.introduction = pending.drain(..subheader.unwrap_or(pending.len())).collect();
        }
        if subheader.is_some() {
            headings.push(std::mem::take(&mut pending));
        }
        contents.units.push(MovableEntry { section: headings.len() - 1, lead: std::mem::take(&mut pending), entry });
    }
    if contents.units.is_empty() {
        contents.introduction = pending;
    } else {
        contents.ending = pending;
    }
    contents
}

pub(super) fn join(mut contents: SplitItems, headings: &[Vec<Item>]) -> Vec<Item> {
    contents.units.sort_by_key(|unit| unit.entry.code);
    let mut items = contents.introduction;
    let mut seen = FxHashSet::default();
    let mut current = None;
    for unit in contents.units {
        let heading = &headings[unit.section];
        if seen.insert(unit.section) {
            items.extend(heading.iter().cloned());
        } else if current != Some(unit.section) {
            // The section resumes after another: repeat its title, but not its notices.
            items.extend(heading.iter().rfind(|item| matches!(item, Item::Subheader(_))).cloned());
        }
        current = Some(unit.section);
        items.extend(unit.lead);
        items.push(Item::Entry(unit.entry));
    }
    items.extend(contents.ending);
    items
}
