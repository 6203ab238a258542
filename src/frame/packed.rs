//! Stores a page's items in a quarter of the memory while they wait to be written.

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
    /// How far the items have been moved since they were packed.
    pub(super) offset: Point,
    styles: Vec<RunStyle>,
    /// One element for each item, in painting order. `None` stands for the next item of `other_items`.
    runs: Vec<Option<PackedRun>>,
    /// The glyphs of all packed runs: the id, the length of its text in bytes, and the advance.
    glyphs: Vec<(GlyphId, u8, f32)>,
    text: String,
    /// The items that cannot be packed.
    other_items: Vec<FrameItem>,
}

/// The face, size, stretch and colour of a text run.
type RunStyle = (Arc<Face>, Pt, f32, Colour);

#[derive(Clone)]
struct PackedRun {
    style_index: u32,
    origin: Point,
    width: Pt,
    glyph_count: std::num::NonZeroU32,
}

/// Whether `run` can be packed: no glyph has an offset, and each glyph stands for the next bytes of the text.
fn is_packable(run: &TextRun) -> bool {
    let end = run.glyphs.iter().try_fold(0, |start, glyph| {
        let is_packable = glyph.text.start == start
            && glyph.text.len() <= u8::MAX.into()
            && glyph.x_offset == 0.0
            && glyph.y_offset == 0.0;
        is_packable.then_some(glyph.text.end)
    });
    end == Some(run.text.len() as u32)
}

impl PackedItems {
    pub fn new(items: Vec<FrameItem>) -> Self {
        let mut packed = Self::default();
        items.into_iter().for_each(|item| packed.add(item));
        // Cloning drops the spare capacity of the vectors.
        packed.clone()
    }

    fn add(&mut self, item: FrameItem) {
        /// Only this many recent styles are searched. A page reuses a few styles often,
        /// but it also has one style for each glyph that was scaled to fit.
        const RECENT_STYLES: usize = 12;
        let count = if let FrameItem::Text(run) = &item {
            std::num::NonZeroU32::new(run.glyphs.len() as u32).filter(|_| is_packable(run))
        } else {
            None
        };
        let (FrameItem::Text(run), Some(glyph_count)) = (&item, count) else {
            self.runs.push(None);
            return self.other_items.push(item);
        };
        let is_same = |(face, size, stretch, colour): &RunStyle| {
            Arc::ptr_eq(face, &run.face) && (*size, *stretch, *colour) == (run.size, run.stretch, run.colour)
        };
        let style_index = (0..self.styles.len())
            .rev()
            .take(RECENT_STYLES)
            .find(|index| is_same(&self.styles[*index]))
            .unwrap_or_else(|| {
                self.styles.push((run.face.clone(), run.size, run.stretch, run.colour));
                self.styles.len() - 1
            });
        self.runs.push(Some(PackedRun {
            style_index: style_index as u32,
            origin: run.origin,
            width: run.width,
            glyph_count,
        }));
        self.glyphs.extend(run.glyphs.iter().map(|glyph| (glyph.id, glyph.text.len() as u8, glyph.advance)));
        self.text.push_str(&run.text);
    }

    pub fn faces(&self) -> impl Iterator<Item = &Arc<Face>> {
        self.styles.iter().map(|(face, ..)| face).chain(self.other_items.iter().filter_map(FrameItem::face))
    }

    pub fn unpacked(&self) -> Vec<FrameItem> {
        let (mut other_items, mut glyphs, mut text) =
            (self.other_items.iter().cloned(), self.glyphs.iter(), self.text.as_str());
        let item = |packed: &Option<PackedRun>| {
            let Some(packed) = packed else { return other_items.next() };
            let mut end = 0;
            let glyph = |(id, length, advance): &(GlyphId, u8, f32)| {
                let start = end;
                end += u32::from(*length);
                TextGlyph { id: *id, advance: *advance, x_offset: 0.0, y_offset: 0.0, text: start..end }
            };
            let glyphs = glyphs.by_ref().take(packed.glyph_count.get() as usize).map(glyph).collect();
            let run_text;
            (run_text, text) = text.split_at_checked(end as usize)?;
            let (face, size, stretch, colour) = self.styles.get(packed.style_index as usize)?.clone();
            Some(FrameItem::Text(TextRun {
                face,
                size,
                stretch,
                colour,
                origin: packed.origin,
                width: packed.width,
                text: run_text.into(),
                glyphs,
            }))
        };
        let mut items: Vec<FrameItem> = self.runs.iter().filter_map(item).collect();
        items.iter_mut().for_each(|item| item.shift(self.offset));
        items
    }
}
