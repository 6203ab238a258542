//! krilla draws pages and embeds fonts on one thread. A long book is therefore drawn as several
//! PDFs side by side, whose drawings then fill the blank pages of the one that has the links.

use super::objects::{Body, Objects, references};
use crate::frame::Frame;

/// The number of volumes depends on the book alone, so that every computer writes the same file.
pub(super) fn volume_count(page_count: usize) -> usize {
    /// Each volume embeds the text fonts again, which must not show in the size of the file.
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

/// `blank` with what is drawn on the pages of `volumes`.
pub(super) fn filled<'a>(blank: &'a [u8], volumes: &'a [Vec<u8>]) -> Option<Objects<'a>> {
    let mut book = Objects::of(blank)?;
    let mut places = book.drawings()?.into_iter().flatten();
    for volume in volumes {
        let volume = Objects::of(volume)?;
        let mut pending: Vec<usize> = volume.drawings()?.into_flattened();
        // The number in the book of each object of the volume.
        let mut numbers = vec![None; volume.bodies.len() + 1];
        for own in &pending {
            *numbers.get_mut(*own)? = Some(places.next()?);
        }
        while let Some(own) = pending.pop() {
            let Body { value, stream } = volume.bodies.get(own.checked_sub(1)?)?;
            let (mut renumbered, mut copied) = (Vec::new(), 0);
            for (other, digits) in references(value) {
                let number = numbers.get_mut(other)?.get_or_insert_with(|| {
                    pending.push(other);
                    book.bodies.push(Body::default());
                    book.bodies.len()
                });
                renumbered.extend([&value[copied..digits.start], number.to_string().as_bytes()].concat());
                copied = digits.end;
            }
            renumbered.extend(&value[copied..]);
            *book.bodies.get_mut(numbers[own]?.checked_sub(1)?)? = Body { value: renumbered.into(), stream };
        }
    }
    places.next().is_none().then_some(book)
}
