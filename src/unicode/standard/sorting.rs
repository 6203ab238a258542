//! What the default sort order of the standard, allkeys.txt, says about a character.

use super::{age::Age, mappings::value_in};
use crate::unicode::{
    code::CodePoint,
    tables::{IGNORABLES, LAST_SORTED, SORTED_BY_ICU},
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Weight {
    /// It has a place of its own, as a letter, a digit or a symbol has.
    Letter,
    /// It counts only between words that have the same letters.
    Accent,
    Ignored,
}

impl Weight {
    pub fn of(code: CodePoint) -> Self {
        value_in(IGNORABLES, code)
            .map_or(Self::Letter, |kind| if kind == "accent" { Self::Accent } else { Self::Ignored })
    }
}

/// Whether the ICU of today's systems knows `code`. It refuses a rule about a character that it does not know.
pub(crate) fn is_widely_sorted(code: CodePoint) -> bool {
    Age::of(code).is_some_and(|Age(major, minor)| (major, minor) <= SORTED_BY_ICU)
}

/// For each script, the letter, the modifier and the mark of each syllabic category that sort last.
pub(crate) fn last_sorted() -> impl Iterator<Item = CodePoint> {
    LAST_SORTED.iter().copied().filter_map(CodePoint::new)
}
