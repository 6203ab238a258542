//! Finds the map of each page, even if another program has added, removed or moved pages and kept the attachment.

use rustc_hash::FxHashMap;

use super::{
    digest::PageStructure,
    draw_op::{DrawOp, hash_of},
    mapped, printed,
};
use crate::{frame::PageMap, unicode::CodePoint};

pub(crate) struct PageMaps {
    all: Vec<PageMap>,
    /// Whether there are as many maps as pages.
    is_complete: bool,
    /// The maps by their first code. Each value is an index into `all`, and the index of the code's area in that map.
    by_code: FxHashMap<CodePoint, Vec<(usize, usize)>>,
    /// The maps that have no codes, such as those of summaries and range pages, by block name.
    by_block: FxHashMap<String, Vec<usize>>,
}

fn first_code(map: &PageMap) -> Option<(usize, CodePoint)> {
    map.areas.iter().enumerate().find_map(|(index, area)| Some((index, area.0.code()?)))
}

impl PageMaps {
    pub fn new(all: Vec<PageMap>, page_count: usize) -> Self {
        let (mut by_code, mut by_block) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, Vec<_>>::default());
        for (index, map) in all.iter().enumerate() {
            match (first_code(map), &map.block) {
                (Some((area, code)), _) => by_code.entry(code).or_default().push((index, area)),
                (None, Some(block)) => by_block.entry(block.name.clone()).or_default().push(index),
                (None, None) => {}
            }
        }
        Self { is_complete: all.len() == page_count, all, by_code, by_block }
    }

    /// A hash of the map at `index`, if it has codes. Whether such a map fits a page does not depend on the other maps.
    pub fn hash_at(&self, index: usize) -> Option<u64> {
        let map = self.all.get(index).filter(|map| first_code(map).is_some())?;
        Some(hash_of((map.left.to_bits(), &map.block, &map.areas, &map.labels)))
    }

    /// Whether some maps are of an earlier release and some are not. The labels are then dropped, so that all read alike.
    pub fn level_releases(sides: [&mut [Self]; 2]) -> bool {
        let all = || sides.iter().flat_map(|side| side.iter()).flat_map(|maps| &maps.all);
        let is_mixed = all().any(|map| map.labels.is_none()) && all().any(|map| map.labels.is_some());
        if is_mixed {
            sides.into_iter().flatten().flat_map(|maps| &mut maps.all).for_each(|map| map.labels = None);
        }
        is_mixed
    }

    pub fn title(&self) -> Option<&str> {
        self.all.first()?.title.as_deref()
    }

    /// The name of each page's block, even if the page has been removed.
    pub fn block_names(&self) -> impl Iterator<Item = &str> {
        self.all.iter().filter_map(|map| Some(map.block.as_ref()?.name.as_str()))
    }

    /// Reads the structure of a page. `next` is the index of the expected map, and is advanced past the map that fits.
    /// A page that no map fits is read from its printed text.
    pub fn read(&self, next: &mut usize, ops: &[DrawOp], size: (f32, f32)) -> PageStructure {
        let (place, expected) = (*next, self.all.get(*next));
        let mut take = |index: usize| mapped::read(&self.all[index], ops).inspect(|_| *next = index + 1);
        let has_codes = expected.and_then(first_code).is_some();
        if has_codes && let Some(structure) = take(place) {
            return structure;
        }
        let plain = printed::read(ops, size);
        if self.all.is_empty() {
            return plain;
        }
        let by_code = printed::codes(ops).into_iter().flat_map(|(code, start)| {
            let maps = self.by_code.get(&code).into_iter().flatten();
            maps.filter(move |(map, area)| {
                mapped::bounds(&self.all[*map].areas[*area]).inflate(1.0, 1.0).contains(start)
            })
        });
        let by_block = plain.block.as_ref().and_then(|block| self.by_block.get(&block.name));
        let by_block = by_block.and_then(|maps| maps.iter().min_by_key(|index| index.abs_diff(place)));
        // A map without codes would fit any page.
        let by_order =
            expected.filter(|map| !has_codes && (self.is_complete || (map.block.is_none() && plain.block.is_none())));
        let mut candidates = by_code.map(|(map, _)| *map).chain(by_block.copied()).chain(by_order.map(|_| place));
        candidates.find_map(take).unwrap_or(plain)
    }
}
