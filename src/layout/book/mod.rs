//! Binds the pages of the blocks into a book, with front matter, running heads and an index.

mod binding;
mod cover;
mod front;
mod index;
mod legend;
mod parts;
mod running;

pub(crate) use binding::bind;
pub(crate) use parts::BookParts;
