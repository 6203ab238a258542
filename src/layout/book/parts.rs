//! The parts of a book other than its blocks.

use super::changes::BlockChanges;
use crate::{
    document::{Located, TitleLine},
    layout::flow::PageBody,
    unicode::CodePoint,
};

/// The titles, date, tabs and extra pages that `bind` adds to the blocks.
#[derive(Default)]
pub(crate) struct BookParts<'a> {
    pub title: Option<&'a str>,
    pub subtitle: Option<&'a str>,
    pub date: &'a str,
    pub title_page: &'a [Located<TitleLine>],
    /// Whether this is a whole book and not a piece of one. Only a whole book may have contents and an index.
    pub is_whole: bool,
    /// How many numbered pages come before this piece.
    pub pages_before: usize,
    /// The first code of each thumb tab in the document.
    pub tabs: &'a [CodePoint],
    /// For a delta chart, what changes in each block.
    pub changes: &'a [BlockChanges],
    /// The sections that come before the blocks, each as its title and its pages.
    pub prefaces: &'a [(&'a str, Vec<PageBody>)],
    /// The sections that follow the blocks, each as its title and its pages.
    pub appendices: &'a [(&'a str, Vec<PageBody>)],
}
