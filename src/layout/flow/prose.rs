//! Plain paragraphs, as groups of lines.

use super::breaking::{Line, LineGroup};
use crate::{
    layout::{context::Context, inline::Paragraph, style::Style},
    template::Pt,
};

/// Breaks `paragraph` into lines of `width`, with `space_above` added before the first line.
pub(crate) fn paragraph_lines(paragraph: Paragraph, style: &Style, width: Pt, space_above: Pt) -> LineGroup {
    let lines = paragraph.lines(width, Pt::ZERO).into_iter().enumerate();
    let above = |index| style.line_height() + if index == 0 { space_above } else { Pt::ZERO };
    LineGroup::of(lines.map(|(index, line)| Line::new(line.frame, above(index), style.size)).collect())
}

/// A paragraph across the whole text area.
pub(crate) fn prose(context: Context, text: &str, style: &Style, space_above: Pt) -> LineGroup {
    paragraph_lines(Paragraph::of(context, text, style), style, context.template.text_width(), space_above)
}
