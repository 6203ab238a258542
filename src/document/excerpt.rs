//! Tells an excerpt from a list of an older version of Unicode. Both lack encoded characters, but only in the older
//! list are their codes reserved.

use std::{collections::BTreeMap, sync::Arc};

use super::{
    block::Block,
    entry::{Entry, EntryKind},
    tree::Document,
};
use crate::unicode::{Age, CodePoint, CodeRange};

/// The version that a title such as "The Unicode Standard 15.1.0" or "Unicode 15.1.0" declares.
pub(crate) fn declared_version(document: &Document) -> Option<Age> {
    let title = document.title()?;
    let mut words = title.split([' ', ',']).filter(|word| !["", "The", "Standard", "Version"].contains(word));
    match (words.next(), words.next(), words.next()) {
        (Some("Unicode"), Some(version), None) => Age::parse(version),
        _ => None,
    }
}

/// Makes an excerpt of each block that only a file of sources gives. `mentioned` has the codes of each such file.
pub(crate) fn leave_out_unmentioned(document: &mut Document, mentioned: &[(Arc<str>, Vec<CodeRange>)]) {
    let all = CodeRange::merged(mentioned.iter().flat_map(|(_, codes)| codes).copied());
    let is_of_sources = |block: &Block| mentioned.iter().any(|(file, _)| *file == block.location.file);
    for block in document.blocks.iter_mut().filter(|block| is_of_sources(block) && !block.items.has_entries()) {
        if !CodeRange::without(&[block.range], &all).is_empty() {
            let others = CodeRange::without(&[block.range.whole_columns()], &all).into_iter();
            block.left_out = CodeRange::of_codes(others.flat_map(CodeRange::codes).filter(|code| code.is_encoded()));
        }
    }
}

/// The encoded characters in the columns of `block` that it leaves out as an excerpt.
/// Empty if the block is complete for its version, which is `declared`, or else that of its newest character.
pub(crate) fn left_out(block: &Block, declared: Option<Age>, is_translated: bool) -> Vec<CodeRange> {
    if block.code_page.is_some() {
        return Vec::new();
    } else if !block.left_out.is_empty() && !block.items.has_entries() {
        return block.left_out.clone();
    }
    // A block without entries stands for all the characters of its range.
    let whole_range = Vec::from_iter((!block.items.has_entries()).then_some(block.range));
    let unlisted = CodeRange::without(&[block.range.whole_columns()], &whole_range)
        .into_iter()
        .flat_map(CodeRange::codes)
        .filter(|code| code.is_encoded() && block.entry(*code).is_none_or(|entry| entry.kind == EntryKind::Reserved));
    let absent: Vec<(CodePoint, Age)> = unlisted.filter_map(|code| Some((code, Age::of(code)?))).collect();
    let is_complete_for = |version: Age| absent.iter().all(|(_, age)| *age > version);
    if absent.is_empty() || declared.is_some_and(is_complete_for) {
        return Vec::new();
    }
    let votes = votes_by_age(block, is_translated);
    // No draft is older than the first characters, so other names at their codes are only mistakes.
    let predated = votes.iter().find(|(age, votes)| **age > Age::FIRST && **votes < 0).map(|(age, _)| *age);
    let is_known = |age: Age| predated.is_none_or(|predated| age < predated);
    let ends = whole_range.iter().flat_map(|range| [range.first, range.last]).filter_map(Age::of);
    let newest = votes.keys().copied().chain(ends).filter(|age| is_known(*age)).max();
    if declared.is_none() && newest.is_some_and(is_complete_for) {
        return Vec::new();
    }
    CodeRange::merged(absent.into_iter().filter(|(_, age)| is_known(*age)).map(|(code, _)| CodeRange::single(code)))
}

/// For each age, how many more of the block's entries agree with the standard than do not. A draft that has other
/// characters at the codes of some version is older than that version.
fn votes_by_age(block: &Block, is_translated: bool) -> BTreeMap<Age, i32> {
    let agrees = |entry: &Entry| match entry.code.standard_name() {
        _ if !entry.is_character() => false,
        Some(name) => is_translated || name.eq_ignore_ascii_case(&entry.name),
        None => true,
    };
    let mut votes = BTreeMap::new();
    for entry in block.entries().filter(|entry| entry.code.is_encoded()) {
        if let Some(age) = Age::of(entry.code) {
            *votes.entry(age).or_default() += if agrees(entry) { 1 } else { -1 };
        }
    }
    votes
}
