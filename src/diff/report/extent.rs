//! Chooses what a report shows in full, so that it stays small enough to open when nearly everything has changed.

use crate::diff::{
    characters::{Change, CharacterChange},
    comparison::Comparison,
    forms::SequenceChange,
    pages::{PageChange, PageStatus},
};

const MAX_PICTURED_CHARACTERS: usize = 1000;
const MAX_PICTURED_PAGES: usize = 50;
/// Of characters whose text or properties changed, and of moves.
const MAX_LISTED: usize = 5000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    /// Only its code or number, among others.
    Mention,
    Text,
    Pictures,
}

pub(super) struct Extent<'a> {
    pub characters: Vec<(&'a CharacterChange, Detail)>,
    pub sequences: Vec<(&'a SequenceChange, Detail)>,
    pub pages: Vec<(&'a PageChange, Detail)>,
    pub most_moves: usize,
}

impl<'a> Extent<'a> {
    pub fn of(comparison: &'a Comparison, is_full: bool) -> Self {
        let limit = |most: usize| if is_full { usize::MAX } else { most };
        let shown = comparison.shown();
        let characters = Vec::from_iter(shown.characters.iter().filter(|one| !one.is_folded));
        let has_text = |one: &CharacterChange| {
            !one.properties.is_empty() || !matches!(one.changes[..], [Change::Glyph | Change::Spacing])
        };
        let blocks = |is_wanted: &dyn Fn(&CharacterChange) -> bool| {
            Vec::from_iter(characters.iter().map(|one| is_wanted(one).then_some(one.block.as_str())))
        };
        let pictured = spread(&blocks(&|_| true), limit(MAX_PICTURED_CHARACTERS));
        let listed = spread(&blocks(&has_text), limit(MAX_LISTED));
        let detail = |is_pictured, is_listed| match (is_pictured, is_listed) {
            (true, _) => Detail::Pictures,
            (_, true) => Detail::Text,
            _ => Detail::Mention,
        };
        let characters = characters.iter().enumerate().map(|(at, one)| (*one, detail(pictured[at], listed[at])));
        let sequences = shown.sequences.iter().enumerate();
        let sequences = sequences.map(|(at, one)| (one, detail(at < limit(MAX_PICTURED_CHARACTERS), true)));
        let pages =
            Vec::from_iter(comparison.pages.iter().filter(|page| page.status != PageStatus::Same && !page.is_folded));
        let blocks = Vec::from_iter(pages.iter().map(|page| Some(page.block.as_deref().unwrap_or_default())));
        let pages = pages.into_iter().zip(spread(&blocks, limit(MAX_PICTURED_PAGES)));
        Self {
            characters: characters.collect(),
            sequences: sequences.collect(),
            pages: pages.map(|(page, is_pictured)| (page, detail(is_pictured, false))).collect(),
            most_moves: limit(MAX_LISTED),
        }
    }

    pub fn lacks_pictures(&self) -> bool {
        let details =
            self.characters.iter().map(|(_, detail)| detail).chain(self.sequences.iter().map(|(_, detail)| detail));
        details.chain(self.pages.iter().map(|(_, detail)| detail)).any(|detail| *detail != Detail::Pictures)
    }
}

/// Chooses up to `room` items: the first of each block, then the second of each, and so on. `None` is never chosen.
fn spread(blocks: &[Option<&str>], mut room: usize) -> Vec<bool> {
    let (mut by_rank, mut last, mut rank) = (Vec::<Vec<usize>>::new(), None, 0);
    for (index, block) in blocks.iter().enumerate().filter(|(_, block)| block.is_some()) {
        rank = if std::mem::replace(&mut last, *block) == *block { rank + 1 } else { 0 };
        by_rank.resize(by_rank.len().max(rank + 1), Vec::new());
        by_rank[rank].push(index);
    }
    let mut chosen = vec![false; blocks.len()];
    for indices in by_rank {
        let count = indices.len().min(room);
        (0..count).for_each(|step| chosen[indices[step * indices.len() / count]] = true);
        room -= count;
    }
    chosen
}

#[test]
fn a_small_block_is_not_crowded_out_by_a_large_one() {
    let [a, b] = ["a", "b"].map(Some);
    assert_eq!(spread(&[a, a, a, None, a, b], 3), [true, true, false, false, false, true]);
}
