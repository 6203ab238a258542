//! Decompositions, as names lists, UnicodeData and the UCD's short names write them.

use super::{
    code::CodePoint,
    tree::{Annotation, Entry, Mapping},
};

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

impl Mapping {
    /// From UnicodeData's form to the names list's, which leaves `<compat>` out.
    pub fn into_annotation(self) -> Annotation {
        match self.tag.as_deref() {
            None => Annotation::Decomposition(self),
            Some("compat") => Annotation::Compatibility(Self { tag: None, ..self }),
            Some(_) => Annotation::Compatibility(self),
        }
    }

    /// The codes that it starts with, and the name that may follow them.
    pub fn parts(&self) -> (Vec<CodePoint>, &str) {
        let (mut codes, mut rest) = (Vec::new(), self.text.as_str());
        loop {
            let (word, after) = rest.split_once(' ').unwrap_or((rest, ""));
            match CodePoint::from_hex(word).filter(|_| word.len() >= 4 && !word.contains(char::is_lowercase)) {
                Some(code) => codes.push(code),
                None => return (codes, rest),
            }
            rest = after;
        }
    }
}

impl Entry {
    /// In UnicodeData's form: a tag unless it is canonical, and codes alone.
    pub fn decomposition(&self) -> Option<Mapping> {
        self.annotations.iter().find_map(|annotation| {
            let (mapping, tag) = match &annotation.value {
                Annotation::Decomposition(mapping) => (mapping, None),
                Annotation::Compatibility(mapping) => (mapping, Some(mapping.tag.clone().unwrap_or("compat".into()))),
                _ => return None,
            };
            let codes: Vec<String> = mapping.parts().0.iter().map(CodePoint::to_string).collect();
            (!codes.is_empty()).then(|| Mapping { tag, text: codes.join(" ") })
        })
    }
}
