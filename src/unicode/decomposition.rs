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
    let tag = TYPES
        .iter()
        .find(|(long, short)| short.eq_ignore_ascii_case(type_name) || long.eq_ignore_ascii_case(type_name))
        .map(|(long, _)| Some(*long));
    tag.or(type_name.eq_ignore_ascii_case("can").then_some(None))
}
