//! One grid of a coded character set.

use std::collections::{BTreeMap, BTreeSet};

use super::location::SourceLocation;
use crate::unicode::{CodePoint, Sequence};

/// The characters whose encodings start with the bytes `lead`, keyed by their last byte.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct CodePage {
    pub lead: Vec<u8>,
    pub characters: BTreeMap<u8, EncodedCharacter>,
    /// The bytes that are further lead bytes. Each has a grid of its own.
    pub leads: BTreeSet<u8>,
}

/// The character, or sequence of characters, that a byte sequence encodes.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct EncodedCharacter {
    /// Empty if the charmap's symbol could not be resolved.
    pub codes: Sequence,
    pub name: String,
    pub location: SourceLocation,
}

impl CodePage {
    pub fn lead_in_hex(&self) -> String {
        self.lead.iter().map(|byte| format!("{byte:02X}")).collect()
    }

    pub fn bytes_in_hex(&self, last: u8) -> String {
        format!("{}{last:02X}", self.lead_in_hex())
    }

    pub fn codes(&self) -> impl Iterator<Item = CodePoint> {
        self.characters.values().flat_map(|encoded| encoded.codes.0.iter().copied())
    }
}
