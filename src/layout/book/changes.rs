//! The summary that opens a delta chart: what was added and changed in each block.

use crate::{
    document::Block,
    frame::{Frame, LinkTarget, Point, Rect, RegionKind, Shape},
    layout::{
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow},
        inline::{Align, DrawText, Paragraph},
    },
    template::{Colour, Pt, Template},
    unicode::CodeRange,
};

pub(crate) struct BlockChanges {
    pub is_new: bool,
    /// The new characters, the changed ones, and those that have another glyph.
    pub codes: [Vec<CodeRange>; 3],
}

impl BlockChanges {
    /// The label and the tint for each of `codes`.
    pub fn kinds(Template { strings, colours, .. }: &Template) -> [(&str, Colour); 3] {
        [(&strings.new, colours.new), (&strings.changed, colours.changed), (&strings.redrawn, colours.redrawn)]
    }

    pub fn count(&self, kind: usize) -> usize {
        self.codes[kind].iter().map(|range| range.count()).sum()
    }
}

/// `changes` and `first_pages` each have an item for each of `blocks`.
pub(super) fn pages(
    context: Context,
    blocks: &[Block],
    changes: &[BlockChanges],
    first_pages: &[usize],
) -> Vec<PageBody> {
    let (strings, kinds, mut groups) = (&context.template.strings, BlockChanges::kinds(context.template), Vec::new());
    let totals = [0, 1, 2].map(|kind| changes.iter().map(|own| own.count(kind)).sum::<usize>());
    if blocks.len() > 1 {
        groups.push(heading(context, "", &strings.total, None));
        groups.extend(
            kinds
                .iter()
                .zip(totals)
                .filter(|(_, total)| *total > 0)
                .map(|(kind, total)| row(context, Some((*kind, total)), "")),
        );
    }
    for (index, ((block, own), page)) in blocks.iter().zip(changes).zip(first_pages).enumerate() {
        let name = context.block_name(block);
        let name = if own.is_new { format!("{name} ({})", strings.new_block) } else { name.into() };
        groups.push(heading(
            context,
            &format!("{}–{}", block.shown.first, block.shown.last),
            &name,
            Some((index, *page)),
        ));
        for (kind, codes) in own.codes.iter().enumerate().filter(|(_, codes)| !codes.is_empty()) {
            let codes = Vec::from_iter(codes.iter().map(CodeRange::to_string)).join(", ");
            groups.push(row(context, Some((kinds[kind], own.count(kind))), &codes));
        }
        groups.extend(own.codes.iter().all(Vec::is_empty).then(|| row(context, None, &strings.other_changes)));
    }
    flow(groups, &columns_across(context, (1, context.template.text_width())))
}

fn indent(context: Context) -> Pt {
    context.template.text_width() * 0.14
}

/// `block` has the index of the block, and the number of its first page.
fn heading(context: Context, range: &str, name: &str, block: Option<(usize, usize)>) -> LineGroup {
    let (styles, width, indent) = (context.text(), context.template.text_width(), indent(context));
    let (style, mut frame) = (&styles.subheader, Frame::default());
    frame.label(context, range, &styles.entry_code, Point::default(), Align::Left, indent * 0.92);
    let name = Paragraph::single_line(context, name, style, width * 0.75);
    frame.place(name.frame, Point::new(indent, Pt::ZERO));
    if let Some((index, page)) = block {
        let number = frame.label(
            context,
            &page.to_string(),
            &styles.name,
            Point::new(width, Pt::ZERO),
            Align::Right,
            width * 0.1,
        );
        frame.leader(style, indent + name.width, width - number);
        frame.region(style.line_area(width), RegionKind::Link(LinkTarget::Block(index)));
    }
    LineGroup::of(vec![Line::new(frame, style.size * 2.0, style.size)]).kept_with_next()
}

fn row(context: Context, counted: Option<((&str, Colour), usize)>, text: &str) -> LineGroup {
    let (style, width, indent) = (&context.text().name, context.template.text_width(), indent(context));
    let (left, mut start) = (if counted.is_some() { width * 0.39 } else { indent }, Frame::default());
    if let Some(((label, colour), count)) = counted {
        let swatch = Shape::Rect(Rect::new(indent, -style.size * 0.72, style.size * 0.8, style.size * 0.8));
        start.fill(swatch, colour);
        start.stroke(swatch, context.template.grid.thin_rule, context.template.colours.rules);
        start.place(
            Paragraph::single_line(context, label, style, width * 0.14).frame,
            Point::new(indent + style.size * 1.2, Pt::ZERO),
        );
        start.label(context, &count.to_string(), style, Point::new(width * 0.37, Pt::ZERO), Align::Right, width * 0.06);
    }
    let lines = Paragraph::of(context, text, &context.text().annotation)
        .lines(width * 0.95 - left, Pt::ZERO)
        .into_iter()
        .map(|line| {
            let mut frame = std::mem::take(&mut start);
            frame.place(line.frame, Point::new(left, Pt::ZERO));
            Line::new(frame, style.line_height(), style.size)
        });
    LineGroup::of(lines.collect())
}
