//! Decodes the subtables of a cmap that are older than Unicode.

use std::collections::BTreeMap;

use mac_encoding::Encoding as Mac;
use skrifa::raw::tables::cmap::{CmapSubtable, EncodingRecord, PlatformId};

use super::subtable::mappings;
use crate::{font::basics::GlyphId, unicode::CodePoint};

#[derive(Clone, Copy)]
enum Legacy {
    Mac(Mac),
    EastAsian(&'static encoding_rs::Encoding),
}

/// The Unicode mappings of the largest legacy subtable. `None` if the font has no legacy subtable, and an error if it
/// has only subtables whose encoding is not known.
pub(super) fn decode_legacy(
    tables: &[(&EncodingRecord, CmapSubtable)],
) -> Option<Result<BTreeMap<CodePoint, GlyphId>, String>> {
    let is_legacy = |record: &EncodingRecord| match record.platform_id() {
        PlatformId::Windows => (2..10).contains(&record.encoding_id()),
        platform => ![PlatformId::Unicode, PlatformId::ISO].contains(&platform),
    };
    let legacy: Vec<_> = tables.iter().filter(|(record, _)| is_legacy(record)).collect();
    let (first, _) = legacy.first()?;
    let decoded = legacy.iter().filter_map(|(record, table)| {
        let encoding = encoding_of(record, table.language())?;
        // Where two codes mean one character, the lower code wins.
        let pairs = mappings(table).into_iter().rev();
        Some(pairs.filter_map(|(code, glyph)| Some((encoding.decode(code)?, glyph))).collect::<BTreeMap<_, _>>())
    });
    Some(decoded.max_by_key(BTreeMap::len).ok_or_else(|| {
        format!(
            "its only character map has an old encoding that is not supported (platform {}, encoding {}); \
             export the font again with a Unicode character map",
            first.platform_id() as u16,
            first.encoding_id()
        )
    }))
}

/// `language` is the subtable's field of that name: Apple's language code plus one. It selects variants of Mac Roman.
fn encoding_of(record: &EncodingRecord, language: u32) -> Option<Legacy> {
    use PlatformId::{Macintosh, Windows};
    let mac = match (record.platform_id(), record.encoding_id()) {
        (Macintosh, 1) | (Windows, 2) => return Some(Legacy::EastAsian(encoding_rs::SHIFT_JIS)),
        (Macintosh, 2) | (Windows, 4) => return Some(Legacy::EastAsian(encoding_rs::BIG5)),
        (Macintosh, 3) | (Windows, 5) => return Some(Legacy::EastAsian(encoding_rs::EUC_KR)),
        (Macintosh, 25) | (Windows, 3) => return Some(Legacy::EastAsian(encoding_rs::GBK)),
        (Macintosh, 0) => match language.checked_sub(1) {
            Some(14) => Mac::Greek,
            Some(15 | 30) => Mac::Icelandic,
            Some(17) => Mac::Turkish,
            Some(18 | 40) => Mac::Croatian,
            Some(24..=28 | 36 | 38 | 39) => Mac::CentralEuropean,
            Some(37) => Mac::Romanian,
            _ => Mac::Roman,
        },
        (Macintosh, 4) if language == 32 => Mac::Farsi,
        (Macintosh, 4) => Mac::Arabic,
        (Macintosh, 5) => Mac::Hebrew,
        (Macintosh, 6) => Mac::Greek,
        (Macintosh, 7) => Mac::Cyrillic,
        (Macintosh, 9) => Mac::Devanagari,
        (Macintosh, 10) => Mac::Gurmukhi,
        (Macintosh, 11) => Mac::Gujarati,
        (Macintosh, 21) => Mac::Thai,
        (Macintosh, 29) => Mac::CentralEuropean,
        (Macintosh, 35) => Mac::Turkish,
        (Macintosh, 36) => Mac::Croatian,
        (Macintosh, 37) => Mac::Icelandic,
        (Macintosh, 38) => Mac::Romanian,
        _ => return None,
    };
    Some(Legacy::Mac(mac))
}

impl Legacy {
    /// The character that a code of one or two bytes stands for. `None` if it stands for none, or for a sequence.
    fn decode(self, code: u32) -> Option<CodePoint> {
        let pair = u16::try_from(code).ok()?.to_be_bytes();
        let bytes = &pair[usize::from(pair[0] == 0)..];
        let text = match self {
            Self::Mac(encoding) => encoding.decode_strict(bytes).ok().filter(|_| bytes.len() == 1)?,
            Self::EastAsian(encoding) => encoding.decode_without_bom_handling_and_without_replacement(bytes)?.into(),
        };
        text.parse::<char>().ok().map(CodePoint::from)
    }
}
