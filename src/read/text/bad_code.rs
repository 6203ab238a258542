//! The message for a mistyped code point, which all formats share.

use crate::unicode::CodePoint;

/// Says why the first word of `input` is not a code point, and what to write instead.
pub(crate) fn explain_bad_code(input: &str) -> String {
    let word = input.split(|c: char| !c.is_alphanumeric() && c != '+').next().unwrap_or_default();
    let digits = word.trim_start_matches("U+");
    let corrected = digits.replace(['O', 'o'], "0").replace(['I', 'l'], "1");
    let non_hex = digits.char_indices().find(|(_, c)| !c.is_ascii_hexdigit());
    let advice = match non_hex {
        _ if word.is_empty() => return "a code is missing here; write 4 to 6 hex digits".into(),
        Some(_) if (4..=8).contains(&corrected.len()) && CodePoint::from_hex(&corrected).is_some() => {
            format!("it has a letter for a digit; write {}", corrected.to_uppercase())
        }
        Some((_, 'X' | 'x' | 'Y' | 'y')) if !digits.starts_with("0x") => {
            "write hex digits, or a placeholder such as XX00, 1XX00 or 1X000".into()
        }
        Some((_, letter)) => format!("`{letter}` is not a hex digit; use 0-9 and A-F"),
        None if digits.len() < 4 => format!("it needs at least 4 digits; write {:0>4}", digits.to_uppercase()),
        None => "codes end at 10FFFF".into(),
    };
    let word: String = word.chars().take(24).collect();
    format!("`{word}` is not a code point: {advice}")
}
