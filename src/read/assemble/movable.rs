//! Takes a block's items apart into entries that can be moved, and puts them together again.

use rustc_hash::FxHashSet;

use crate::document::{Entry, Item};

/// An entry, with the lines that must move with it.
pub(super) struct MovableEntry {
    /// The index in `headings` of the subheader and notices that the entry is under.
    pub section: usize,
    /// The items directly before the entry that are not part of a heading.
    pub leading_items: Vec<Item>,
    pub entry: Entry,
}

/// A block's items: those before the first entry or subheader, the entries, and those after the last entry.
#[derive(Default)]
pub(super) struct SplitItems {
    pub introduction: Vec<Item>,
    pub entries: Vec<MovableEntry>,
    pub ending: Vec<Item>,
}

/// Splits `items` into movable entries, and appends the heading of each section to `headings`.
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
        if contents.entries.is_empty() {
            contents.introduction = pending.drain(..subheader.unwrap_or(pending.len())).collect();
        }
        if subheader.is_some() {
            headings.push(std::mem::take(&mut pending));
        }
        let leading_items = std::mem::take(&mut pending);
        contents.entries.push(MovableEntry { section: headings.len() - 1, leading_items, entry });
    }
    let rest = if contents.entries.is_empty() { &mut contents.introduction } else { &mut contents.ending };
    *rest = pending;
    contents
}

pub(super) fn title_of(heading: &[Item]) -> Option<&Item> {
    heading.iter().rfind(|item| matches!(item, Item::Subheader(_)))
}

/// Reverses `split`, and puts the entries in code order.
pub(super) fn join(mut contents: SplitItems, headings: &[Vec<Item>]) -> Vec<Item> {
    contents.entries.sort_by_key(|movable| movable.entry.code);
    let mut items = contents.introduction;
    let mut seen = FxHashSet::default();
    let mut current = None;
    for movable in contents.entries {
        let heading = &headings[movable.section];
        // The rows of a sheet may be in any order, so each run of them repeats its subheader.
        let is_repeated = |before: usize| match (&heading[..], title_of(&headings[before])) {
            ([Item::Subheader(own)], Some(Item::Subheader(other))) => {
                own.location.is_cell() && own.value == other.value
            }
            _ => false,
        };
        if current.is_some_and(is_repeated) {
            seen.insert(movable.section);
        } else if seen.insert(movable.section) {
            items.extend(heading.iter().cloned());
        } else if current != Some(movable.section) {
            // The section resumes after another: repeat its title, but not its notices.
            items.extend(title_of(heading).cloned());
        }
        current = Some(movable.section);
        items.extend(movable.leading_items);
        items.push(Item::Entry(movable.entry));
    }
    items.extend(contents.ending);
    items
}
