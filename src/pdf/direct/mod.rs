//! Writes a book that follows no standard. krilla draws pages and embeds fonts on one thread. Here the glyphs are
//! numbered first, so that every page and every font can then be written on its own.

mod assembly;
mod bookmarks;
mod catalogue;
mod content;
mod fonts;
mod links;
mod pages;
mod subsets;
mod syntax;
mod text;
mod to_unicode;

pub(super) use assembly::write_book;
