//! Small pages of one glyph or one sample, for the preview.

use super::specimen::{Sample, measured_glyph, sample_lines};
use crate::{
    font::RepresentativeGlyph,
    frame::{Book, Frame, Point, Rect},
    layout::{
        context::Context,
        inline::{DrawGlyphs, GlyphSlot, Symbol},
    },
    template::{Paper, Pt},
    unicode::CodePoint,
};

/// A small page that shows the glyph of `code`, with guide lines for its metrics if a font draws it.
pub(crate) fn glyph_swatch(context: Context, code: CodePoint) -> Book {
    let (area, size) = (Rect::new(Pt::ZERO, Pt::ZERO, Pt(200.0), Pt(150.0)), Pt(100.0));
    let mut frame = Frame::default();
    match Symbol::cited(context, code) {
        Symbol::Character(_, RepresentativeGlyph::Drawn(_)) => {
            _ = measured_glyph(&mut frame, context, code, area, size)
        }
        symbol => frame.symbol(
            context,
            &symbol,
            GlyphSlot { origin: area.centre().moved(Point::new(Pt::ZERO, size * 0.3)), size, bounds: area },
        ),
    }
    Book::loose(frame, Paper { width: area.width(), height: area.height() })
}

/// A small page that shows `sample` with its caption and code points.
pub(crate) fn sample_swatch(context: Context, sample: &Sample) -> Book {
    /// The margin leaves room for glyphs that overhang the ends of the line.
    const MARGIN: Pt = Pt(12.0);
    let (mut frame, mut baseline) = (Frame::default(), None);
    for line in sample_lines(context, sample).lines {
        let y = *baseline.insert(baseline.map_or(line.from_top + MARGIN / 4.0, |above| above + line.distance));
        frame.place(line.frame, Point::new(MARGIN, y));
    }
    Book::loose(
        frame,
        Paper {
            width: context.template.text_width() + MARGIN * 2.0,
            height: baseline.unwrap_or_default() + MARGIN / 2.0,
        },
    )
}
