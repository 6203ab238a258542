//! Finds the encoded block that a character with a placeholder is added to.

use std::collections::BTreeMap;

use icu_properties::props::Script;

use crate::{
    document::{Block, Entry},
    unicode::{CodeRange, block_named, block_with_room, free_codes, split_script_name},
};

/// Makes a block of placeholders that is named like an encoded block a part of that block, if there is room.
pub(super) fn join_named_hosts(blocks: &mut Vec<Block>) {
    let host = |block: &Block| {
        let (range, _) = block.range.first.is_placeholder().then(|| block_named(&block.name))??;
        (free_codes(range).count() >= block.entries().count()).then_some(range)
    };
    for mut guest in Vec::from_iter(blocks.extract_if(.., |block| host(block).is_some())) {
        let Some(range) = host(&guest) else { continue };
        match blocks.iter_mut().find(|block| block.range.overlap(range).is_some()) {
            Some(block) => block.items.append(&mut guest.items),
            None => {
                let place = blocks.iter().position(|block| block.range > range).unwrap_or(blocks.len());
                blocks.insert(place, Block { range, shown: range, ..guest });
            }
        }
    }
}

/// The blocks for placeholders that have no header, by the script of their names.
pub(super) struct Hosts(BTreeMap<Script, CodeRange>);

impl Hosts {
    pub fn of<'a>(entries: impl Iterator<Item = &'a Entry> + Clone) -> Self {
        let mut counts: BTreeMap<Option<Script>, usize> = BTreeMap::new();
        entries
            .filter(|own| own.code.is_placeholder())
            .for_each(|own| *counts.entry(host_script(&own.name)).or_default() += 1);
        let host = |(script, count): (Option<Script>, usize)| Some((script?, block_with_room(script?, count)?.0));
        Self(counts.into_iter().filter_map(host).collect())
    }

    pub fn get(&self, entry: &Entry) -> Option<CodeRange> {
        self.0.get(&entry.code.is_placeholder().then(|| host_script(&entry.name))??).copied()
    }
}

/// The encoded script to whose blocks a character of this name would be added.
pub(crate) fn host_script(name: &str) -> Option<Script> {
    match name {
        name if name.starts_with("COMBINING ") => Some(Script::Inherited),
        name if name.starts_with("MODIFIER LETTER ") => Some(Script::Latin),
        name => split_script_name(name).map(|(script, _)| script),
    }
}
