//! A sequence of code points.

use std::{fmt, str::FromStr};

use super::code_point::{CodePoint, parse_in_full};
use crate::from_str::deserialize_from_str;

/// A sequence of code points, written as hex codes separated by spaces.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Sequence(pub Vec<CodePoint>);

impl Sequence {
    /// The code, if there is exactly one.
    pub fn single(&self) -> Option<CodePoint> {
        self.0.first().copied().filter(|_| self.0.len() == 1)
    }

    /// The characters that `typed` lists, if it consists only of hex codes. Otherwise `typed` itself.
    pub fn text_of(typed: &str) -> String {
        let as_codes = typed.parse::<Self>().ok().and_then(|codes| codes.0.iter().map(|code| code.to_char()).collect());
        let is_like_codes = typed.contains(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase());
        as_codes.filter(|_| is_like_codes).unwrap_or(typed.into())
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

deserialize_from_str!(Sequence);
