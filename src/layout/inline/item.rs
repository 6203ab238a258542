//! The pieces that a paragraph is made of.

use std::sync::Arc;

use super::symbol::Symbol;
use crate::{
    font::{Level, Word},
    frame::LinkTarget,
    layout::style::Style,
    template::Pt,
    unicode::CodePoint,
};

pub(super) struct InlineItem<'a> {
    pub content: Content<'a>,
    pub width: Pt,
    pub may_break_after: bool,
    pub link: Option<LinkTarget>,
    /// Whether this is a cited code or the gap after it, and so no part of the text.
    pub is_cited: bool,
    /// `None` in a paragraph that has no right-to-left text.
    pub level: Option<Level>,
}

pub(super) enum Content<'a> {
    Word(Arc<Word>, &'a Style),
    /// A space. It is dropped at the end of a line.
    Space(&'a Style),
    /// An annotation's marker, centred in the item's width.
    Marker(Arc<Word>, &'a Style, f32),
    /// A chart glyph. It has a character if it stands for that one in the text, with no code beside it.
    Symbol(Box<Symbol>, Option<CodePoint>),
}

impl<'a> InlineItem<'a> {
    /// A word or a part of one, set in the direction of `level`.
    pub fn word(text: &str, style: &'a Style, level: Option<Level>) -> Self {
        let word = level.map_or_else(|| style.font.word(text), |level| style.font.directed(text, level.is_rtl()));
        let width = style.width_of(&word);
        Self { content: Content::Word(word, style), width, may_break_after: false, link: None, is_cited: false, level }
    }
}
