//! The items of a block, with an index that finds an entry by its code.

use std::{
    hash::Hash,
    ops::{Deref, DerefMut},
    sync::OnceLock,
};

use super::{annotation::Annotation, entry::Entry, location::Located};
use crate::unicode::CodePoint;

#[derive(Debug, Clone, Default)]
pub(crate) struct Items {
    list: Vec<Item>,
    /// The code and position of each entry. Built on first use, and dropped whenever `list` is borrowed mutably.
    index: OnceLock<Box<[(CodePoint, u32)]>>,
}

impl Items {
    fn index(&self) -> &[(CodePoint, u32)] {
        let index_of = |(position, item): (usize, &Item)| Some((item.entry()?.code, position as u32));
        self.index.get_or_init(|| self.list.iter().enumerate().filter_map(index_of).collect())
    }

    /// The position of the entry for `code`. The entries must be in code order.
    pub fn index_of(&self, code: CodePoint) -> Option<usize> {
        let index = self.index();
        index.binary_search_by_key(&code, |(entry_code, _)| *entry_code).ok().map(|found| index[found].1 as usize)
    }

    pub fn has_entries(&self) -> bool {
        !self.index().is_empty()
    }
}

impl Deref for Items {
    type Target = Vec<Item>;

    fn deref(&self) -> &Vec<Item> {
        &self.list
    }
}

impl DerefMut for Items {
    fn deref_mut(&mut self) -> &mut Vec<Item> {
        self.index.take();
        &mut self.list
    }
}

impl From<Vec<Item>> for Items {
    fn from(list: Vec<Item>) -> Self {
        Self { list, index: OnceLock::new() }
    }
}

impl PartialEq for Items {
    fn eq(&self, other: &Self) -> bool {
        self.list == other.list
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Item {
    Entry(Entry),
    Subheader(Located<String>),
    /// A notice, cross reference or sidebar that belongs to the block or a subheader.
    Annotation(Located<Annotation>),
    ColumnBreak,
}

impl Item {
    /// What the item says. Two items can say the same in different places.
    pub fn content(&self) -> impl Eq + Hash {
        match self {
            Self::Entry(entry) => (Some(entry.content()), None, None),
            Self::Subheader(title) => (None, Some(&title.value), None),
            Self::Annotation(annotation) => (None, None, Some(&annotation.value)),
            Self::ColumnBreak => (None, None, None),
        }
    }

    pub fn entry(&self) -> Option<&Entry> {
        match self {
            Self::Entry(entry) => Some(entry),
            _ => None,
        }
    }
}
