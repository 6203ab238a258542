//! Writes the tree of bookmarks.

use std::{io::Write, ops::Range};

use super::{
    links::Destinations,
    syntax::{Numbering, text_string},
};
use crate::{
    frame::Book,
    pdf::navigation::{Bookmark, bookmarks},
};

/// The objects of the tree with their numbers, the root first. There are none if the book has no sections.
pub(super) fn bookmark_objects(
    book: &Book,
    destinations: Destinations,
    numbers: &mut Numbering,
) -> Vec<(usize, Vec<u8>)> {
    let sections = bookmarks(book);
    if sections.is_empty() {
        return Vec::new();
    }
    let root = numbers.take(1).start;
    let node = |bookmark: &Bookmark, number: usize, siblings: &Range<usize>, parent: usize, children: &str| {
        let mut out = format!("<</Parent {parent} 0 R/Title{}{children}", text_string(bookmark.title)).into_bytes();
        for (key, other) in [("Prev", number - 1), ("Next", number + 1)] {
            if siblings.contains(&other) {
                _ = write!(out, "/{key} {other} 0 R");
            }
        }
        out.extend(b"/Dest");
        destinations.push(&mut out, bookmark.place);
        out.extend(b">>");
        (number, out)
    };
    // The headings show at once if there is only one section.
    let (top, is_open) = (numbers.take(sections.len()), sections.len() == 1);
    let visible = top.len() + if is_open { sections[0].1.len() } else { 0 };
    let mut objects = vec![(root, format!("<</Type/Outlines{}>>", children(&top, visible as isize)).into_bytes())];
    for (number, (section, headings)) in top.clone().zip(&sections) {
        let own = numbers.take(headings.len());
        let count = if is_open { own.len() as isize } else { -(own.len() as isize) };
        objects.push(node(section, number, &top, root, &children(&own, count)));
        objects.extend(own.clone().zip(headings).map(|(child, heading)| node(heading, child, &own, number, "")));
    }
    objects
}

/// The entries that give a bookmark the children with these numbers. A negative `count` hides them.
fn children(numbers: &Range<usize>, count: isize) -> String {
    match numbers.is_empty() {
        true => String::new(),
        false => format!("/First {} 0 R/Last {} 0 R/Count {count}", numbers.start, numbers.end - 1),
    }
}
