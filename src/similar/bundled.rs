//! The shapes of the bundled glyphs. They are measured in advance, so that a search opens no bundled font.

use std::sync::LazyLock;

use super::{
    key::{StoredKey, Weights},
    shape::Shape,
};
use crate::{
    font::{FONTS_ARE_FETCHED, fetch_font},
    unicode::CodePoint,
};

/// The three bytes of a code, and the shape of one of its glyphs.
pub(super) type Record = [u8; 3 + size_of::<StoredKey>()];

pub(super) fn record(code: CodePoint, shape: &Shape, weights: &Weights) -> Record {
    let (code, shape) = (code.value().to_be_bytes(), weights.key(shape).stored());
    std::array::from_fn(|index| if index < 3 { code[index + 1] } else { shape[index - 3] })
}

pub(super) fn code_of(record: &Record) -> CodePoint {
    CodePoint::new(u32::from_be_bytes([0, record[0], record[1], record[2]])).unwrap_or(CodePoint::MIN)
}

pub(super) fn shape_of([_, _, _, shape @ ..]: &Record) -> &StoredKey {
    shape
}

/// The weights, and then the records in code order. `measuring.rs` writes the file.
fn file() -> &'static [u8] {
    static FETCHED: LazyLock<Vec<u8>> = LazyLock::new(|| fetch_font("look-alikes"));
    if FONTS_ARE_FETCHED { &FETCHED } else { include_bytes!("shapes.bin") }
}

pub(super) static WEIGHTS: LazyLock<Weights> = LazyLock::new(|| Weights::from_bytes(&file()[..Weights::BYTES]));

pub(super) fn bundled_records() -> &'static [Record] {
    file()[Weights::BYTES..].as_chunks().0
}
