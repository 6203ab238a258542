//! Turns bytes into text, and back.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// How a text was saved.
#[derive(Clone, Copy)]
pub(crate) struct SavedForm {
    pub encoding: &'static Encoding,
    /// Whether the file starts with a byte order mark.
    pub has_mark: bool,
    /// Whether some bytes are not of that encoding, and have become U+FFFD.
    pub is_damaged: bool,
}

/// The one function that makes text of a file. A byte order mark counts first, and then the `declared` encoding.
pub(crate) fn decode(bytes: &[u8], declared: Option<&'static Encoding>) -> (String, SavedForm) {
    // The detector also answers UTF-8 for all valid UTF-8, but takes a hundred times as long.
    let encoding = declared.or_else(|| str::from_utf8(bytes).ok().map(|_| UTF_8)).unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Allow)
    });
    let (text, encoding, is_damaged) = encoding.decode(bytes);
    (text.into_owned(), SavedForm { encoding, has_mark: Encoding::for_bom(bytes).is_some(), is_damaged })
}

impl SavedForm {
    /// UTF-8 with a mark, which every program reads rightly.
    pub const MARKED_UTF8: Self = Self { encoding: UTF_8, has_mark: true, is_damaged: false };

    /// A character that the encoding lacks becomes a reference such as `&#601;`.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let text = [if self.has_mark { "\u{FEFF}" } else { "" }, text].concat();
        match self.encoding {
            wide if wide == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            wide if wide == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            other => other.encode(&text).0.into(),
        }
    }
}
