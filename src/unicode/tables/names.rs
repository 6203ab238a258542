//! The names of the standard's characters. The crate unicode_names2 has most, and the tables the rest.

use std::{borrow::Cow, sync::LazyLock};

use rustc_hash::FxHashMap;

use super::generated::{ALIASES, NEW_NAMES, RANGES};
use crate::unicode::loose::loose_name;

/// The label and the name prefix of the range that holds `code`.
pub(crate) fn range_of(code: u32) -> Option<(&'static str, &'static str)> {
    let &(first, _, label, prefix) = RANGES.get(RANGES.partition_point(|row| row.1 < code))?;
    (first <= code).then_some((label, prefix))
}

fn name_by_rule(code: u32) -> Option<String> {
    range_of(code).filter(|(_, prefix)| !prefix.is_empty()).map(|(_, prefix)| format!("{prefix}{code:04X}"))
}

/// The name of `character` in pieces, so that a caller can compare it without making a string.
pub(crate) fn name_of(character: char) -> Option<impl Iterator<Item = Cow<'static, str>>> {
    let in_crate = unicode_names2::name(character);
    let in_tables = || match NEW_NAMES.binary_search_by_key(&character.into(), |row| row.0) {
        Ok(index) => Some(Cow::from(NEW_NAMES[index].1)),
        Err(_) => name_by_rule(character.into()).map(Cow::from),
    };
    let whole = if in_crate.is_some() { None } else { Some(in_tables()?) };
    Some(in_crate.into_iter().flatten().map(Cow::from).chain(whole))
}

/// The character that has this name or alias, matched loosely.
pub(crate) fn character_named(name: &str) -> Option<char> {
    static LISTED: LazyLock<FxHashMap<String, u32>> = LazyLock::new(|| {
        let aliases = ALIASES.iter().map(|&(code, _, alias)| (code, alias));
        NEW_NAMES.iter().copied().chain(aliases).map(|(code, name)| (loose_name(name), code)).collect()
    });
    // No name starts with a hyphen, and the crate's lookup overflows on one that does.
    unicode_names2::character(Some(name).filter(|name| !name.starts_with('-'))?).or_else(|| {
        let key = loose_name(name);
        let ending = |digits| u32::from_str_radix(key.get(key.len().checked_sub(digits)?..)?, 16).ok();
        let is_named = |code: &u32| name_by_rule(*code).is_some_and(|name| loose_name(&name) == key);
        char::from_u32((4..=6).filter_map(ending).find(is_named).or_else(|| LISTED.get(&key).copied())?)
    })
}
