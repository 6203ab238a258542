//! Code points and ranges of them.

use std::{fmt, str::FromStr};

/// Any of 0000..10FFFF. Not a `char`, since charts also show surrogates.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CodePoint(u32);

impl CodePoint {
    pub const MAX: Self = Self(0x10FFFF);

    pub fn new(value: u32) -> Option<Self> {
        (value <= Self::MAX.0).then_some(Self(value))
    }

    pub fn from_hex(digits: &str) -> Option<Self> {
        let append = |code: Self, digit: u8| Self::new(code.0 << 4 | char::from(digit).to_digit(16)?);
        digits.bytes().try_fold(Self(0), append).filter(|_| !digits.is_empty())
    }

    /// A code as the standard prints one, which tells it from the words around it.
    pub fn from_printed(word: &str) -> Option<Self> {
        Self::from_hex(word).filter(|_| (4..=6).contains(&word.len()) && !word.contains(char::is_lowercase))
    }

    pub fn value(self) -> u32 {
        self.0
    }

    pub fn to_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    /// The code `distance` further on, stopping at the ends of the code space.
    pub fn step(self, distance: i32) -> Self {
        Self(self.0.saturating_add_signed(distance).min(Self::MAX.0))
    }

    pub fn column_start(self) -> Self {
        Self(self.0 & !0xF)
    }

    pub fn column_end(self) -> Self {
        Self(self.0 | 0xF)
    }
}

impl From<char> for CodePoint {
    fn from(character: char) -> Self {
        Self(character.into())
    }
}

impl fmt::Display for CodePoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:04X}", self.0)
    }
}

impl fmt::Debug for CodePoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for CodePoint {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Reads a code as people type one: either case, with or without `U+`.
impl FromStr for CodePoint {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let digits = text.strip_prefix("U+").or(text.strip_prefix("u+")).unwrap_or(text);
        Self::from_hex(digits)
            .ok_or_else(|| format!("`{text}` is not a code point; write hex digits from 0000 to 10FFFF"))
    }
}

/// A code or range in a file, where fewer than 4 digits are more likely a slip or a word.
pub(crate) fn parse_in_full<T: FromStr<Err = String>>(word: &str) -> Result<T, String> {
    if word.len() < 4 {
        return Err(format!("`{word}` is not a code point; write at least 4 hex digits"));
    }
    word.parse()
}

/// The codes from `first` to `last`, both included.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub(crate) struct CodeRange {
    pub first: CodePoint,
    pub last: CodePoint,
}

impl CodeRange {
    pub const ALL: Self = Self { first: CodePoint(0), last: CodePoint::MAX };

    pub fn new(first: CodePoint, last: CodePoint) -> Self {
        Self { first, last }
    }

    pub fn single(code: CodePoint) -> Self {
        Self::new(code, code)
    }

    pub fn contains(self, code: CodePoint) -> bool {
        self.first <= code && code <= self.last
    }

    pub fn count(self) -> usize {
        (self.last.0 + 1).saturating_sub(self.first.0) as usize
    }

    pub fn codes(self) -> impl DoubleEndedIterator<Item = CodePoint> + Clone {
        (self.first.0..=self.last.0).map(CodePoint)
    }

    pub fn overlap(self, other: Self) -> Option<Self> {
        let shared = Self::new(self.first.max(other.first), self.last.min(other.last));
        (shared.first <= shared.last).then_some(shared)
    }

    /// `ranges` are in order and apart, as `merged` gives them.
    pub fn touches_any(self, ranges: &[Self]) -> bool {
        ranges
            .get(ranges.partition_point(|other| other.last < self.first))
            .is_some_and(|other| other.first <= self.last)
    }

    pub fn whole_columns(self) -> Self {
        Self::new(self.first.column_start(), self.last.column_end())
    }

    /// All other codes. This and `without` take and give ranges that are in order and apart.
    pub fn complement(ranges: &[Self]) -> Vec<Self> {
        let starts = [0].into_iter().chain(ranges.iter().map(|range| range.last.0 + 1));
        let ends = ranges.iter().map(|range| range.first.0).chain([CodePoint::MAX.0 + 1]);
        starts
            .zip(ends)
            .filter(|(start, end)| start < end)
            .map(|(start, end)| Self::new(CodePoint(start), CodePoint(end - 1)))
            .collect()
    }

    pub fn without(ranges: &[Self], unwanted: &[Self]) -> Vec<Self> {
        Self::complement(&Self::merged(Self::complement(ranges).into_iter().chain(unwanted.iter().copied())))
    }

    /// The fewest ranges that hold the same codes, in order.
    pub fn merged(ranges: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut ranges: Vec<Self> = ranges.into_iter().collect();
        // They mostly come as a few sorted runs, which this sort only has to merge.
        ranges.sort_by_key(|range| range.first);
        ranges.dedup_by(|next, kept| {
            let touches = next.first <= kept.last.step(1);
            if touches {
                kept.last = kept.last.max(next.last);
            }
            touches
        });
        ranges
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
        if range.first > range.last {
            return Err(format!("the range `{text}` runs backwards; write {}..{}", range.last, range.first));
        }
        Ok(range)
    }
}

/// Moves the glyphs at some codes to as many others.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct CodeMap {
    pub from: CodeRange,
    pub to: CodeRange,
}

impl CodeMap {
    pub fn new(from: CodeRange, to: CodePoint) -> Result<Self, String> {
        let last = CodePoint::new(to.0 + (from.last.0 - from.first.0))
            .ok_or(format!("{from} at {to} would run past 10FFFF; start lower"))?;
        Ok(Self { from, to: CodeRange::new(to, last) })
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

/// Codes with spaces between them.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Sequence(pub Vec<CodePoint>);

impl Sequence {
    /// The characters that `typed` stands for: its codes if it is nothing but codes, or else itself.
    pub fn text_of(typed: &str) -> String {
        let as_codes = typed.parse::<Self>().ok().and_then(|codes| codes.0.iter().map(|code| code.to_char()).collect());
        as_codes
            .filter(|_| typed.contains(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase()))
            .unwrap_or(typed.into())
    }
}

impl fmt::Display for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.iter().map(CodePoint::to_string).collect::<Vec<_>>().join(" "))
    }
}

impl FromStr for Sequence {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split([' ', ',']).filter(|word| !word.is_empty()).map(parse_in_full).collect::<Result<_, _>>().map(Self)
    }
}

crate::deserialize_from_str!(CodePoint, CodeRange, CodeMap, Sequence);
