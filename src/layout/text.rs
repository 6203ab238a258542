//! Sets shaped words on a baseline.

use std::sync::Arc;

use super::{
    context::Context,
    frame::{Frame, FrameItem, Point, TextRun},
};
use crate::{
    font::{Face, TextFont, TextGlyph, Word},
    template::{Colour, Pt},
};

#[derive(Clone)]
pub(super) struct Style {
    pub font: Arc<TextFont>,
    pub size: Pt,
    pub stretch: f32,
    /// In ems, for text whose spacing the template does not set line by line.
    pub leading: f32,
    pub colour: Colour,
}

impl Style {
    pub fn width_of(&self, word: &Word) -> Pt {
        self.size * word.advance * self.stretch
    }

    pub fn line_height(&self) -> Pt {
        self.size * self.leading
    }

    pub fn sized(&self, size: Pt) -> Self {
        Self { size, ..self.clone() }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
}

impl Align {
    pub fn start(self, anchor: Pt, width: Pt) -> Pt {
        match self {
            Self::Left => anchor,
            Self::Centre => anchor - width / 2.0,
            Self::Right => anchor - width,
        }
    }
}

impl Frame {
    /// The run to add glyphs to at `at`: the last one if it can go on, which keeps the PDF small.
    pub(super) fn run_at(
        &mut self,
        face: &Arc<Face>,
        size: Pt,
        stretch: f32,
        colour: Colour,
        at: Point,
    ) -> Option<&mut TextRun> {
        let goes_on = |run: &TextRun| {
            let gap = at.x - run.origin.x - run.width;
            let is_alike =
                Arc::ptr_eq(&run.face, face) && (run.size, run.stretch, run.colour) == (size, stretch, colour);
            is_alike && run.origin.y == at.y && gap.abs() < Pt(0.01)
        };
        if !matches!(self.items.last(), Some(FrameItem::Text(run)) if goes_on(run)) {
            let (face, text, glyphs) = (face.clone(), String::new(), Vec::new());
            self.items.push(FrameItem::Text(TextRun {
                face,
                size,
                stretch,
                colour,
                origin: at,
                width: Pt::ZERO,
                text,
                glyphs,
            }));
        }
        match self.items.last_mut() {
            Some(FrameItem::Text(run)) => Some(run),
            _ => None,
        }
    }

    /// Sets `word` to fill `width`, by spacing its letters or, if they would touch, by narrowing them.
    pub(super) fn word(&mut self, context: Context, word: &Word, style: &Style, mut at: Point, width: Pt) {
        const MIN_TRACKING: f32 = 0.95;
        let natural = style.width_of(word);
        let ratio = if natural > Pt::ZERO { width / natural } else { 1.0 };
        let is_blank = word.runs.iter().all(|run| run.text == " ");
        let (stretch, tracking) =
            if ratio < MIN_TRACKING && !is_blank { (style.stretch * ratio, 1.0) } else { (style.stretch, ratio) };
        for part in &word.runs {
            let part_width = style.size * part.advance * stretch * tracking;
            match &part.face {
                None => self.missing(context, Point::new(at.x + part_width / 2.0, at.y), part_width.min(style.size)),
                Some(_) if part.glyphs.is_empty() => {}
                Some(face) => {
                    if let Some(run) = self.run_at(face, style.size, stretch, style.colour, at) {
                        let start = run.text.len() as u32;
                        run.text.push_str(&part.text);
                        run.glyphs.extend(part.glyphs.iter().map(|glyph| TextGlyph {
                            advance: glyph.advance * tracking,
                            text: glyph.text.start + start..glyph.text.end + start,
                            ..*glyph
                        }));
                        run.width += part_width;
                    }
                }
            }
            at.x += part_width;
        }
    }

    /// A code or an axis label, made smaller if it is wider than `room`.
    pub(super) fn label(
        &mut self,
        context: Context,
        text: &str,
        style: &Style,
        at: Point,
        align: Align,
        room: Pt,
    ) -> Pt {
        let word = style.font.code(text, context.fonts);
        let natural = style.width_of(&word);
        let smaller;
        let style = if natural > room {
            smaller = style.sized(style.size * (room / natural).max(0.05));
            &smaller
        } else {
            style
        };
        let width = style.width_of(&word);
        self.word(context, &word, style, Point::new(align.start(at.x, width), at.y), width);
        width
    }
}
