//! What several formats write about a character, where the list and the properties each know a part.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::{
    document::{Annotation, Block, Entry, Item, Located, Mapping, Variation},
    unicode::{CodePoint, CodeRange, Properties, decomposition_tag, is_value, unicode_block},
};

/// Looks up a character's property by its short name. Returns `None` if the value is not known and cannot be guessed.
pub(crate) type PropertyLookup<'a> = &'a dyn Fn(&str, CodePoint) -> Option<String>;

/// `text` without the characters that would end its field in a file of the UCD.
pub(super) fn field(text: &str) -> String {
    text.replace(';', ",").replace('#', "")
}

pub(super) fn is_assigned(code: CodePoint, property: PropertyLookup) -> bool {
    property("gc", code).is_some_and(|category| category != "Cn")
}

/// The decomposition that the entry gives, or else that of the properties. An excerpt may leave the line out.
pub(super) fn decomposition(code: CodePoint, entry: Option<&Entry>, property: PropertyLookup) -> Option<Mapping> {
    entry.and_then(Entry::decomposition).or_else(|| {
        let text = property("dm", code).filter(|codes| is_value(codes))?.replace('#', &code.to_string());
        let tag = decomposition_tag(property("dt", code).as_deref().unwrap_or("can"))?;
        Some(Mapping { tag: tag.map(Into::into), text })
    })
}

/// `blocks`, with a line for each decomposition and formal alias that the author states only in data or in the project.
pub(crate) fn with_stated_lines<'a>(blocks: &'a [Block], properties: &Properties) -> Cow<'a, [Block]> {
    let lines_of = |entry: &Entry| {
        let code = entry.code;
        let is_stated = properties.stated.get("dm", code).is_some() || properties.in_own_data("dm", code).is_some();
        let is_wanted = is_stated && entry.is_character() && entry.decomposition().is_none();
        let mapping =
            is_wanted.then(|| decomposition(code, None, &|name, code| properties.value(name, code))).flatten();
        let aliases = properties.new_aliases(code);
        let is_listed = |alias: &str| {
            entry
                .annotation_values()
                .any(|own| matches!(own, Annotation::Alias(text) | Annotation::FormalAlias(text) if text == alias))
        };
        let aliases = aliases.filter(|(_, alias)| !is_listed(alias)).map(|(kind, alias)| match kind {
            "correction" | "alternate" => Annotation::FormalAlias(alias.into()),
            _ => Annotation::Alias(alias.into()),
        });
        Vec::from_iter(
            aliases.chain(mapping.map(Mapping::into_annotation)).map(|own| Located::new(own, &entry.location)),
        )
    };
    let mut blocks = Cow::Borrowed(blocks);
    if blocks.iter().flat_map(Block::entries).any(|entry| !lines_of(entry).is_empty()) {
        for item in blocks.to_mut().iter_mut().flat_map(|block| block.items.iter_mut()) {
            if let Item::Entry(entry) = item {
                entry.annotations.extend(lines_of(entry));
            }
        }
    }
    blocks
}

/// The variation sequences of `block` that no line of the list gives.
pub(super) fn unlisted_variations(block: &Block) -> impl Iterator<Item = &Variation> {
    let listed = FxHashSet::from_iter(block.variations().map(|own| (own.base, own.selector)));
    let of_data = block.standardized.range(block.shown.first..=block.shown.last).flat_map(|(_, all)| all);
    block.other_variations.iter().chain(of_data.filter(move |own| !listed.contains(&(own.base, own.selector))))
}

pub(super) fn all_variations(block: &Block) -> impl Iterator<Item = &Variation> {
    block.entries().flat_map(Entry::variations).chain(unlisted_variations(block))
}

/// The blocks as the UCD has them. A names list heads some with another name or range, and some headings are no blocks.
pub(super) fn ucd_blocks<'a>(blocks: &'a [Block], properties: &Properties) -> Vec<(CodeRange, &'a str)> {
    let as_in_ucd = |block: &'a Block| {
        let (range, standard) = (block.range.whole_columns(), unicode_block(block.range.first));
        let is_plane_end = range.last.is_noncharacter() && block.characters().next().is_none();
        if is_plane_end && range.count() <= 0x80 {
            // The heading over the two noncharacters at the end of a plane.
            return standard;
        }
        let is_own = |entry: &Entry| entry.code.is_encoded() && properties.draft_names.contains_key(&entry.code);
        let is_same = |(own, _): &(CodeRange, _)| {
            (own.first == range.first || block.in_standard().is_some())
                && !own.first.is_private_use()
                && block
                    .entries()
                    .all(|entry| (own.contains(entry.code) || entry.code.is_placeholder()) && !is_own(entry))
        };
        Some(standard.filter(is_same).unwrap_or((range, &block.name)))
    };
    let mut all = Vec::from_iter(blocks.iter().filter_map(as_in_ucd));
    all.dedup();
    all
}
