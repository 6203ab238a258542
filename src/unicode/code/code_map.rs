//! A mapping that moves glyphs from one range of codes to another.

use std::{fmt, str::FromStr};

use super::{code_point::CodePoint, range::CodeRange};
use crate::from_str::deserialize_from_str;

/// Moves the glyphs at the codes `from` to the codes `to`. The two ranges have the same length.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct CodeMap {
    pub from: CodeRange,
    pub to: CodeRange,
}

impl CodeMap {
    pub fn new(from: CodeRange, to: CodePoint) -> Result<Self, String> {
        let end = to.last_of_its_kind();
        if from.count() > CodeRange::new(to, end).count() {
            return Err(format!("{from} at {to} would run past {end}; start lower"));
        }
        Ok(Self { from, to: CodeRange::new(to, to.step(from.count() as i32 - 1)) })
    }

    pub fn single(from: CodePoint, to: CodePoint) -> Self {
        Self { from: CodeRange::single(from), to: CodeRange::single(to) }
    }

    /// `maps`, with each one joined to the one before it if it continues that.
    pub fn joined(maps: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut maps = Vec::from_iter(maps);
        maps.dedup_by(|next, last| {
            let continues = last.from.last.step(1) == next.from.first && last.to.last.step(1) == next.to.first;
            if continues {
                (last.from.last, last.to.last) = (next.from.last, next.to.last);
            }
            continues
        });
        maps
    }

    /// Where this mapping moves `range` to, if it moves both its ends.
    pub fn target_range(self, range: CodeRange) -> Option<CodeRange> {
        Some(CodeRange::new(self.target_of(range.first)?, self.target_of(range.last)?))
    }

    /// Where this mapping moves `code` to, if it moves it.
    pub fn target_of(self, code: CodePoint) -> Option<CodePoint> {
        self.from.contains(code).then(|| self.to.first.step((code.value() - self.from.first.value()) as i32))
    }
}

impl fmt::Display for CodeMap {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}={}", self.from, self.to.first)
    }
}

/// Reads `E000..E03F=1E6C0`, with or without the end of the second range.
impl FromStr for CodeMap {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (from, to) =
            text.split_once('=').ok_or(format!("`{text}` is not a mapping; write it as E000..E03F=1E6C0"))?;
        let to: CodeRange = to.parse()?;
        let map = Self::new(from.parse()?, to.first)?;
        if to.count() > 1 && to != map.to {
            return Err(format!("the two ranges of `{text}` differ in length; write {map}"));
        }
        Ok(map)
    }
}

deserialize_from_str!(CodeMap);
