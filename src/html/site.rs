//! What all pages of a site share: the blocks, their files, and where each character is.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::{
    document::{Block, Document},
    font::Repertoire,
    layout::{BlockChanges, Context, SourceChart},
    unicode::CodePoint,
};

pub(crate) struct Site<'a> {
    pub(super) context: Context<'a>,
    pub(super) document: &'a Document,
    pub(super) blocks: &'a [Block],
    /// The name of each block's file, without its ending.
    pub(super) stems: Vec<String>,
    /// For a proposal, what changes in each block.
    pub(super) changes: Vec<BlockChanges>,
    pub(super) repertoires: Vec<Repertoire<'a>>,
    pub(super) charts: Vec<Vec<SourceChart<'a>>>,
    /// The index of the block whose page has the anchor for a code.
    anchors: FxHashMap<CodePoint, usize>,
}

impl<'a> Site<'a> {
    pub fn new(
        context: Context<'a>,
        document: &'a Document,
        blocks: &'a [Block],
        stems: Vec<String>,
        changes: Vec<BlockChanges>,
    ) -> Self {
        let repertoires: Vec<_> =
            blocks.par_iter().map(|block| Repertoire::of(block, context.fonts, context.properties)).collect();
        let charts = Vec::from_iter(blocks.iter().map(|block| SourceChart::all_of(context, block)));
        let mut site =
            Self { context, document, blocks, stems, changes, repertoires, charts, anchors: FxHashMap::default() };
        for (index, block) in blocks.iter().enumerate().rev() {
            let in_grid = site.repertoires[index].glyphs.iter().filter(|_| site.has_grid(index)).map(|(code, _)| *code);
            let codes = Vec::from_iter(
                in_grid
                    .chain(block.entries().map(|entry| entry.code))
                    .chain(site.charts[index].iter().flat_map(SourceChart::codes)),
            );
            site.anchors.extend(codes.into_iter().map(|code| (code, index)));
        }
        site
    }

    /// As in the PDF, sources take the place of the grid.
    pub(super) fn has_grid(&self, index: usize) -> bool {
        let charts = &self.charts[index];
        let is_plain = charts.is_empty() || (self.blocks[index].has_names && charts.iter().all(SourceChart::is_ivd));
        is_plain && self.repertoires[index].has_grid
    }

    /// The address of `code` from the page of the block `from`. It is that of its block if it has no anchor.
    pub(super) fn address(&self, code: CodePoint, from: Option<usize>) -> Option<String> {
        match self.anchors.get(&code) {
            Some(index) if Some(*index) == from => Some(format!("#U{code}")),
            Some(index) => Some(format!("{}.html#U{code}", self.stems[*index])),
            None => {
                let index = self.blocks.iter().position(|block| !block.has_names && block.shown.contains(code))?;
                (Some(index) != from).then(|| format!("{}.html", self.stems[index]))
            }
        }
    }
}
