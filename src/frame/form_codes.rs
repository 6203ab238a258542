//! The characters of a joining form, a syllable or a conjunct.

use std::{fmt, str::FromStr};

use crate::{
    from_str::deserialize_from_str,
    unicode::{CodePoint, Sequence},
};

/// Enough for three consonants with two viramas.
const MAX_CODES: usize = 5;

/// A short sequence that can be copied. It is written as codes with spaces between them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FormCodes {
    codes: [CodePoint; MAX_CODES],
    count: u8,
}

impl FormCodes {
    /// `None` if there are no codes, or too many.
    pub fn new(given: &[CodePoint]) -> Option<Self> {
        let mut codes = [CodePoint::from('\0'); MAX_CODES];
        codes.get_mut(..given.len()).filter(|codes| !codes.is_empty())?.copy_from_slice(given);
        Some(Self { codes, count: given.len() as u8 })
    }

    pub fn codes(&self) -> &[CodePoint] {
        &self.codes[..self.count.into()]
    }
}

impl fmt::Display for FormCodes {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Sequence(self.codes().into()).fmt(f)
    }
}

impl FromStr for FormCodes {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::new(&text.parse::<Sequence>()?.0).ok_or_else(|| format!("a form has 1 to {MAX_CODES} codes"))
    }
}

impl serde::Serialize for FormCodes {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

deserialize_from_str!(FormCodes);
