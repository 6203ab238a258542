//! The page on which an index finds each character.

use rustc_hash::FxHashMap;

use crate::{
    document::Block,
    frame::{LinkTarget, RegionKind},
    layout::flow::PageBody,
    unicode::CodePoint,
};

pub(super) struct PageNumbers<'a> {
    of_characters: FxHashMap<CodePoint, usize>,
    blocks: &'a [Block],
    first_pages: &'a [usize],
}

impl<'a> PageNumbers<'a> {
    /// `first_pages` has the number of the first page of each of `blocks`.
    pub fn new<'b>(
        pages: impl Iterator<Item = (usize, &'b PageBody)>,
        blocks: &'a [Block],
        first_pages: &'a [usize],
    ) -> Self {
        let mut of_characters = FxHashMap::default();
        for (number, body) in pages {
            for region in body.frame.regions() {
                if let RegionKind::Cell(code) | RegionKind::Entry(code) = region.kind {
                    of_characters.insert(code, number);
                }
            }
        }
        Self { of_characters, blocks, first_pages }
    }

    /// The page of the entry for `code`, or else of its cell, or else of its block. It comes with a link to that.
    pub fn of(&self, code: CodePoint) -> Option<(usize, LinkTarget)> {
        let of_block = || {
            let index = self.blocks.iter().position(|block| block.shown.contains(code))?;
            Some((self.first_pages[index], LinkTarget::Block(index)))
        };
        self.of_characters.get(&code).map(|page| (*page, LinkTarget::Character(code))).or_else(of_block)
    }
}
