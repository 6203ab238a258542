//! The names of decomposition types, in UnicodeData and in the short form of XML.

/// Each tag with its short name.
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

/// The short name for UnicodeData's tag, where none means canonical.
pub(crate) fn decomposition_type(tag: Option<&str>) -> &'static str {
    tag.map_or("can", |tag| {
        TYPES.iter().find(|(long, _)| long.eq_ignore_ascii_case(tag)).map_or("com", |(_, short)| short)
    })
}

/// The other way round; `None` if there is no such type.
pub(crate) fn decomposition_tag(short: &str) -> Option<Option<&'static str>> {
    let tag = TYPES
        .iter()
        .find(|(long, own)| own.eq_ignore_ascii_case(short) || long.eq_ignore_ascii_case(short))
        .map(|(long, _)| Some(*long));
    tag.or(short.eq_ignore_ascii_case("can").then_some(None))
}
