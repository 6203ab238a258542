//! Selects the blocks to print, and checks that they are within the limits.

use rustc_hash::FxHashSet;

use crate::{
    advice::Advice,
    compile::{content::Base, settings::ListSettings},
    document::{Block, Document},
    error::{Error, Result},
    layout::Highlight,
    unicode::CodeRange,
};

/// The selected blocks of `document`, or `None` for all of them.
pub(super) fn select_blocks(settings: &ListSettings, document: &Document) -> Result<Option<Vec<Block>>> {
    let selected = (!settings.selection.is_everything()).then(|| settings.selection.apply(document)).transpose()?;
    check_size(selected.as_ref().unwrap_or(&document.blocks)).map(|()| selected)
}

/// Keeps the blocks that differ from `base`, or that have a `redrawn` glyph.
pub(super) fn keep_changed(blocks: &mut Vec<Block>, base: Option<&Base>, redrawn: Option<&Highlight>) -> Result<()> {
    if base.is_none() && redrawn.is_none() {
        return Err(Error::settings(Advice::AddBase));
    }
    let changed: FxHashSet<&CodeRange> = base.iter().flat_map(|base| &base.changes.blocks).collect();
    blocks.retain(|block| changed.contains(&block.range) || redrawn.is_some_and(|glyphs| glyphs.overlaps(block.shown)));
    if blocks.is_empty() {
        return Err(Error::settings(Advice::NothingChanged.after("nothing differs from the base, so ")));
    }
    Ok(())
}

fn check_size(blocks: &[Block]) -> Result<()> {
    const MAX_GRIDS: usize = 2000;
    const MAX_OVERLAPS: usize = 4;
    /// Each may print all the variants of its block again.
    const MAX_SUMMARIES: usize = 100;
    if let Some(block) = blocks.iter().find(|block| block.summaries.len() > MAX_SUMMARIES) {
        let problem = format!("this block has more than the limit of {MAX_SUMMARIES} summaries; keep one of each kind");
        return Err(Error::limit(problem).at(Some(&block.location)));
    }
    let mut codes = 0;
    if let Some(block) = blocks.iter().filter(|block| block.code_page.is_none()).find(|block| {
        codes += block.range.count();
        codes > CodeRange::ALL.count() * MAX_OVERLAPS
    }) {
        let problem =
            format!("the blocks cover all of Unicode more than {MAX_OVERLAPS} times over; give each its own codes");
        return Err(Error::limit(problem).at(Some(&block.location)));
    }
    let grids = Vec::from_iter(blocks.iter().filter(|block| block.code_page.is_some()));
    if grids.len() > MAX_GRIDS {
        let problem = format!("this charmap needs {} grids, and the limit is {MAX_GRIDS}; ", grids.len());
        return Err(Error::limit(Advice::ChooseGrids.after(problem)).at(Some(&*grids[0].location.file)));
    }
    Ok(())
}
