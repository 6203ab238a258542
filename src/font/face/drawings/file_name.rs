//! Reads the code in the name of a drawing.

use std::ops::Range;

use crate::unicode::{CodePoint, Sequence};

/// The code that `stem` starts with, as in `1E700`, `U+1E700`, `uni0870` or `1E700 ka`, and the place of its digits.
/// A variation selector may follow it, as in `1E700_FE00`.
pub(crate) fn code_in_file_name(stem: &str) -> Option<(Sequence, Range<usize>)> {
    const SEPARATORS: [char; 4] = [' ', '_', '-', '.'];
    let prefix = ["U+", "u+", "U_", "U-", "uni", "u", "U", "0x"].iter().find(|prefix| stem.starts_with(**prefix));
    let start = prefix.map_or(0, |prefix| prefix.len());
    let mut words = stem[start..].split(SEPARATORS);
    let digits = words.next().filter(|digits| (4..=6).contains(&digits.len()))?;
    // A word such as `dada` or `face` is a name.
    let is_code = prefix.is_some() || !digits.bytes().all(|byte| byte.is_ascii_lowercase());
    let code = CodePoint::from_hex(digits).filter(|_| is_code)?;
    let is_selector = |code: &CodePoint| matches!(code.value(), 0xFE00..=0xFE0F | 0xE0100..=0xE01EF);
    let selector = words.next().and_then(|word| word.parse().ok()).filter(is_selector);
    Some((Sequence([code].into_iter().chain(selector).collect()), start..start + digits.len()))
}

/// The code that `stem` starts with, if no prefix such as `U+` says that it is one.
pub(super) fn bare_code(stem: &str) -> Option<CodePoint> {
    code_in_file_name(stem).filter(|(_, digits)| digits.start == 0)?.0.0.first().copied()
}
