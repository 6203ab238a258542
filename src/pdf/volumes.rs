//! Splits a long book into volumes, which are drawn in parallel as separate PDFs, and splices them into one PDF.
//! The reason is that krilla draws pages and embeds fonts on one thread. The content of the volumes is
//! copied into a PDF with blank pages, which has the links.

use super::objects::{Body, Objects, references};
use crate::frame::Frame;

/// The number of volumes depends on the book alone, so that every computer writes the same file.
pub(super) fn volume_count(page_count: usize) -> usize {
    /// Each volume embeds the text fonts again, so it must be long enough that this adds little to the file size.
    const MIN_PAGES: usize = 50;
    const MAX_VOLUMES: usize = 4;
    (page_count / MIN_PAGES).clamp(1, MAX_VOLUMES)
}

/// Splits `pages` into volumes of about the same length.
pub(super) fn volumes(pages: Vec<Frame>) -> Vec<Vec<Frame>> {
    let count = volume_count(pages.len());
    let (length, mut rest) = (pages.len().div_ceil(count), pages.into_iter());
    (0..count).map(|_| rest.by_ref().take(length).collect()).collect()
}

/// Copies the content of the pages of `volumes` into the pages of `blank`. Returns `None` if a PDF cannot be parsed
/// or the page counts differ.
pub(super) fn splice_volumes<'a>(blank: &'a [u8], volumes: &'a [Vec<u8>]) -> Option<Objects<'a>> {
    let mut book = Objects::of(blank)?;
    let mut book_numbers = book.page_content_objects()?.into_iter().flatten();
    for volume in volumes {
        let volume = Objects::of(volume)?;
        let mut pending: Vec<usize> = volume.page_content_objects()?.into_flattened();
        // For each object number in the volume, the object's number in the book.
        let mut new_numbers = vec![None; volume.bodies.len() + 1];
        for old_number in &pending {
            *new_numbers.get_mut(*old_number)? = Some(book_numbers.next()?);
        }
        while let Some(old_number) = pending.pop() {
            let Body { value, stream } = volume.bodies.get(old_number.checked_sub(1)?)?;
            let (mut renumbered, mut copied) = (Vec::new(), 0);
            for (referenced, digits) in references(value) {
                let number = new_numbers.get_mut(referenced)?.get_or_insert_with(|| {
                    pending.push(referenced);
                    book.bodies.push(Body::default());
                    book.bodies.len()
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
