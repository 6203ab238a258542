//! The Unihan sources of ideographs.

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
