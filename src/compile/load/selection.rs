//! Selects the blocks to print, and checks that they are within the limits.

use rustc_hash::FxHashSet;

use crate::{
    advice::Advice,
    compile::settings::ListSettings,
    document::{Block, Document, DraftChanges},
    error::{Error, Result},
    unicode::CodeRange,
};

/// The selected blocks of `document`, or `None` for all of them.
pub(super) fn select_blocks(settings: &ListSettings, document: &Document) -> Result<Option<Vec<Block>>> {
    let selected = (!settings.selection.is_everything()).then(|| settings.selection.apply(document)).transpose()?;
    check_size(selected.as_ref().unwrap_or(&document.blocks)).map(|()| selected)
}

/// Keeps the blocks that differ from the base, or from an older font if there `is_compared` one.
pub(super) fn keep_changed(blocks: &mut Vec<Block>, changes: &DraftChanges, is_compared: bool) -> Result<()> {
    if !changes.is_proposal && !is_compared {
        return Err(Error::settings(Advice::AddBase));
    }
    let differing = FxHashSet::from_iter(&changes.blocks);
    let of_list = changes.new.iter().chain(&changes.changed).filter(|_| changes.is_proposal);
    let codes = CodeRange::merged(of_list.chain(&changes.redrawn).copied());
    blocks.retain(|block| differing.contains(&block.range) || block.printed().any(|own| own.overlaps_any(&codes)));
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
