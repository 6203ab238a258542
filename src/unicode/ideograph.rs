//! The Unihan sources of ideographs, and the character names that are derived by rule.

use super::code::CodePoint;

/// Each ideograph source with its Unihan property. The first six have fixed positions in charts of the main CJK block.
pub(crate) const IDEOGRAPH_SOURCES: [(&str, &str); 11] = [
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

/// Whether `name` is derived by rule, as for ideographs and Hangul syllables. Such characters get no name lines.
pub(crate) fn has_derived_name(code: CodePoint, name: &str) -> bool {
    ["CJK UNIFIED IDEOGRAPH-", "TANGUT IDEOGRAPH-"].iter().any(|prefix| name.starts_with(prefix))
        || (name.starts_with("HANGUL SYLLABLE ") && code.is_encoded())
}
