//! The names of decomposition types, in UnicodeData and in the short form of XML.

/// Each decomposition tag of UnicodeData, with its short name in XML.
const TYPES: [(&str, &str); 16] = [
    ("compat", "com"),
    ("circle", "enc"),
    ("final", "fin"),
    ("font", "font"),
    ("fraction", "fra"),
    ("initial", "init"),
    ("isolated", "iso"),
    ("medial", "med"),
    ("narrow", "nar"),
    ("noBreak", "nb"),
    ("small", "sml"),
    ("square", "sqr"),
    ("sub", "sub"),
    ("super", "sup"),
    ("vertical", "vert"),
    ("wide", "wide"),
];

/// The short XML name for a UnicodeData tag. No tag means a canonical decomposition.
pub(crate) fn decomposition_type(tag: Option<&str>) -> &'static str {
    tag.map_or("can", |tag| {
        TYPES.iter().find(|(long, _)| long.eq_ignore_ascii_case(tag)).map_or("com", |(_, short)| short)
    })
}

/// The UnicodeData tag for a decomposition type: `Some(None)` for canonical, and `None` for an unknown type.
pub(crate) fn decomposition_tag(type_name: &str) -> Option<Option<&'static str>> {
    let is_named = |name: &str| name.eq_ignore_ascii_case(type_name);
    let tag = TYPES.iter().find(|(long, short)| is_named(short) || is_named(long)).map(|(long, _)| *long);
    (tag.is_some() || is_named("can")).then_some(tag)
}
