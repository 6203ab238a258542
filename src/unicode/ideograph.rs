//! What Unihan says of an ideograph.

use super::code_point::CodePoint;

/// Each source with its Unihan property. The first six have fixed places in the main block.
pub(crate) const SOURCES: [(&str, &str); 11] = [
    ("G", "kIRG_GSource"),
    ("H", "kIRG_HSource"),
    ("T", "kIRG_TSource"),
    ("J", "kIRG_JSource"),
    ("K", "kIRG_KSource"),
    ("V", "kIRG_VSource"),
    ("M", "kIRG_MSource"),
    ("KP", "kIRG_KPSource"),
    ("U", "kIRG_USource"),
    ("UK", "kIRG_UKSource"),
    ("S", "kIRG_SSource"),
];

/// Ideographs and Hangul syllables are named by rule, and get no name lines.
pub(crate) fn has_derived_name(code: CodePoint, name: &str) -> bool {
    ["CJK UNIFIED IDEOGRAPH-", "TANGUT IDEOGRAPH-"].iter().any(|prefix| name.starts_with(prefix))
        || (name.starts_with("HANGUL SYLLABLE ") && code.is_standard())
}
