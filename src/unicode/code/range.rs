//! Ranges of code points, and operations on sorted lists of them.

use std::{fmt, ops::RangeInclusive, str::FromStr, sync::LazyLock};

use icu_properties::{CodePointMapData, props::GeneralCategory};

use super::code_point::CodePoint;
use crate::from_str::deserialize_from_str;

/// The codes from `first` to `last`, both included.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub(crate) struct CodeRange {
    pub first: CodePoint,
    pub last: CodePoint,
}

impl CodeRange {
    pub const ALL: Self = Self { first: CodePoint::MIN, last: CodePoint::MAX };

    pub fn new(first: CodePoint, last: CodePoint) -> Self {
        Self { first, last }
    }

    pub fn single(code: CodePoint) -> Self {
        Self::new(code, code)
    }

    /// Fails if one end is a placeholder, and the other is a real code or another kind of placeholder.
    pub fn check_ends(self) -> Result<(), String> {
        if self.first.last_of_its_kind() != self.last.last_of_its_kind() {
            return Err(format!("{self} is not a range; write both ends with the same placeholder, as in XX00..XX3F"));
        }
        Ok(())
    }

    pub fn contains(self, code: CodePoint) -> bool {
        self.first <= code && code <= self.last
    }

    pub fn count(self) -> usize {
        (self.last.value() + 1).saturating_sub(self.first.value()) as usize
    }

    pub fn codes(self) -> impl DoubleEndedIterator<Item = CodePoint> + Clone {
        (self.first.value()..=self.last.value()).map(move |value| self.first.with_value(value))
    }

    pub fn overlap(self, other: Self) -> Option<Self> {
        let shared = Self::new(self.first.max(other.first), self.last.min(other.last));
        (shared.first <= shared.last).then_some(shared)
    }

    /// The smallest range that holds both.
    pub(crate) fn hull(self, other: Self) -> Self {
        Self::new(self.first.min(other.first), self.last.max(other.last))
    }

    /// Whether this range overlaps any of `ranges`, which must be sorted and disjoint, as `merged` returns them.
    pub fn overlaps_any(self, ranges: &[Self]) -> bool {
        let next = ranges.get(ranges.partition_point(|other| other.last < self.first));
        next.is_some_and(|other| other.first <= self.last)
    }

    /// This range, widened to whole chart columns of 16 codes.
    pub fn whole_columns(self) -> Self {
        Self::new(self.first.column_start(), self.last.column_end())
    }

    /// All codes that are not in `ranges`. The input and the result are sorted and disjoint.
    pub fn complement(ranges: &[Self]) -> Vec<Self> {
        let starts = [0].into_iter().chain(ranges.iter().map(|range| range.last.value() + 1));
        let ends = ranges.iter().map(|range| range.first.value()).chain([CodePoint::MAX.value() + 1]);
        starts
            .zip(ends)
            .filter(|(start, end)| start < end)
            .map(|(start, end)| Self::new(CodePoint::MIN.with_value(start), CodePoint::MIN.with_value(end - 1)))
            .collect()
    }

    /// The codes of `ranges` that are not in `unwanted`. `ranges` and the result are sorted and disjoint.
    pub fn without(ranges: &[Self], unwanted: &[Self]) -> Vec<Self> {
        Self::complement(&Self::merged(Self::complement(ranges).into_iter().chain(unwanted.iter().copied())))
    }

    /// The fewest ranges that hold `codes`, in order.
    pub(crate) fn of_codes(codes: impl IntoIterator<Item = CodePoint>) -> Vec<Self> {
        Self::merged(codes.into_iter().map(Self::single))
    }

    /// The fewest ranges that hold the same codes, in order.
    pub fn merged(ranges: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut ranges: Vec<Self> = ranges.into_iter().collect();
        // The input is usually a few sorted runs, which this stable sort merges quickly.
        ranges.sort_by_key(|range| range.first);
        ranges.dedup_by(|next, kept| {
            let touches = next.first <= kept.last.step(1);
            if touches {
                kept.last = kept.last.max(next.last);
            }
            touches
        });
        ranges.shrink_to_fit();
        ranges
    }

    /// The codes with these values, as `merged` returns them.
    pub fn of_values(values: impl IntoIterator<Item = RangeInclusive<u32>>) -> Vec<Self> {
        let range = |values: RangeInclusive<u32>| {
            Some(Self::new(CodePoint::new(*values.start())?, CodePoint::new(*values.end())?))
        };
        Self::merged(values.into_iter().filter_map(range))
    }

    /// The parts of this range that are unassigned in the built-in data. Private use counts as assigned.
    pub fn unassigned(self) -> impl Iterator<Item = Self> {
        static UNASSIGNED: LazyLock<Vec<CodeRange>> = LazyLock::new(|| {
            let categories = CodePointMapData::<GeneralCategory>::new();
            CodeRange::of_values(categories.iter_ranges_for_value(GeneralCategory::Unassigned))
        });
        let later = &UNASSIGNED[UNASSIGNED.partition_point(|gap| gap.last < self.first)..];
        later.iter().map_while(move |gap| gap.overlap(self))
    }
}

impl fmt::Display for CodeRange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.first == self.last { write!(f, "{}", self.first) } else { write!(f, "{}..{}", self.first, self.last) }
    }
}

impl fmt::Debug for CodeRange {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads `0370..03FF`, `0370-03FF` or one code.
impl FromStr for CodeRange {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (first, last) = text.split_once("..").or(text.split_once(['-', '–'])).unwrap_or((text, text));
        let range = Self::new(first.parse()?, last.parse()?);
        range.check_ends()?;
        if range.first > range.last {
            return Err(format!("the range `{text}` runs backwards; write {}..{}", range.last, range.first));
        }
        Ok(range)
    }
}

deserialize_from_str!(CodeRange);
