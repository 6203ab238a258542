//! The legend that explains the tints on a page.

use crate::{
    frame::{Frame, Point, Rect, Shape},
    layout::{
        context::Context,
        highlight::Highlight,
        inline::{Align, Paragraph},
    },
    template::Pt,
    unicode::CodeRange,
};

/// Draws the legend as one line. It lists the highlights that contain any of `codes`.
pub(super) fn draw_legend(frame: &mut Frame, context: Context, codes: &[CodeRange], baseline: Pt, align: Align) {
    let shown: Vec<&Highlight> =
        context.highlights.iter().filter(|highlight| codes.iter().any(|range| highlight.overlaps(*range))).collect();
    let style = &context.text().legend;
    let room_for_labels = context.template.text_width() - style.size * 2.6 * shown.len() as f32;
    let natural_width = |highlight: &&Highlight| {
        Paragraph::single_line(context, &highlight.label, style, room_for_labels.max(style.size)).width
    };
    // If the labels do not fit, they all shrink by the same factor.
    let scale = room_for_labels / shown.iter().map(natural_width).sum::<Pt>().max(Pt(1.0));
    let (mut legend, mut x) = (Frame::default(), Pt::ZERO);
    for highlight in shown {
        let swatch = Shape::Rect(Rect::new(x, -style.size * 0.8, style.size, style.size));
        legend.fill(swatch, highlight.colour);
        legend.stroke(swatch, context.template.grid.thin_rule, context.template.colours.rules);
        let room = (natural_width(&highlight) * scale).max(style.size);
        let label = Paragraph::single_line(context, &highlight.label, style, room);
        legend.place(label.frame, Point::new(x + style.size * 1.4, Pt::ZERO));
        x += label.width + style.size * 2.6;
    }
    let left =
        if align == Align::Left { Pt::ZERO } else { (context.template.text_width() - x + style.size * 1.2) / 2.0 };
    frame.place(legend, Point::new(left, baseline));
}
