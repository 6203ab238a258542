//! Hashes all that a page is drawn from. A page that both sides have, byte for byte, is then interpreted only once.

use std::hash::{DefaultHasher, Hash, Hasher};

use hayro::hayro_syntax::{
    object::{Dict, MaybeRef, Name, ObjRef, Object},
    page::Page,
    xref::XRef,
};
use rustc_hash::FxHashMap;

/// Deeper objects may refer to each other in a circle.
const MAX_DEPTH: usize = 32;

/// Remembers the hashes of the fonts and other objects that the pages of one file share.
#[derive(Default)]
pub(super) struct Fingerprints(FxHashMap<ObjRef, u64>);

impl Fingerprints {
    /// `None` if the look of the page may also depend on something else.
    pub fn of(&mut self, page: &Page) -> Option<u64> {
        let (dict, xref) = (page.raw(), page.xref());
        let catalogue: Dict = xref.get(xref.root_id())?;
        if !dict.contains_key("Resources") || ["OCProperties", "AcroForm"].iter().any(|key| catalogue.contains_key(key))
        {
            return None;
        }
        let mut hasher = DefaultHasher::new();
        format!("{:?}{:?}", page.render_dimensions(), page.initial_transform(true)).hash(&mut hasher);
        self.add_entries(dict, xref, 0, &mut hasher)?;
        Some(hasher.finish())
    }

    fn add_entries(&mut self, dict: &Dict, xref: &XRef, depth: usize, hasher: &mut DefaultHasher) -> Option<()> {
        for (key, value) in dict.entries() {
            (key.as_ref() as &[u8]).hash(hasher);
            self.hash(value, xref, depth + 1)?.hash(hasher);
        }
        Some(())
    }

    fn hash(&mut self, object: MaybeRef<Object>, xref: &XRef, depth: usize) -> Option<u64> {
        let object = match object {
            _ if depth > MAX_DEPTH => return None,
            MaybeRef::NotRef(object) => object,
            MaybeRef::Ref(reference) => {
                if let Some(known) = self.0.get(&reference) {
                    return Some(*known);
                }
                let hash = self.hash(MaybeRef::NotRef(xref.get(reference.into())?), xref, depth + 1)?;
                self.0.insert(reference, hash);
                return Some(hash);
            }
        };
        let mut hasher = DefaultHasher::new();
        std::mem::discriminant(&object).hash(&mut hasher);
        match object {
            Object::Null(_) => {}
            Object::Boolean(value) => value.hash(&mut hasher),
            Object::Number(number) => number.as_f64().to_bits().hash(&mut hasher),
            Object::String(text) => text.as_bytes().hash(&mut hasher),
            Object::Name(name) => (name.as_ref() as &[u8]).hash(&mut hasher),
            // The page's parent, and the page that a link leads to, draw nothing here.
            Object::Dict(dict) if dict.get::<Name>("Type").is_some_and(|kind| kind.starts_with(b"Page")) => {}
            Object::Dict(dict) if is_link(&dict) => {}
            Object::Dict(dict) => self.add_entries(&dict, xref, depth, &mut hasher)?,
            Object::Array(items) => {
                for item in items.raw_iter() {
                    self.hash(item, xref, depth + 1)?.hash(&mut hasher);
                }
            }
            Object::Stream(stream) => {
                self.add_entries(stream.dict(), xref, depth, &mut hasher)?;
                stream.raw_data().hash(&mut hasher);
            }
        }
        Some(hasher.finish())
    }
}

/// Whether `dict` is a link that has no appearance of its own, and so is not drawn.
fn is_link(dict: &Dict) -> bool {
    dict.get::<Name>("Subtype").is_some_and(|kind| *kind == *b"Link") && !dict.contains_key("AP")
}

#[test]
fn a_page_of_a_chart_has_a_fingerprint_that_follows_its_fonts() {
    let of =
        |bytes: &[u8]| Fingerprints::default().of(&hayro::hayro_syntax::Pdf::new(bytes.to_vec()).unwrap().pages()[0]);
    let pdf = include_bytes!("../../../tests/pictures/headings.pdf");
    let mut other_font = pdf.to_vec();
    let in_descriptor = memchr::memmem::find(pdf, b"/FontBBox[").unwrap() + b"/FontBBox[".len() + 1;
    other_font[in_descriptor] ^= 1;
    assert!(of(pdf).is_some() && of(pdf) != of(&other_font));
}
