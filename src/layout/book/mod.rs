//! Binds the pages of the blocks into a book, with front matter, running heads and an index.

mod binding;
mod changes;
mod cover;
mod front;
mod index;
mod index_terms;
mod legend;
mod page_numbers;
mod parts;
mod radicals;
mod running;

pub(crate) use binding::bind;
pub(crate) use changes::BlockChanges;
pub(crate) use index_terms::{aliases, given_terms, sort_key};
pub(crate) use parts::BookParts;
pub(crate) use radicals::RadicalIndex;
