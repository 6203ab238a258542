//! A glyph in a cell that stands outside a grid.

use super::symbol::{DrawGlyphs, GlyphSlot, Symbol};
use crate::{
    frame::{Frame, Point, Rect, Shape},
    layout::context::Context,
    template::{Colour, Pt, Template},
};

/// Draws `symbol` in a cell with a thin rule.
pub(crate) fn draw_cell(
    frame: &mut Frame,
    context: Context,
    symbol: &Symbol,
    rect: Rect,
    size: Pt,
    tint: Option<Colour>,
) {
    let Template { grid, colours, .. } = context.template;
    tint.into_iter().for_each(|colour| frame.fill(Shape::Rect(rect), colour));
    frame.stroke(Shape::Rect(rect), grid.thin_rule, colours.rules);
    frame.symbol(context, symbol, GlyphSlot { bounds: rect.inset(grid.padding), ..centred(rect, size) });
}

pub(crate) fn centred(bounds: Rect, size: Pt) -> GlyphSlot {
    GlyphSlot { origin: bounds.centre().moved(Point::new(Pt::ZERO, size * 0.3)), size, bounds }
}
