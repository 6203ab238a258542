//! Writes the tree of bookmarks.

use std::ops::Range;

use pdf_writer::{
    Ref, TextStr,
    writers::{Outline, OutlineItem},
};

use super::links::Destinations;
use crate::{
    error::Result,
    frame::Book,
    pdf::{
        file::{FileBuilder, OBJECTS_PER_STREAM, ObjectStream},
        navigation::{Bookmark, bookmarks},
        objects::{reference, value},
    },
};

/// Returns the root of the tree. There is none if the book has no sections.
pub(super) fn add_bookmarks(file: &mut FileBuilder, book: &Book, destinations: Destinations) -> Result<Option<Ref>> {
    let sections = bookmarks(book);
    let Some((_, first_headings)) = sections.first() else { return Ok(None) };
    // The headings show at once if there is only one section.
    let (root, top, is_open) = (file.reserve(1).start, file.reserve(sections.len()), sections.len() == 1);
    let node = |bookmark: &Bookmark, number: usize, parent: usize, siblings: &Range<usize>, children: &Range<usize>| {
        let object = value(|obj| {
            let mut item: OutlineItem = obj.start();
            item.parent(reference(parent)).title(TextStr(&bookmark.title));
            if number > siblings.start {
                item.prev(reference(number - 1));
            }
            if number + 1 < siblings.end {
                item.next(reference(number + 1));
            }
            if !children.is_empty() {
                item.first(reference(children.start)).last(reference(children.end - 1));
                item.count(children.len() as i32 * if is_open { 1 } else { -1 });
            }
            destinations.write(item.dest(), bookmark.place);
        });
        (number, object)
    };
    let visible = top.len() + if is_open { first_headings.len() } else { 0 };
    let [first, last] = [top.start, top.end - 1].map(reference);
    let mut objects =
        vec![(root, value(|obj| _ = obj.start::<Outline>().first(first).last(last).count(visible as i32)))];
    for (number, (section, headings)) in top.clone().zip(&sections) {
        let own = file.reserve(headings.len());
        objects.push(node(section, number, root, &top, &own));
        objects.extend(own.clone().zip(headings).map(|(child, heading)| node(heading, child, number, &own, &(0..0))));
    }
    for members in objects.chunks(OBJECTS_PER_STREAM) {
        file.pack(ObjectStream::of(members.iter().map(|(number, object)| (*number, object)))?);
    }
    Ok(Some(reference(root)))
}
