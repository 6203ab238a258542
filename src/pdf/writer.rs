//! Writes a book as a PDF, with the writer that suits it.

use super::{direct, file::PdfParts, with_krilla};
use crate::{
    error::{Error, Result},
    frame::Book,
};

/// Writes `book`, and calls `page_done` after each page.
pub(crate) fn write_pdf(book: Book, page_done: &(dyn Fn() + Sync)) -> Result<Vec<u8>> {
    Ok(write_pdf_parts(book, page_done)?.concat())
}

pub(crate) fn write_pdf_parts(book: Book, page_done: &(dyn Fn() + Sync)) -> Result<PdfParts> {
    if book.pages.is_empty() {
        let problem = "there is nothing to print; turn on `grid` or `list` under [parts] in the template";
        return Err(Error::template(problem));
    }
    match book.standard {
        None => direct::write_book(book, page_done),
        Some(standard) => with_krilla::write_book(book, standard, page_done),
    }
}
