//! Writes the operators that show text.

use pdf_writer::{Name, TextStr};

use super::{
    subsets::Subset,
    syntax::{push_string_byte, push_thousandths, thousandths},
};
use crate::{
    font::TextGlyph,
    frame::{Point, TextRun},
    pdf::objects::value,
    template::Pt,
};

/// What the operators of a page have set so far. Numbers are in thousandths.
pub(super) struct TextState {
    /// The font's number on the page, and its size.
    font: Option<(usize, i64)>,
    /// In per cent.
    stretch: i64,
    /// Where the last glyphs started. `None` outside a text object.
    start: Option<[i64; 2]>,
}

impl TextState {
    pub fn new() -> Self {
        Self { font: None, stretch: thousandths(100.0, 1), start: None }
    }

    /// Ends the text object, if one is open.
    pub fn close(&mut self, out: &mut Vec<u8>) {
        if self.start.take().is_some() {
            out.extend(b"ET\n");
        }
    }

    /// Shows `run` in `subset`, which is font number `font` of the page. `None` if the subset lacks a glyph.
    pub fn show(&mut self, out: &mut Vec<u8>, run: &TextRun, font: usize, subset: &Subset) -> Option<()> {
        self.set_style(out, run, font);
        let mut shown = RunWriter { state: self, out, run, subset, pen: run.origin };
        let mut start = 0;
        for (index, glyph) in run.glyphs.iter().enumerate() {
            if *subset.glyphs.get(&glyph.id)?.text != *run.text_of(glyph) {
                shown.piece(&run.glyphs[start..index], None)?;
                shown.piece(&run.glyphs[index..=index], Some(run.text_of(glyph)))?;
                start = index + 1;
            }
        }
        shown.piece(&run.glyphs[start..], None)
    }

    fn set_style(&mut self, out: &mut Vec<u8>, run: &TextRun, font: usize) {
        if self.start.is_none() {
            // Glyphs stand upright, and so y grows upwards from the top of the page.
            out.extend(b"BT 1 0 0 -1 0 0 Tm");
            (self.start, self.font) = (Some([0, 0]), None);
        }
        let (size, stretch) = (thousandths(run.size.0, 1), thousandths(run.stretch * 100.0, 1));
        if self.font.replace((font, size)) != Some((font, size)) {
            out.extend(b"/f");
            push_thousandths(out, font as i64 * 1000);
            push_thousandths(out, size);
            out.extend(b"Tf ");
        }
        if std::mem::replace(&mut self.stretch, stretch) != stretch {
            push_thousandths(out, stretch);
            out.extend(b"Tz ");
        }
    }

    fn move_to(&mut self, out: &mut Vec<u8>, x: Pt, y: Pt) {
        let to = [x, -y].map(|length| thousandths(length.0, 10));
        let from = self.start.replace(to).unwrap_or_default();
        (0..2).for_each(|axis| push_thousandths(out, to[axis] - from[axis]));
        out.extend(b"Td");
    }
}

struct RunWriter<'a> {
    state: &'a mut TextState,
    out: &'a mut Vec<u8>,
    run: &'a TextRun,
    subset: &'a Subset,
    pen: Point,
}

impl RunWriter<'_> {
    /// Shows the next glyphs of the run. A viewer copies `actual_text` in place of their own texts.
    fn piece(&mut self, glyphs: &[TextGlyph], actual_text: Option<&str>) -> Option<()> {
        if glyphs.is_empty() {
            return Some(());
        }
        if let Some(text) = actual_text {
            let properties = value(|obj| _ = obj.dict().pair(Name(b"ActualText"), TextStr(text)));
            self.out.extend([&b"/Span"[..], &properties, b"BDC "].concat());
        }
        glyphs.chunk_by(|a, b| a.y_offset == b.y_offset).try_for_each(|level| self.on_one_baseline(level))?;
        self.out.extend(actual_text.map_or(&b""[..], |_| b"EMC\n"));
        Some(())
    }

    fn on_one_baseline(&mut self, glyphs: &[TextGlyph]) -> Option<()> {
        let (out, first, em_width) = (&mut *self.out, glyphs.first()?, self.run.size * self.run.stretch);
        self.state.move_to(out, self.pen.x + em_width * first.x_offset, self.pen.y - self.run.size * first.y_offset);
        // Acrobat copies the actual text of a single glyph wrongly after `TJ`, so that glyph is shown with `Tj`.
        out.extend(if glyphs.len() > 1 { &b"[("[..] } else { b"(" });
        // How far the viewer's position is to the left of the pen, in ems. What rounding leaves is carried on.
        let mut lag = -first.x_offset;
        for glyph in glyphs {
            let (used, shift) = (self.subset.glyphs.get(&glyph.id)?, thousandths((lag + glyph.x_offset) * 1000.0, 100));
            if shift != 0 {
                out.push(b')');
                push_thousandths(out, -shift);
                out.pop();
                out.push(b'(');
            }
            used.cid.to_be_bytes().into_iter().for_each(|byte| push_string_byte(out, byte));
            lag += glyph.advance - used.advance - shift as f32 / 1e6;
            self.pen.x += em_width * glyph.advance;
        }
        out.extend(if glyphs.len() > 1 { &b")]TJ\n"[..] } else { b")Tj\n" });
        Some(())
    }
}
