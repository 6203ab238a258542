//! A page's marks in a quarter of the memory, for while they wait to be written.

use std::sync::Arc;

use super::{
    geometry::Point,
    item::{FrameItem, TextRun},
};
use crate::{
    font::{Face, GlyphId, TextGlyph},
    template::{Colour, Pt},
};

#[derive(Clone, Default)]
pub(crate) struct PackedItems {
    /// How far it has been moved since.
    pub(super) offset: Point,
    pens: Vec<Pen>,
    /// In painting order; `None` stands for the next of `others`.
    runs: Vec<Option<PackedRun>>,
    /// Each with the length of its text and its advance.
    glyphs: Vec<(GlyphId, u8, f32)>,
    text: String,
    others: Vec<FrameItem>,
}

type Pen = (Arc<Face>, Pt, f32, Colour);

#[derive(Clone)]
struct PackedRun {
    pen: u32,
    origin: Point,
    width: Pt,
    glyphs: std::num::NonZeroU32,
}

/// Whether each glyph stands at the pen, and for the next bytes of the text.
fn is_plain(run: &TextRun) -> bool {
    let end = run.glyphs.iter().try_fold(0, |start, glyph| {
        let is_plain = glyph.text.start == start
            && glyph.text.len() <= u8::MAX.into()
            && glyph.x_offset == 0.0
            && glyph.y_offset == 0.0;
        is_plain.then_some(glyph.text.end)
    });
    end == Some(run.text.len() as u32)
}

impl PackedItems {
    pub fn new(items: Vec<FrameItem>) -> Self {
        let mut packed = Self::default();
        items.into_iter().for_each(|item| packed.add(item));
        // A copy has no spare capacity.
        packed.clone()
    }

    fn add(&mut self, item: FrameItem) {
        /// A page has few pens that it keeps going back to, and one for each glyph that was scaled to fit.
        const RECENT_PENS: usize = 12;
        let count = if let FrameItem::Text(run) = &item {
            std::num::NonZeroU32::new(run.glyphs.len() as u32).filter(|_| is_plain(run))
        } else {
            None
        };
        let (FrameItem::Text(run), Some(glyphs)) = (&item, count) else {
            self.runs.push(None);
            return self.others.push(item);
        };
        let is_same = |(face, size, stretch, colour): &Pen| {
            Arc::ptr_eq(face, &run.face) && (*size, *stretch, *colour) == (run.size, run.stretch, run.colour)
        };
        let pen =
            (0..self.pens.len()).rev().take(RECENT_PENS).find(|index| is_same(&self.pens[*index])).unwrap_or_else(
                || {
                    self.pens.push((run.face.clone(), run.size, run.stretch, run.colour));
                    self.pens.len() - 1
                },
            );
        self.runs.push(Some(PackedRun { pen: pen as u32, origin: run.origin, width: run.width, glyphs }));
        self.glyphs.extend(run.glyphs.iter().map(|glyph| (glyph.id, glyph.text.len() as u8, glyph.advance)));
        self.text.push_str(&run.text);
    }

    pub fn unpacked(&self) -> Vec<FrameItem> {
        let (mut others, mut glyphs, mut text) = (self.others.iter().cloned(), self.glyphs.iter(), self.text.as_str());
        let item = |packed: &Option<PackedRun>| {
            let Some(packed) = packed else { return others.next() };
            let mut end = 0;
            let glyph = |(id, length, advance): &(GlyphId, u8, f32)| {
                let start = end;
                end += u32::from(*length);
                TextGlyph { id: *id, advance: *advance, x_offset: 0.0, y_offset: 0.0, text: start..end }
            };
            let glyphs = glyphs.by_ref().take(packed.glyphs.get() as usize).map(glyph).collect();
            let own;
            (own, text) = text.split_at_checked(end as usize)?;
            let (face, size, stretch, colour) = self.pens.get(packed.pen as usize)?.clone();
            Some(FrameItem::Text(TextRun {
                face,
                size,
                stretch,
                colour,
                origin: packed.origin,
                width: packed.width,
                text: own.into(),
                glyphs,
            }))
        };
        let mut items: Vec<FrameItem> = self.runs.iter().filter_map(item).collect();
        items.iter_mut().for_each(|item| item.shift(self.offset));
        items
    }
}
