//! Narrows a document to some blocks or ranges.

use std::collections::BTreeSet;

use super::{
    block::Block,
    items::{Item, Items},
    location::SourceLocation,
    tree::Document,
};
use crate::{
    advice::did_you_mean,
    error::{Error, Result},
    unicode::{CodePoint, CodeRange, name_key, unicode_block},
};

#[derive(Debug, Clone, Default)]
pub(crate) struct Selection {
    /// The wanted blocks, each given by its name or first code.
    pub blocks: Vec<String>,
    pub ranges: Vec<CodeRange>,
    /// Whether a block or range that is not in the document is skipped instead of being an error.
    pub ignores_unmatched: bool,
    /// The locations of the blocks setting and the ranges setting, if they come from a project file.
    pub locations: Option<[SourceLocation; 2]>,
}

impl Selection {
    /// The blocks of `document` that are selected, either whole or clipped to the selected ranges.
    pub fn apply(&self, document: &Document) -> Result<Vec<Block>> {
        let mut whole = vec![false; document.blocks.len()];
        for wanted in &self.blocks {
            match find_blocks(document, wanted) {
                Ok(found) => found.into_iter().for_each(|index| whole[index] = true),
                Err(_) if self.ignores_unmatched => {}
                Err(error) => return Err(error.at(self.locations.as_ref().map(|[blocks, _]| blocks))),
            }
        }
        if let Some((_, error)) = self.unmatched_ranges(document).next().filter(|_| !self.ignores_unmatched) {
            return Err(error.at(self.locations.as_ref().map(|[_, ranges]| ranges)));
        }
        let ranges = CodeRange::merged(self.ranges.iter().copied());
        let mut chosen = Vec::new();
        for (block, whole) in document.blocks.iter().zip(whole) {
            let has_wanted_placeholder = block.placeholder_columns().iter().any(|own| own.overlaps_any(&ranges));
            if whole
                || has_wanted_placeholder
                || (block.code_page.is_some() && ranges.iter().any(|range| block.overlaps(*range)))
            {
                chosen.push(block.clone());
            } else if block.code_page.is_none() {
                let near = &ranges[ranges.partition_point(|range| range.last < block.range.first)..];
                let parts = near.iter().map_while(|range| block.range.overlap(*range));
                chosen.extend(clip(block, parts.collect()));
            }
        }
        Ok(chosen)
    }

    /// Each block or range that `document` lacks, with the reason.
    pub fn unmatched(&self, document: &Document) -> Vec<(String, Error)> {
        let blocks =
            self.blocks.iter().filter_map(|wanted| Some((wanted.clone(), find_blocks(document, wanted).err()?)));
        blocks.chain(self.unmatched_ranges(document)).collect()
    }

    fn unmatched_ranges(&self, document: &Document) -> impl Iterator<Item = (String, Error)> {
        let ranges = self.ranges.iter().filter(|range| document.blocks.iter().all(|block| !block.overlaps(**range)));
        ranges.map(|range| {
            (range.to_string(), Error::settings(format!("no block of the input lies in {range}; check the range")))
        })
    }

    pub fn is_everything(&self) -> bool {
        self.blocks.is_empty() && self.ranges.is_empty()
    }
}

/// The indices of the blocks that `wanted` means. Tries, in order: the first code, the whole name, any code in a block,
/// the start of a name, and a part of a name. The last three must match only one block.
fn find_blocks(document: &Document, wanted: &str) -> Result<Vec<usize>> {
    let key = name_key(wanted);
    let code = wanted.parse::<CodePoint>().ok();
    let matching = |test: &dyn Fn(&Block) -> bool| -> Vec<usize> {
        (0..document.blocks.len()).filter(|&index| test(&document.blocks[index])).collect()
    };
    let named = |test: &dyn Fn(&str) -> bool| {
        matching(&|block| {
            let standard = unicode_block(block.range.first)
                .filter(|(range, _)| range.first == block.range.first && block.code_page.is_none());
            let names = [Some(block.name.as_str()), block.iso_name.as_deref(), standard.map(|(_, name)| name)];
            !key.is_empty() && names.into_iter().flatten().any(|name| test(&name_key(name)))
        })
    };
    let mut exact = matching(&|block| match &block.code_page {
        Some(page) => !key.is_empty() && page.lead_in_hex().eq_ignore_ascii_case(&key),
        None => Some(block.range.first) == code && wanted.len() >= 4,
    });
    if exact.is_empty() {
        exact = named(&|name| name == key);
    }
    if !exact.is_empty() {
        return Ok(exact);
    }
    let by_code = matching(&|block| {
        code.is_some_and(|code| block.range.contains(code)) && wanted.contains(|c: char| c.is_ascii_digit())
    });
    let partial = [by_code, named(&|name| name.starts_with(&key)), named(&|name| name.contains(&key))];
    match partial.into_iter().find(|found| !found.is_empty()) {
        Some(found) if found.len() == 1 => Ok(found),
        Some(found) => {
            let describe =
                |&index: &usize| format!("{} ({})", document.blocks[index].name, document.blocks[index].range.first);
            let choices = Vec::from_iter(found.iter().take(12).map(describe)).join(", ");
            Err(Error::settings(format!("`{wanted}` fits {} blocks; choose one, such as: {choices}", found.len())))
        }
        None => {
            let hint = did_you_mean(wanted, document.blocks.iter().map(|block| block.name.as_str()));
            let hint = if hint.is_empty() { "; give the name or the first code of one of its blocks" } else { &hint };
            Err(Error::settings(format!("the input has no block `{wanted}`{hint}")))
        }
    }
}

/// A copy of `block` for each of `parts`, with only its entries, and the subheaders and notices that introduce them.
fn clip(block: &Block, parts: Vec<CodeRange>) -> Vec<Block> {
    if parts.iter().all(|part| *part == block.range) {
        return parts.iter().map(|_| block.clone()).collect();
    }
    // Each entry's code, section and position, and the positions of each section's other items. The introduction is first.
    let (mut entries, mut others) = (Vec::new(), vec![Vec::new()]);
    for (position, item) in block.items.iter().enumerate() {
        others.extend(matches!(item, Item::Subheader(_)).then(Vec::new));
        let section = others.len() - 1;
        match item {
            Item::Entry(entry) => entries.push((entry.code, section, position)),
            _ => others[section].push(position),
        }
    }
    let empty = Block { items: Items::default(), ..block.clone() };
    let clipped = |part: CodeRange| {
        let from_part = entries[entries.partition_point(|(code, ..)| *code < part.first)..].iter();
        let kept = from_part.take_while(|(code, ..)| *code <= part.last);
        let sections = BTreeSet::from_iter(kept.clone().map(|(_, section, _)| *section).chain([0]));
        let introducing = sections.iter().flat_map(|section| &others[*section]);
        let positions = BTreeSet::from_iter(kept.map(|(.., position)| position).chain(introducing));
        let items = Vec::from_iter(positions.into_iter().map(|position| block.items[*position].clone()));
        let mut clipped = Block { shown: part, items: items.into(), ..empty.clone() };
        clipped.sequences.retain(|sequence| sequence.codes.0.first().is_some_and(|code| part.contains(*code)));
        clipped
    };
    parts.into_iter().map(clipped).collect()
}
