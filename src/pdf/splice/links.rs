//! Adds the links and named destinations to a spliced PDF. krilla would take several times the time and memory for them.

use std::fmt::Write;

use memchr::memmem;

use super::objects::{Body, Objects};
use crate::{
    frame::Book,
    pdf::navigation::{Link, Navigation, Place, Target, link_name},
};

/// A viewer reads a whole leaf of the name tree to find one name.
const NAMES_PER_LEAF: usize = 500;

/// `None` if `objects` does not have the form that krilla writes.
pub(crate) fn add_links(objects: &mut Objects, book: &Book) -> Option<()> {
    let (navigation, height) = (Navigation::of(book), book.paper.height.0);
    let pages = Vec::from_iter(objects.numbers_of(b"<</Type/Page/"));
    (pages.len() == book.pages.len()).then_some(())?;
    let destination = |Place { page, x, y }| format!("[{} 0 R/XYZ {x} {} 0]", pages[page], height - y);
    for (number, page) in pages.iter().zip(&book.pages) {
        let mut references = String::new();
        for Link { edges: [left, top, right, bottom], target, .. } in navigation.links(&page.frame) {
            let target = match target {
                Target::Character(code, _) => format!("({})", link_name(code)),
                Target::Block(_, place) => destination(place),
            };
            let (top, bottom) = (height - top, height - bottom);
            let link = format!(
                "<</Type/Annot/Subtype/Link/Rect[{left} {bottom} {right} {top}]/Border[0 0 0]/Dest{target}/F 4>>"
            );
            write!(references, "{} 0 R ", objects.push(Body::of(link))).ok()?;
        }
        if !references.is_empty() {
            let value = &mut objects.bodies[number - 1].value;
            *value =
                [value.strip_suffix(b">>")?, b"/Annots[", references.trim_end().as_bytes(), b"]>>"].concat().into();
        }
    }
    let mut leaves = String::new();
    for names in navigation.names().chunks(NAMES_PER_LEAF) {
        let entries = String::from_iter(names.iter().map(|(name, place)| format!("({name}){}", destination(*place))));
        let leaf = format!("<</Limits[({})({})]/Names[{entries}]>>", names.first()?.0, names.last()?.0);
        write!(leaves, "{} 0 R ", objects.push(Body::of(leaf))).ok()?;
    }
    if !leaves.is_empty() {
        let entry = format!("/Dests {} 0 R", objects.push(Body::of(format!("<</Kids[{leaves}]>>"))));
        let number = objects.numbers_of(b"<</Type/Catalog").next()?;
        let catalogue = &mut objects.bodies[number - 1].value;
        *catalogue = match memmem::find(catalogue, b"/Names<<") {
            Some(at) => {
                [&catalogue[..at], b"/Names<<", entry.as_bytes(), &catalogue[at + b"/Names<<".len()..]].concat()
            }
            None => [catalogue.strip_suffix(b">>")?, b"/Names<<", entry.as_bytes(), b">>>>"].concat(),
        }
        .into();
    }
    Some(())
}
