//! Has the objects of a book written side by side, and puts them into one file.

use rayon::prelude::*;

use super::{
    catalogue::add_catalogue,
    fonts::{OBJECTS_PER_FONT, font_objects},
    links::Destinations,
    pages::Drawings,
    subsets::Subsets,
};
use crate::{
    error::Result,
    frame::Book,
    pdf::{
        file::{FileBuilder, PdfParts},
        navigation::Navigation,
        objects::reference,
    },
};

pub(crate) fn write_book(mut book: Book, page_done: &(dyn Fn() + Sync)) -> Result<PdfParts> {
    let drawings = Drawings::take_from(&mut book);
    let (subsets, navigation) = rayon::join(|| drawings.subsets(), || Navigation::of(&book));
    let subsets = subsets?;
    let mut file = FileBuilder::default();
    let [page_tree, first_page, first_font] =
        [1, book.pages.len(), subsets.all.len() * OBJECTS_PER_FONT].map(|count| file.reserve(count).start);
    let destinations = Destinations { first_page, height: book.paper.height };
    // The catalogue's page map is one long job, so it starts first.
    let ((catalogue, links), (fonts, pages)) = rayon::join(
        || {
            let catalogue = add_catalogue(&mut file, &book, &navigation, destinations, reference(page_tree));
            (catalogue, destinations.add_links(&mut file, &book, &navigation))
        },
        || rayon::join(|| embed(&subsets, first_font), || drawings.draw(&subsets, first_font, page_done)),
    );
    let title = std::mem::take(&mut book.title);
    drop((book, navigation));
    (first_font..).zip(fonts?).for_each(|(number, object)| file.set(number, object));
    pages?.write(&mut file, page_tree, first_page, links?)?;
    file.finish(catalogue?, &title)
}

/// The objects of all fonts, which get the numbers from `first` on.
fn embed(subsets: &Subsets, first: usize) -> Result<Vec<Vec<u8>>> {
    let each = subsets.all.par_iter().enumerate().with_max_len(1);
    let fonts: Vec<_> = each.map(|(index, subset)| font_objects(subset, first + index * OBJECTS_PER_FONT)).collect();
    // Taking the errors in order gives the same message on any number of threads.
    Ok(fonts.into_iter().collect::<Result<Vec<_>>>()?.into_flattened())
}
