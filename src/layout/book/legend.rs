//! The legend that explains the tints on a page.

use crate::{
    frame::{Frame, Point, Rect, Shape},
    layout::{context::Context, highlight::Highlight, inline::Paragraph},
    template::Pt,
    unicode::CodeRange,
};

/// One centred line for the highlights that touch `codes`.
pub(super) fn draw_legend(frame: &mut Frame, context: Context, codes: &[CodeRange], baseline: Pt) {
    let shown: Vec<&Highlight> =
        context.highlights.iter().filter(|highlight| codes.iter().any(|range| highlight.touches(*range))).collect();
    let style = &context.text().legend;
    let whole = context.template.text_width() - style.size * 2.6 * shown.len() as f32;
    let natural =
        |highlight: &&Highlight| Paragraph::single_line(context, &highlight.label, style, whole.max(style.size)).width;
    // Labels shrink together if they do not fit.
    let share = whole / shown.iter().map(natural).sum::<Pt>().max(Pt(1.0));
    let (mut legend, mut x) = (Frame::default(), Pt::ZERO);
    for highlight in shown {
        let swatch = Shape::Rect(Rect::new(x, -style.size * 0.8, style.size, style.size));
        legend.fill(swatch, highlight.colour);
        legend.stroke(swatch, context.template.grid.thin_rule, context.template.colours.rules);
        let label =
            Paragraph::single_line(context, &highlight.label, style, (natural(&highlight) * share).max(style.size));
        legend.place(label.frame, Point::new(x + style.size * 1.4, Pt::ZERO));
        x += label.width + style.size * 2.6;
    }
    frame.place(legend, Point::new((context.template.text_width() - x + style.size * 1.2) / 2.0, baseline));
}
