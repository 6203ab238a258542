//! The template, fonts and other inputs that every part of the layout reads.

use super::{highlight::Highlight, style::Styles};
use crate::{
    document::Block,
    font::FontSet,
    template::{Colour, Field, Pattern, Template},
    unicode::{CodePoint, CodeRange, Properties},
};

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub template: &'a Template,
    pub fonts: &'a FontSet,
    pub properties: &'a Properties,
    pub highlights: &'a [Highlight],
    pub styles: &'a Styles,
}

impl<'a> Context<'a> {
    /// The style of each kind of text.
    pub fn text(self) -> &'a Styles {
        self.styles
    }

    /// Whether only the older of the two fonts that a proof compares has this character.
    pub fn is_gone(self, code: CodePoint) -> bool {
        self.highlights.iter().any(|highlight| highlight.marks_removed && highlight.overlaps(CodeRange::single(code)))
    }

    pub fn block_name(self, block: &Block) -> &str {
        block.iso_name.as_deref().filter(|_| self.template.list.iso_style).unwrap_or(&block.name)
    }

    /// The highlight colours of a line under the name of `code`. `index` is that of its annotation, if it shows one.
    pub fn annotation_tints(self, code: CodePoint, index: Option<usize>) -> Vec<Colour> {
        let is_tinted = |highlight: &&Highlight| {
            (highlight.tints_annotations && highlight.overlaps(CodeRange::single(code)))
                || index.is_some_and(|index| highlight.annotations.contains(&(code, index)))
        };
        self.highlights.iter().filter(is_tinted).map(|highlight| highlight.colour).collect()
    }

    /// The colours of the highlights that contain `code`.
    pub fn tints(self, code: CodePoint) -> Vec<Colour> {
        let touching = self.highlights.iter().filter(|highlight| highlight.overlaps(CodeRange::single(code)));
        touching.map(|highlight| highlight.colour).collect()
    }
}

/// Fills the fields `{first}` and `{last}` of `pattern` from `range`. Other fields become empty.
pub(super) fn describe_range(pattern: &Pattern, range: CodeRange) -> String {
    pattern.fill(|field| match field {
        Field::First => range.first.to_string(),
        Field::Last => range.last.to_string(),
        _ => String::new(),
    })
}
