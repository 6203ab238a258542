//! Writes the links of a page, and the tree of named destinations.

use std::io::Write;

use super::syntax::push_number;
use crate::{
    error::Result,
    frame::{Book, Frame},
    pdf::{
        file::ObjectStream,
        navigation::{Link, Navigation, Place, Target},
    },
    template::Pt,
};

/// Writes the places in a book as destinations.
#[derive(Clone, Copy)]
pub(super) struct Destinations {
    /// The number of the first page's object. Those of the other pages follow it.
    first_page: usize,
    height: Pt,
}

impl Destinations {
    pub fn new(book: &Book, first_page: usize) -> Self {
        Self { first_page, height: book.paper.height }
    }

    pub fn push(self, out: &mut Vec<u8>, Place { page, x, y }: Place) {
        _ = write!(out, "[{} 0 R/XYZ ", self.first_page + page);
        [x, self.height.0 - y].into_iter().for_each(|length| push_number(out, length));
        out.extend(b"0]");
    }

    /// The links of a page, which get the numbers from `first` on.
    pub fn links(self, navigation: &Navigation, frame: &Frame, first: usize) -> Result<ObjectStream> {
        let annotation = |Link { edges: [left, top, right, bottom], target, .. }: Link| {
            let mut out = Vec::with_capacity(128);
            out.extend(b"<</Type/Annot/Subtype/Link/F 4/Border[0 0 0]/Rect[");
            let edges = [left, self.height.0 - bottom, right, self.height.0 - top];
            edges.into_iter().for_each(|edge| push_number(&mut out, edge));
            out.extend(b"]/Dest");
            match target {
                Target::Character(code, _) => _ = write!(out, "(U+{code})"),
                Target::Block(_, place) => self.push(&mut out, place),
            }
            out.extend(b">>");
            out
        };
        ObjectStream::of((first..).zip(navigation.links(frame).map(annotation)))
    }

    /// The leaves of the name tree, which get the numbers from `first` on.
    pub fn name_leaves(self, navigation: &Navigation, first: usize) -> Result<Vec<ObjectStream>> {
        /// A viewer reads a whole leaf to find one name.
        const NAMES_PER_LEAF: usize = 500;
        let (mut names, mut leaves) = (navigation.names(), Vec::new());
        loop {
            let own = Vec::from_iter(names.by_ref().take(NAMES_PER_LEAF));
            let Some(((lowest, _), (highest, _))) = own.first().zip(own.last()) else { return Ok(leaves) };
            let mut leaf = format!("<</Limits[({lowest})({highest})]/Names[").into_bytes();
            for (name, place) in &own {
                _ = write!(leaf, "({name})");
                self.push(&mut leaf, *place);
            }
            leaf.extend(b"]>>");
            leaves.push(ObjectStream::of([(first + leaves.len(), leaf)])?);
        }
    }
}
