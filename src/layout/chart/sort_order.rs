//! The sort order of the proposed characters, as their glyphs with the signs between them.

use crate::{
    collation::{Anchor, Chain, SortOrder},
    frame::{Frame, Point, Rect, RegionKind},
    layout::{
        context::Context,
        flow::{Flow, Line, LineGroup, PageBody, columns_across, prose},
        inline::{Align, DrawText, Symbol, draw_cell},
    },
    template::Pt,
    unicode::Sequence,
};

/// The whole section. It has nothing if no character is proposed.
pub(super) fn add_sort_order(flow: &mut Flow, context: Context, order: &SortOrder) {
    let (strings, styles) = (&context.template.strings, context.text());
    if order.chains.is_empty() {
        return;
    }
    let title = prose(context, &strings.sort_order, &styles.subheader, styles.subheader.size * 1.5).kept_with_next();
    let title = LineGroup { region: Some(RegionKind::Heading(strings.sort_order.clone())), ..title };
    flow.extend([title, prose(context, &strings.sort_legend, &styles.legend, Pt::ZERO).kept_with_next()]);
    let place = |chain: &Chain| {
        if let Anchor::Group(group) = chain.anchor { group as usize } else { strings.sort_places.len() - 1 }
    };
    for chains in order.chains.chunk_by(|a, b| place(a) == place(b)) {
        flow.push(
            prose(context, &strings.sort_places[place(&chains[0])], &styles.notice, styles.notice.size * 0.6)
                .kept_with_next(),
        );
        add_rows(flow, context, chains);
    }
}

pub(crate) fn sort_order_pages(context: Context, order: &SortOrder) -> Vec<PageBody> {
    let columns = columns_across(context, (1, context.template.text_width()));
    let mut flow = Flow::new(&columns);
    add_sort_order(&mut flow, context, order);
    flow.finish()
}

/// Sets the chains one after the other. Each row has its baseline under the codes.
fn add_rows(flow: &mut Flow, context: Context, chains: &[Chain]) {
    let (size, styles, width) = (*context.template.specimen.order_size, context.text(), context.template.text_width());
    let (side, gap, below) = (size * 1.5, size * 0.95, styles.cell_code.size * 1.15);
    let mut add_row =
        |frame| flow.push(LineGroup::of(vec![Line::new(frame, side + below + size * 0.35, side + below)]));
    let (mut frame, mut x) = (Frame::default(), Pt::ZERO);
    for items in chains.iter().map(Chain::items) {
        let item_width = |(_, text, _): &(&str, &Sequence, bool)| gap + side * text.0.len() as f32;
        // A short chain is not broken.
        let whole: Pt = items.iter().map(item_width).sum();
        for (index, item @ (sign, text, is_anchor)) in items.iter().enumerate() {
            if x > Pt::ZERO && x + if index == 0 { whole } else { item_width(item) } > width {
                add_row(std::mem::take(&mut frame));
                x = Pt::ZERO;
            }
            let at = Point::new(x + gap / 2.0, -below - side * 0.4);
            frame.label(context, sign, &styles.name, at, Align::Centre, gap * 0.85);
            x += gap;
            let side_of_cell = side.min((width - gap) / text.0.len() as f32);
            for code in &text.0 {
                let (rect, tint) = (
                    Rect::new(x, -below - side, side_of_cell, side),
                    is_anchor.then_some(context.template.colours.absent),
                );
                draw_cell(&mut frame, context, &Symbol::cited(context, *code), rect, size, tint);
                frame.label(
                    context,
                    &code.to_string(),
                    &styles.cell_code,
                    Point::new(rect.centre().x, Pt::ZERO),
                    Align::Centre,
                    side_of_cell,
                );
                x += side_of_cell;
            }
        }
        x += gap * 0.6;
    }
    add_row(frame);
}
