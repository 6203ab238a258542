//! When two texts are the same.

use crate::unicode::CodePoint;

pub(crate) const DASHES: [char; 3] = ['-', '–', '—'];

/// Where the texts of two sides come from, which decides when they are the same.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reading {
    Typed,
    /// A line may have been broken at a dash, so the spaces after dashes do not count.
    Printed,
    /// Releases also differ in the order in which they store right-to-left text. The pages still show its order.
    AcrossReleases,
}

impl Reading {
    /// The form of `text` to compare.
    pub fn key(self, text: &str) -> String {
        let may_be_turned = |own: char| matches!(own, '\u{590}'..='\u{8FF}' | '\u{E000}'..);
        match self {
            Self::Typed => text.into(),
            Self::AcrossReleases if text.contains(may_be_turned) => {
                let mut codes = Vec::from_iter(text.split_whitespace().flat_map(str::chars).map(CodePoint::from));
                codes.sort_unstable();
                codes.into_iter().filter_map(CodePoint::to_char).collect()
            }
            _ => text.split_inclusive(DASHES).map(str::trim_start).collect(),
        }
    }
}
