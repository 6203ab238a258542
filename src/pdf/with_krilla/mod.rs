//! Writes a book with krilla, which can draw colour glyphs, and which checks and tags a PDF that follows a standard.

mod compact;
mod document;
mod fonts;
mod links;
mod marking;
mod paint;
mod places;
mod standards;
mod tags;

pub(super) use document::{draw_loose_pages, write_book};
