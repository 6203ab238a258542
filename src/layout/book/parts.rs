//! What a book holds beside its blocks.

use crate::{
    document::{Located, TitleLine},
    layout::flow::PageBody,
    unicode::CodePoint,
};

/// What a book says beside its blocks.
#[derive(Default)]
pub(crate) struct BookParts<'a> {
    pub title: Option<&'a str>,
    pub subtitle: Option<&'a str>,
    pub date: &'a str,
    pub title_page: &'a [Located<TitleLine>],
    /// Whether this is a whole book, which may have contents and an index, or a piece of one.
    pub is_whole: bool,
    /// How many numbered pages come before this piece.
    pub pages_before: usize,
    /// The first code of each thumb tab in the document.
    pub tabs: &'a [CodePoint],
    /// Pages that come before the blocks, by their title.
    pub prefaces: &'a [(&'a str, Vec<PageBody>)],
    /// Pages that follow the blocks, by their title.
    pub appendices: &'a [(&'a str, Vec<PageBody>)],
}
