//! The version of Unicode in which each code was assigned.

use std::fmt;

use crate::unicode::{
    code::{CodePoint, CodeRange},
    tables::AGES,
};

/// A major and a minor version of Unicode.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Age(pub u32, pub u32);

impl Age {
    /// The age of the oldest characters.
    pub const FIRST: Self = Self(1, 1);

    pub fn latest() -> Self {
        AGES.iter().map(|&(.., major, minor)| Self(major.into(), minor.into())).max().unwrap_or(Self::FIRST)
    }

    pub fn of(code: CodePoint) -> Option<Self> {
        let &(first, _, major, minor) = AGES.get(AGES.partition_point(|row| row.1 < code.value()))?;
        (first <= code.value()).then_some(Self(major.into(), minor.into()))
    }

    /// Reads `15`, `15.1`, `15.1.0` or `V15_1`.
    pub fn parse(text: &str) -> Option<Self> {
        let mut numbers = text.trim_start_matches(['V', 'v']).split(['.', '_']).map(str::parse::<u32>);
        Some(Self(numbers.next()?.ok()?, numbers.next().unwrap_or(Ok(0)).ok()?))
    }

    /// The codes assigned in this version or earlier. `None` for a version in the past that Unicode never had.
    pub fn codes_so_far(self) -> Option<Vec<CodeRange>> {
        let rows = || AGES.iter().map(|&(first, last, major, minor)| (first, last, Self(major.into(), minor.into())));
        let values = rows().filter(|(.., age)| *age <= self).map(|(first, last, _)| first..=last);
        (rows().any(|(.., age)| age == self) || rows().all(|(.., age)| age < self))
            .then(|| CodeRange::of_values(values))
    }
}

impl fmt::Display for Age {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}", self.0, self.1)
    }
}
