//! The alphabetical index of names.

use rayon::prelude::*;

use super::{
    index_terms::{sort_key, terms},
    page_numbers::PageNumbers,
};
use crate::{
    document::Block,
    frame::{Frame, LinkTarget, Point, RegionKind},
    layout::{
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow},
        inline::{Align, DrawText, Paragraph},
    },
    template::Pt,
    unicode::CodePoint,
};

/// The pages of the index.
pub(super) fn pages(context: Context, blocks: &[Block], pages: &PageNumbers) -> Vec<PageBody> {
    let with_key = |(term, code): (String, CodePoint)| (sort_key(&term), code, term);
    let mut names: Vec<_> = terms(context, blocks).into_par_iter().map(with_key).collect();
    names.par_sort_unstable();
    names.dedup_by(|a, b| (&a.0, a.1) == (&b.0, b.1));
    let (count, width) = context.template.columns_near(*context.template.index.column_width);
    let lines: Vec<LineGroup> =
        names.par_iter().map(|(_, code, name)| index_entry(context, name, *code, pages.of(*code), width)).collect();
    let (mut groups, mut letter, heading) = (Vec::new(), None, &context.text().subheader);
    for ((key, ..), group) in names.iter().zip(lines) {
        let initial = key.chars().next();
        if std::mem::replace(&mut letter, initial) != initial {
            let text = String::from_iter(initial);
            let frame = Paragraph::single_line(context, &text, heading, width).frame;
            let title = LineGroup::of(vec![Line::new(frame, heading.size * 1.7, heading.size)]).kept_with_next();
            groups.push(LineGroup { region: Some(RegionKind::Heading(text)), ..title });
        }
        groups.push(group);
    }
    flow(groups, &columns_across(context, (count, width)))
}

fn index_entry(
    context: Context,
    name: &str,
    code: CodePoint,
    page: Option<(usize, LinkTarget)>,
    width: Pt,
) -> LineGroup {
    let style = &context.text().index;
    let code_style = context.text().entry_code.sized(style.size);
    let (code_width, page_width) = (style.size * 2.9, style.size * 2.5);
    // The list's gap between columns is too narrow to separate a page number from the next column's name.
    let width = width - style.size;
    let (mut lines, mut name_end) = (Vec::new(), Pt::ZERO);
    let name = Paragraph::of(context, name, style).lines(width - code_width - page_width, style.size);
    for (row, text) in name.into_iter().enumerate() {
        let mut frame = Frame::default();
        let indent = if row == 0 { Pt::ZERO } else { style.size };
        name_end = indent + text.width;
        frame.place(text.frame, Point::new(indent, Pt::ZERO));
        lines.push(Line::new(frame, style.line_height(), style.size));
    }
    if let Some(Line { frame, .. }) = lines.last_mut() {
        let end = Point::new(width - page_width, Pt::ZERO);
        let label_width = frame.label(context, &code.to_string(), &code_style, end, Align::Right, code_width);
        frame.leader(style, name_end, end.x - label_width);
        if let Some((page, target)) = page {
            frame.label(context, &page.to_string(), style, Point::new(width, Pt::ZERO), Align::Right, page_width);
            frame.region(style.line_area(width), RegionKind::Link(target));
        }
    }
    LineGroup::of(lines)
}
