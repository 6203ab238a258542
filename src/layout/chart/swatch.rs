//! Small pages of one glyph or one sample, for the preview and for drawing shaped text.

use super::specimen::{Sample, draw_parts, measured_glyph, sample_lines};
use crate::{
    font::{Bounds, RepresentativeGlyph},
    frame::{Book, Frame, Point, Rect},
    layout::{
        context::Context,
        inline::{DrawGlyphs, GlyphSlot, Paragraph, Symbol, centred},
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
        symbol => frame.symbol(context, &symbol, centred(area, size)),
    }
    Book::loose(frame, Paper { width: area.width(), height: area.height() })
}

/// The glyph of `code` as its cell shows it, at `size`, in the middle of a square whose side is `side`.
pub(crate) fn glyph_alone(context: Context, code: CodePoint, size: Pt, side: Pt) -> Frame {
    let mut frame = Frame::default();
    frame.symbol(context, &Symbol::cited(context, code), centred(Rect::new(Pt::ZERO, Pt::ZERO, side, side), size));
    frame
}

/// `symbol` at `size`, fitted as in a cell of the published charts. It is centred on the origin, which is on its baseline.
pub(crate) fn symbol_alone(context: Context, symbol: &Symbol, size: Pt) -> Frame {
    let (mut frame, bounds) = (Frame::default(), Rect::new(-size * 0.66, -size * 1.09, size * 1.32, size * 1.42));
    frame.symbol(context, symbol, GlyphSlot { origin: Point::default(), size, bounds });
    frame
}

/// A word of running text at `size`, and its width, which is at most `room`.
pub(crate) fn word_alone(context: Context, word: &str, size: Pt, room: Pt) -> (Frame, Pt) {
    let line = Paragraph::single_line(context, word, &context.text().name.sized(size), room);
    (line.frame, line.width)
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
    let (width, height) = (context.template.text_width() + MARGIN * 2.0, baseline.unwrap_or_default() + MARGIN / 2.0);
    Book::loose(frame, Paper { width, height })
}

/// A page that holds only the samples, each on one line, and that is just large enough for them.
pub(crate) fn samples_alone(context: Context, samples: &[Sample]) -> Book {
    /// In ems.
    const MARGIN: f32 = 0.2;
    let size = *context.template.specimen.sample_size;
    let measured = |sample: &Sample| {
        let text = sample.shaped(context);
        let parts = text.line(0..sample.text.len());
        let (mut bounds, mut pen) = (Bounds { left: 0.0, right: 0.0, bottom: -0.2, top: 0.8 }, 0.0);
        for part in &parts {
            bounds = part.cluster().map_or(bounds, |cluster| bounds.union(cluster.ink.moved(pen, 0.0)));
            pen += part.advance();
        }
        (parts, Bounds { right: bounds.right.max(pen), ..bounds }, text.is_right_to_left())
    };
    let lines = Vec::from_iter(samples.iter().map(measured));
    let width = lines.iter().map(|(_, bounds, _)| bounds.width()).fold(0.0, f32::max) + 2.0 * MARGIN;
    let (mut frame, mut y) = (Frame::default(), MARGIN);
    for (parts, bounds, right_to_left) in lines {
        let x = if right_to_left { width - MARGIN - bounds.right } else { MARGIN - bounds.left };
        draw_parts(&mut frame, context, &parts, size, Point::new(size * x, size * (y + bounds.top)));
        y += bounds.height() + MARGIN;
    }
    Book::loose(frame, Paper { width: size * width, height: size * y })
}
