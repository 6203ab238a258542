//! Splits a long book into volumes, which are drawn in parallel as separate PDFs, and splices them into one PDF.
//! The reason is that krilla draws pages and embeds fonts on one thread. The content of the volumes is
//! copied into a PDF with blank pages, which has the bookmarks and the page map.

use memchr::memmem;
use rayon::prelude::*;

use super::{
    compact::stream,
    objects::{Body, Objects, references},
    text_runs::joined,
};
use crate::frame::Frame;

/// The number of volumes depends on the book alone, so that every computer writes the same file.
pub(crate) fn volume_count(page_count: usize) -> usize {
    /// Each volume embeds the text fonts again, so it must be long enough that this adds little to the file size.
    const MIN_PAGES: usize = 50;
    const USUAL_VOLUMES: usize = 4;
    /// A volume is held in memory uncompressed.
    const MAX_PAGES: usize = 300;
    (page_count / MIN_PAGES).clamp(1, USUAL_VOLUMES).max(page_count.div_ceil(MAX_PAGES))
}

/// Splits `pages` into volumes of about the same length.
pub(crate) fn volumes(pages: Vec<Frame>) -> Vec<Vec<Frame>> {
    let count = volume_count(pages.len());
    let (length, mut rest) = (pages.len().div_ceil(count), pages.into_iter());
    (0..count).map(|_| Vec::from_iter(rest.by_ref().take(length))).filter(|volume| !volume.is_empty()).collect()
}

/// The objects of a volume that krilla wrote without compression, with their text joined and their streams compressed.
pub(crate) fn compressed_volume(pdf: &[u8]) -> Option<Objects<'static>> {
    let volume = Objects::of(pdf)?;
    let contents = Vec::from_iter(volume.page_content_objects()?.into_iter().map(|[contents, _]| contents));
    let compress = |(index, body): (usize, &Body)| {
        let Some(data) = body.data().filter(|_| memmem::find(&body.value, b"/Filter").is_none()) else {
            return Some(Body { value: body.value.to_vec().into(), stream: body.stream.to_vec().into() });
        };
        let entries = body.value.strip_prefix(format!("<</Length {}", data.len()).as_bytes())?.strip_suffix(b">>")?;
        if contents.contains(&(index + 1)) { stream(entries, &joined(data)) } else { stream(entries, data) }
    };
    let bodies = volume.bodies.par_iter().enumerate().map(compress).collect::<Option<_>>()?;
    Some(Objects { header: &[], bodies, trailer: &[] })
}

/// Copies the content of the pages of `volumes` into the pages of `blank`. Returns `None` if a PDF cannot be parsed
/// or the page counts differ.
pub(crate) fn splice_volumes<'a>(blank: &'a [u8], volumes: Vec<Objects<'a>>) -> Option<Objects<'a>> {
    let mut book = Objects::of(blank)?;
    let mut book_numbers = book.page_content_objects()?.into_iter().flatten();
    for mut volume in volumes {
        let mut pending: Vec<usize> = volume.page_content_objects()?.into_flattened();
        // For each object number in the volume, the object's number in the book.
        let mut new_numbers = vec![None; volume.bodies.len() + 1];
        for old_number in &pending {
            *new_numbers.get_mut(*old_number)? = Some(book_numbers.next()?);
        }
        while let Some(old_number) = pending.pop() {
            let Body { value, stream } = std::mem::take(volume.bodies.get_mut(old_number.checked_sub(1)?)?);
            let (mut renumbered, mut copied) = (Vec::new(), 0);
            for (referenced, digits) in references(&value) {
                let number = new_numbers.get_mut(referenced)?.get_or_insert_with(|| {
                    pending.push(referenced);
                    book.push(Body::default())
                });
                renumbered.extend([&value[copied..digits.start], number.to_string().as_bytes()].concat());
                copied = digits.end;
            }
            renumbered.extend(&value[copied..]);
            *book.bodies.get_mut(new_numbers[old_number]?.checked_sub(1)?)? = Body { value: renumbered.into(), stream };
        }
    }
    book_numbers.next().is_none().then_some(book)
}
