//! Sums up what a chart adds and changes in each of its blocks.

use super::repertoire::characters;
use crate::{
    compile::chart::LoadedChart,
    document::Block,
    layout::BlockChanges,
    unicode::{CodePoint, CodeRange},
};

/// An item for each printed block, or none if the chart is compared with nothing.
pub(crate) fn block_changes(chart: &LoadedChart) -> Vec<BlockChanges> {
    let changes = &chart.content.changes;
    if !changes.is_proposal && !chart.settings.lists.changed_only {
        return Vec::new();
    }
    let (new, others): (Vec<_>, Vec<_>) = characters(chart).partition(|(_, is_new)| *is_new);
    let codes = |all: &[(CodePoint, bool)], among: &[CodeRange]| {
        CodeRange::of_codes(
            all.iter().map(|(code, _)| *code).filter(|code| CodeRange::single(*code).overlaps_any(among)),
        )
    };
    // Without a base, only the fonts are compared.
    let all = match changes.is_proposal {
        true => [codes(&new, &[CodeRange::ALL]), codes(&others, &changes.changed), codes(&others, &changes.redrawn)],
        false => [Vec::new(), Vec::new(), codes(&[new, others].concat(), &changes.redrawn)],
    };
    let of_block = |block: &Block| {
        let is_old = match chart.content.base() {
            Some(base) => base.blocks_over(block.range).next().is_some(),
            None => block.in_standard().is_some() || !changes.is_proposal,
        };
        let within = |codes: &Vec<CodeRange>| {
            block.printed().flat_map(|own| codes.iter().filter_map(move |range| range.overlap(own))).collect()
        };
        BlockChanges { is_new: !is_old, codes: all.each_ref().map(within) }
    };
    chart.blocks().iter().map(of_block).collect()
}
