//! Selects the blocks to print, and checks that they are within the limits.

use rustc_hash::FxHashSet;

use crate::{
    advice::Advice,
    compile::{content::Base, settings::ListSettings},
    document::{Block, Document},
    error::{Error, Result},
    unicode::CodeRange,
};

/// The selected blocks of `document`, or `None` for all of them.
pub(super) fn select_blocks(
    settings: &ListSettings,
    document: &mut Document,
    base: Option<&Base>,
) -> Result<Option<Vec<Block>>> {
    if settings.changed_only && base.is_none() {
        return Err(Error::settings(Advice::AddBase));
    }
    let mut selected = (!settings.selection.is_everything()).then(|| settings.selection.apply(document)).transpose()?;
    let blocks = selected.as_mut().unwrap_or(&mut document.blocks);
    if let Some(base) = base.filter(|_| settings.changed_only) {
        let changed: FxHashSet<&CodeRange> = base.changes.blocks.iter().collect();
        blocks.retain(|block| changed.contains(&block.range));
        if blocks.is_empty() {
            return Err(Error::settings(format!("nothing differs from the base, so {}", Advice::NothingChanged)));
        }
    }
    check_size(blocks).map(|()| selected)
}

fn check_size(blocks: &[Block]) -> Result<()> {
    const MAX_GRIDS: usize = 2000;
    const MAX_OVERLAPS: usize = 4;
    /// Each may print all the variants of its block again.
    const MAX_SUMMARIES: usize = 100;
    if let Some(block) = blocks.iter().find(|block| block.summaries.len() > MAX_SUMMARIES) {
        return Err(Error::limit(format!(
            "{}: this block has more than the limit of {MAX_SUMMARIES} summaries; keep one of each kind",
            block.location
        )));
    }
    let mut codes = 0;
    if let Some(block) = blocks.iter().filter(|block| block.code_page.is_none()).find(|block| {
        codes += block.range.count();
        codes > CodeRange::ALL.count() * MAX_OVERLAPS
    }) {
        return Err(Error::limit(format!(
            "{}: the blocks cover all of Unicode more than {MAX_OVERLAPS} times over; give each its own codes",
            block.location
        )));
    }
    let mut grids = blocks.iter().filter(|block| block.code_page.is_some());
    match (grids.next(), grids.count() + 1) {
        (Some(first), count) if count > MAX_GRIDS => Err(Error::limit(format!(
            "{}: this charmap needs {count} grids, and the limit is {MAX_GRIDS}; {}",
            first.location.file,
            Advice::ChooseGrids
        ))),
        _ => Ok(()),
    }
}
