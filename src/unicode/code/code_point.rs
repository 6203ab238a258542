//! A code point, and what the built-in Unicode data says about it.

use std::{
    borrow::Cow,
    cmp::Ordering,
    fmt,
    hash::{Hash, Hasher},
    str::FromStr,
};

use icu_properties::{CodePointMapData, CodePointSetData, props::GeneralCategory};

use super::placeholder::{self, Stem};
use crate::unicode::tables::{character_named, name_of};

/// A code point in 0000..10FFFF, or a placeholder for one. It is not a `char`, because charts also show surrogates.
#[derive(Clone, Copy)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "string"))]
pub(crate) struct CodePoint(u32);

/// This bit marks a code that is printed in hex, though a placeholder has the same value. Comparisons ignore it.
const LITERAL: u32 = 1 << 31;

impl CodePoint {
    pub const MIN: Self = Self(0);
    pub const MAX: Self = Self(0x10FFFF);

    pub fn new(value: u32) -> Option<Self> {
        (value <= Self::MAX.0).then_some(Self(value))
    }

    /// Parses hex digits, or a placeholder such as `XX00`.
    pub fn from_hex(digits: &str) -> Option<Self> {
        let append = |code: Self, digit: u8| Self::new(code.0 << 4 | char::from(digit).to_digit(16)?);
        let code = digits.bytes().try_fold(Self(0), append).filter(|_| !digits.is_empty());
        code.map(Self::literal).or_else(|| placeholder::value_of(digits).map(Self))
    }

    /// Parses 4 to 6 uppercase hex digits, as the standard prints a code. This form separates codes from ordinary
    /// words.
    pub fn from_standard_hex(word: &str) -> Option<Self> {
        let is_standard = (4..=6).contains(&word.len()) && !word.bytes().any(|byte| matches!(byte, b'a'..=b'f'));
        is_standard.then(|| Self::from_hex(word))?
    }

    /// This code, printed in hex even if a placeholder has its value.
    pub fn literal(self) -> Self {
        Self(self.0 | LITERAL)
    }

    fn stem(self) -> Option<&'static Stem> {
        placeholder::stem_of(self.0)
    }

    pub fn is_placeholder(self) -> bool {
        self.stem().is_some()
    }

    /// The last code that counting on from this one can reach: 10FFFF, or `XXFF` from `XX00`.
    pub fn last_of_its_kind(self) -> Self {
        self.stem().map_or(Self::MAX, |stem| Self(stem.values.end - 1))
    }

    pub fn value(self) -> u32 {
        self.0 & !LITERAL
    }

    /// The code with this value, which is printed in the same way as this one.
    pub(super) fn with_value(self, value: u32) -> Self {
        Self(value.min(Self::MAX.0) | self.0 & LITERAL)
    }

    pub fn to_char(self) -> Option<char> {
        char::from_u32(self.value())
    }

    /// Adds `distance` to this code. The result is clamped to 0000..10FFFF.
    pub fn step(self, distance: i32) -> Self {
        self.with_value(self.value().saturating_add_signed(distance))
    }

    /// The first code of this code's chart column. A column has 16 codes.
    pub fn column_start(self) -> Self {
        Self(self.0 & !0xF)
    }

    pub fn column_end(self) -> Self {
        Self(self.0 | 0xF)
    }

    /// The label of this code's chart column: the code without its last digit.
    pub fn column_label(self) -> String {
        let mut label = self.to_string();
        label.pop();
        label
    }

    pub fn category(self) -> GeneralCategory {
        CodePointMapData::<GeneralCategory>::new().get32(self.value())
    }

    /// Whether the Unicode Standard has a character at this code. Private use and surrogates do not count.
    pub fn is_encoded(self) -> bool {
        use GeneralCategory::*;
        !matches!(self.category(), Unassigned | PrivateUse | Surrogate)
    }

    pub fn is_private_use(self) -> bool {
        self.category() == GeneralCategory::PrivateUse
    }

    pub fn is_control(self) -> bool {
        self.category() == GeneralCategory::Control
    }

    pub fn is_noncharacter(self) -> bool {
        CodePointSetData::new::<icu_properties::props::NoncharacterCodePoint>().contains32(self.value())
    }

    pub fn standard_name(self) -> Option<String> {
        const USUAL_LENGTH: usize = 48;
        let (parts, mut name) = (self.standard_name_parts()?, String::with_capacity(USUAL_LENGTH));
        name.extend(parts);
        Some(name)
    }

    /// The standard's name in pieces, which can be compared without making a string.
    pub fn standard_name_parts(self) -> Option<impl Iterator<Item = Cow<'static, str>>> {
        name_of(self.to_char()?)
    }

    /// The Unicode character that has this name or alias, matched loosely.
    pub fn named(name: &str) -> Option<Self> {
        character_named(name).map(Self::from)
    }
}

impl PartialEq for CodePoint {
    fn eq(&self, other: &Self) -> bool {
        self.value() == other.value()
    }
}

impl Eq for CodePoint {}

impl PartialOrd for CodePoint {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for CodePoint {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value().cmp(&other.value())
    }
}

impl Hash for CodePoint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value().hash(state);
    }
}

impl From<char> for CodePoint {
    fn from(character: char) -> Self {
        Self(character.into())
    }
}

impl fmt::Display for CodePoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.stem() {
            Some(stem) => f.write_str(&stem.spell(self.0)),
            None => {
                // `{:04X}` takes several times as long, and a chart prints each code many times.
                let (value, digits) = (self.value() as usize, b"0123456789ABCDEF");
                let all = [20, 16, 12, 8, 4, 0].map(|shift| digits[value >> shift & 0xF]);
                let zeros = usize::from(value <= 0xFFFFF) + usize::from(value <= 0xFFFF);
                f.write_str(str::from_utf8(&all[zeros..]).map_err(|_| fmt::Error)?)
            }
        }
    }
}

impl fmt::Debug for CodePoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for CodePoint {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(self)
        } else {
            serializer.serialize_u32(self.value())
        }
    }
}

impl<'de> serde::Deserialize<'de> for CodePoint {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        use serde::de::Error;
        match deserializer.is_human_readable() {
            true => String::deserialize(deserializer)?.parse().map_err(Error::custom),
            false => Self::new(u32::deserialize(deserializer)?).ok_or_else(|| Error::custom("not a code point")),
        }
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

/// Parses a code or range from a file. Fewer than 4 digits are rejected, because they are probably a typo or a word.
pub(crate) fn parse_in_full<T: FromStr<Err = String>>(word: &str) -> Result<T, String> {
    if word.len() < 4 {
        return Err(format!("`{word}` is not a code point; write at least 4 hex digits"));
    }
    word.parse()
}
