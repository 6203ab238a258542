//! Tints for chosen characters, and the legend that explains them.

use rustc_hash::FxHashSet;

use super::{
    context::Context,
    frame::{Frame, Point, Rect, Shape},
    paragraph::Paragraph,
};
use crate::{
    template::{Colour, Pt},
    unicode::{CodePoint, CodeRange},
};

pub(crate) struct Highlight {
    pub label: String,
    pub colour: Colour,
    /// In order, and apart from each other.
    codes: Vec<CodeRange>,
    /// Annotations to tint too, by their character and their place under it.
    pub annotations: FxHashSet<(CodePoint, usize)>,
    /// Whether it marks what only the older font of a proof has.
    pub is_of_gone: bool,
}

impl Highlight {
    pub fn new(label: String, colour: Colour, codes: impl IntoIterator<Item = CodeRange>) -> Self {
        Self { label, colour, codes: CodeRange::merged(codes), annotations: FxHashSet::default(), is_of_gone: false }
    }

    pub fn touches(&self, range: CodeRange) -> bool {
        range.touches_any(&self.codes)
    }
}

impl Context<'_> {
    pub(super) fn annotation_tints(self, code: CodePoint, index: usize) -> Vec<Colour> {
        self.highlights
            .iter()
            .filter(|highlight| highlight.annotations.contains(&(code, index)))
            .map(|highlight| highlight.colour)
            .collect()
    }

    pub(super) fn tints(self, code: CodePoint) -> Vec<Colour> {
        let touching = self.highlights.iter().filter(|highlight| highlight.touches(CodeRange::single(code)));
        touching.map(|highlight| highlight.colour).collect()
    }
}

impl Frame {
    /// Several tints stand side by side.
    pub(super) fn tint(&mut self, rect: Rect, tints: &[Colour]) {
        let width = rect.width() / tints.len().max(1) as f32;
        for (index, colour) in tints.iter().enumerate() {
            self.fill(
                Shape::Rect(Rect::new(rect.left + width * index as f32, rect.top, width, rect.height())),
                *colour,
            );
        }
    }

    /// One centred line for the highlights that touch `codes`.
    pub(super) fn legend(&mut self, context: Context, codes: &[CodeRange], baseline: Pt) {
        let shown: Vec<&Highlight> =
            context.highlights.iter().filter(|highlight| codes.iter().any(|range| highlight.touches(*range))).collect();
        let style = &context.text().legend;
        let whole = context.template.text_width() - style.size * 2.6 * shown.len() as f32;
        let natural = |highlight: &&Highlight| {
            Paragraph::single_line(context, &highlight.label, style, whole.max(style.size)).width
        };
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
        self.place(legend, Point::new((context.template.text_width() - x + style.size * 1.2) / 2.0, baseline));
    }
}
