//! Writes the links of the pages, and the tree of named destinations.

use std::ops::Range;

use pdf_writer::{
    Name, Obj, Rect, Ref, Str,
    types::{ActionType, AnnotationFlags, AnnotationType},
    writers::{Annotation, Destination},
};
use rayon::prelude::*;

use crate::{
    error::Result,
    frame::Book,
    pdf::{
        file::{FileBuilder, ObjectStream},
        navigation::{Link, Navigation, Place, Target, link_name},
        objects::{reference, value},
    },
    template::Pt,
};

/// Writes the places in a book as destinations.
#[derive(Clone, Copy)]
pub(super) struct Destinations {
    /// The number of the first page's object. Those of the other pages follow it.
    pub first_page: usize,
    pub height: Pt,
}

impl Destinations {
    /// `y` from the bottom of the page. It is rounded, so that it is short to write.
    fn upwards(self, y: f32) -> f32 {
        ((self.height.0 - y) * 1000.0).round() / 1000.0
    }

    pub fn write(self, to: Destination, Place { page, x, y }: Place) {
        to.page(reference(self.first_page + page)).xyz(x, self.upwards(y), None);
    }

    fn write_link(self, obj: Obj, Link { edges: [left, top, right, bottom], target, .. }: Link) {
        let mut link: Annotation = obj.start();
        link.subtype(AnnotationType::Link).flags(AnnotationFlags::PRINT).border(0.0, 0.0, 0.0, None);
        link.rect(Rect::new(left, self.upwards(bottom), right, self.upwards(top)));
        match target {
            Target::Character(code, _) => link.insert(Name(b"Dest")).primitive(Str(link_name(code).as_bytes())),
            Target::Block(_, place) => self.write(link.insert(Name(b"Dest")).start(), place),
            Target::Elsewhere(_, address) => {
                _ = link.action().action_type(ActionType::Uri).uri(Str(address.as_bytes()))
            }
        }
    }

    /// Returns the numbers of each page's links.
    pub fn add_links(self, file: &mut FileBuilder, book: &Book, navigation: &Navigation) -> Result<Vec<Range<usize>>> {
        let counts: Vec<_> = book.pages.par_iter().map(|page| navigation.links(&page.frame).count()).collect();
        let by_page = Vec::from_iter(counts.into_iter().map(|count| file.reserve(count)));
        let linking = book.pages.par_iter().zip(&by_page).filter(|(_, numbers)| !numbers.is_empty());
        let streams = linking.map(|(page, numbers)| {
            let links = navigation.links(&page.frame).map(|link| value(|obj| self.write_link(obj, link)));
            ObjectStream::of(numbers.clone().zip(links))
        });
        streams.collect::<Result<Vec<_>>>()?.into_iter().for_each(|stream| file.pack(stream));
        Ok(by_page)
    }

    /// Returns the leaves of the name tree.
    pub fn add_names(self, file: &mut FileBuilder, navigation: &Navigation) -> Result<Vec<Ref>> {
        /// A viewer reads a whole leaf to find one name.
        const NAMES_PER_LEAF: usize = 500;
        let (mut names, mut leaves) = (navigation.names(), Vec::new());
        loop {
            let own = Vec::from_iter(names.by_ref().take(NAMES_PER_LEAF));
            let Some(((lowest, _), (highest, _))) = own.first().zip(own.last()) else { return Ok(leaves) };
            // pdf-writer's `NameTree` would write the limits as names, where PDF asks for strings.
            leaves.push(file.add_packed(&value(|obj| {
                let mut leaf = obj.dict();
                leaf.insert(Name(b"Limits")).array().items([lowest, highest].map(|name| Str(name.as_bytes())));
                let mut pairs = leaf.insert(Name(b"Names")).array();
                own.iter()
                    .for_each(|(name, place)| self.write(pairs.item(Str(name.as_bytes())).push().start(), *place));
            }))?);
        }
    }
}
