//! Numbers the objects of a book, has them written side by side, and puts them into one file.

use std::ops::Range;

use rayon::prelude::*;

use super::{
    bookmarks::bookmark_objects,
    catalogue::{Catalogue, PAGE_TREE, page_labels, page_map},
    fonts::{OBJECTS_PER_FONT, font_objects},
    links::Destinations,
    pages::Drawings,
    subsets::Subsets,
    syntax::Numbering,
};
use crate::{
    error::Result,
    frame::Book,
    pdf::{
        file::{FileBuilder, OBJECTS_PER_STREAM, ObjectStream},
        navigation::Navigation,
    },
};

pub(crate) fn write_book(mut book: Book, page_done: &(dyn Fn() + Sync)) -> Result<Vec<u8>> {
    /// More than the bytes around an object in the file.
    const OVERHEAD: usize = 128;
    let drawings = Drawings::take_from(&mut book);
    let (subsets, navigation) = rayon::join(|| drawings.subsets(), || Navigation::of(&book));
    let mut numbers = Numbering::after(PAGE_TREE);
    let (first_page, first_font) =
        (numbers.take(book.pages.len()).start, numbers.take(subsets.all.len() * OBJECTS_PER_FONT).start);
    let destinations = Destinations::new(&book, first_page);
    // The page map is one long job, so it starts first.
    let ((map, links), (fonts, pages)) = rayon::join(
        || {
            let map = book.has_page_map.then(|| page_map(&book)).transpose();
            (map, Links::of(&book, &navigation, destinations, &mut numbers))
        },
        || rayon::join(|| embed(&subsets, first_font), || drawings.draw(&subsets, first_font, page_done)),
    );
    let (fonts, pages, page_map, links) = (fonts?, pages?, map?, links?);
    let catalogue = Catalogue {
        page_labels: page_labels(&book),
        title: std::mem::take(&mut book.title),
        bookmarks: links.bookmarks,
        name_leaves: links.name_leaves,
        page_map,
    };
    drop((book, navigation));

    // A buffer that had to grow could take twice the memory.
    let sizes = fonts.iter().chain(&catalogue.page_map).map(Vec::len).chain(pages.sizes());
    let size =
        sizes.chain(links.streams.iter().map(ObjectStream::byte_count)).map(|size| size + OVERHEAD).sum::<usize>();
    let mut file = FileBuilder::new(numbers.last(), size + numbers.last() * "1000000 0 R ".len());
    pages.write(&mut file, first_page, &links.by_page)?;
    (first_font..).zip(fonts).for_each(|(number, object)| file.write(number, &object));
    links.streams.into_iter().for_each(|stream| file.pack(stream));
    catalogue.finish(file)
}

/// The objects of all fonts, which get the numbers from `first` on.
fn embed(subsets: &Subsets, first: usize) -> Result<Vec<Vec<u8>>> {
    let each = subsets.all.par_iter().enumerate().with_max_len(1);
    let fonts: Vec<_> = each.map(|(index, subset)| font_objects(subset, first + index * OBJECTS_PER_FONT)).collect();
    // Taking the errors in order gives the same message on any number of threads.
    Ok(fonts.into_iter().collect::<Result<Vec<_>>>()?.into_flattened())
}

/// The links, named destinations and bookmarks of a book, with the numbers that other objects refer to.
struct Links {
    streams: Vec<ObjectStream>,
    by_page: Vec<Range<usize>>,
    name_leaves: Range<usize>,
    bookmarks: Option<usize>,
}

impl Links {
    fn of(book: &Book, navigation: &Navigation, destinations: Destinations, numbers: &mut Numbering) -> Result<Self> {
        let by_page = Vec::from_iter(book.pages.iter().map(|page| numbers.take(navigation.links(&page.frame).count())));
        let linking = book.pages.par_iter().zip(&by_page).filter(|(_, numbers)| !numbers.is_empty());
        let of_pages = linking.map(|(page, numbers)| destinations.links(navigation, &page.frame, numbers.start));
        let mut streams = of_pages.collect::<Result<Vec<_>>>()?;
        let leaves = destinations.name_leaves(navigation, numbers.last() + 1)?;
        let name_leaves = numbers.take(leaves.len());
        streams.extend(leaves);
        let bookmarks = bookmark_objects(book, destinations, numbers);
        for members in bookmarks.chunks(OBJECTS_PER_STREAM) {
            streams.push(ObjectStream::of(members.iter().map(|(number, value)| (*number, value)))?);
        }
        Ok(Self { streams, by_page, name_leaves, bookmarks: bookmarks.first().map(|(root, _)| *root) })
    }
}
