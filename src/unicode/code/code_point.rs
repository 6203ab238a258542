//! A code point, and what the built-in Unicode data says about it.

use std::{borrow::Cow, fmt, str::FromStr};

use icu_properties::{CodePointMapData, CodePointSetData, props::GeneralCategory};

use crate::{
    from_str::deserialize_from_str,
    unicode::tables::{character_named, name_of},
};

/// A code point in 0000..10FFFF. It is not a `char`, because charts also show surrogates.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CodePoint(pub(super) u32);

impl CodePoint {
    pub const MAX: Self = Self(0x10FFFF);

    pub fn new(value: u32) -> Option<Self> {
        (value <= Self::MAX.0).then_some(Self(value))
    }

    pub fn from_hex(digits: &str) -> Option<Self> {
        let append = |code: Self, digit: u8| Self::new(code.0 << 4 | char::from(digit).to_digit(16)?);
        digits.bytes().try_fold(Self(0), append).filter(|_| !digits.is_empty())
    }

    /// Parses 4 to 6 uppercase hex digits, as the standard prints a code. This form separates codes from ordinary
    /// words.
    pub fn from_standard_hex(word: &str) -> Option<Self> {
        Self::from_hex(word).filter(|_| (4..=6).contains(&word.len()) && !word.contains(char::is_lowercase))
    }

    pub fn value(self) -> u32 {
        self.0
    }

    pub fn to_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    /// Adds `distance` to this code. The result is clamped to 0000..10FFFF.
    pub fn step(self, distance: i32) -> Self {
        Self(self.0.saturating_add_signed(distance).min(Self::MAX.0))
    }

    /// The first code of this code's chart column. A column has 16 codes.
    pub fn column_start(self) -> Self {
        Self(self.0 & !0xF)
    }

    pub fn column_end(self) -> Self {
        Self(self.0 | 0xF)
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
        self.standard_name_parts().map(Iterator::collect)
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

/// Parses a code or range from a file. Fewer than 4 digits are rejected, because they are probably a typo or a word.
pub(crate) fn parse_in_full<T: FromStr<Err = String>>(word: &str) -> Result<T, String> {
    if word.len() < 4 {
        return Err(format!("`{word}` is not a code point; write at least 4 hex digits"));
    }
    word.parse()
}

deserialize_from_str!(CodePoint);
