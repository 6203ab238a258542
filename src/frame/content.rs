//! A frame: the items and regions of a page, or of a part of one.

use std::{borrow::Cow, sync::Arc};

use super::{
    geometry::{Point, Rect, Shape},
    item::{FrameItem, TextRun},
    region::{PagePart, Region, RegionKind},
    stored::StoredItems,
};
use crate::{
    font::Face,
    template::{Colour, Pt},
};

#[derive(Clone, Default)]
pub(crate) struct Frame {
    /// The items that are not packed, in painting order.
    pub items: Vec<FrameItem>,
    pub regions: Vec<Region>,
    /// The items that `pack` has packed. Each group has the index in `items` that it is painted before.
    packed: Vec<(usize, StoredItems)>,
}

impl Frame {
    pub fn fill(&mut self, shape: Shape, colour: Colour) {
        self.items.push(FrameItem::Fill { shape, colour });
    }

    /// Draws the outline of `shape`. Draws nothing if `width` is zero.
    pub fn stroke(&mut self, shape: Shape, width: Pt, colour: Colour) {
        if width > Pt::ZERO {
            self.items.push(FrameItem::Stroke { shape, width, colour, dash: None });
        }
    }

    pub fn region(&mut self, rect: Rect, kind: RegionKind) {
        self.regions.push(Region { rect, kind });
    }

    /// Marks this frame as `part` for the page map. The frame must be one line, with its baseline at y = 0.
    pub fn describe_line(&mut self, part: PagePart, width: Pt, size: Pt) {
        let rect = Rect::new(Pt::ZERO, -size * 0.5, width, size * 0.8);
        self.regions.insert(0, Region { rect, kind: RegionKind::Part(part) });
    }

    /// Adds the items and regions of `other` on top of this frame, with the origin of `other` at `at`.
    pub fn place(&mut self, mut other: Self, at: Point) {
        other.shift(at);
        self.packed.extend(other.packed.into_iter().map(|(index, packed)| (self.items.len() + index, packed)));
        self.items.append(&mut other.items);
        self.regions.append(&mut other.regions);
    }

    pub fn shift(&mut self, by: Point) {
        for region in &mut self.regions {
            region.rect = region.rect.moved(by);
        }
        self.items.iter_mut().for_each(|item| item.shift(by));
        self.packed.iter_mut().for_each(|(_, packed)| packed.offset = packed.offset.moved(by));
    }

    /// Fills `rect` with `tints`, as stripes of equal width side by side.
    pub fn tint(&mut self, rect: Rect, tints: &[Colour]) {
        let width = rect.width() / tints.len().max(1) as f32;
        for (index, colour) in tints.iter().enumerate() {
            let stripe = Rect::new(rect.left + width * index as f32, rect.top, width, rect.height());
            self.fill(Shape::Rect(stripe), *colour);
        }
    }

    /// The text run to add glyphs to at `at`.
    /// The last run is reused if it has the same style and ends at `at`, which keeps the PDF small.
    pub fn run_at(
        &mut self,
        face: &Arc<Face>,
        size: Pt,
        stretch: f32,
        colour: Colour,
        at: Point,
    ) -> Option<&mut TextRun> {
        let can_extend = |run: &TextRun| run.is_continued_by(face, size, stretch, colour, at);
        if !matches!(self.items.last(), Some(FrameItem::Text(run)) if can_extend(run)) {
            let (face, text, glyphs) = (face.clone(), String::new(), Vec::new());
            let run = TextRun { face, size, stretch, colour, origin: at, width: Pt::ZERO, text, glyphs };
            self.items.push(FrameItem::Text(run));
        }
        match self.items.last_mut() {
            Some(FrameItem::Text(run)) => Some(run),
            _ => None,
        }
    }

    /// Packs the items, so that they take less memory until the page is written.
    pub fn pack(&mut self) {
        if self.items.is_empty() {
            return self.shrink();
        }
        let items = if self.packed.is_empty() { std::mem::take(&mut self.items) } else { self.unpacked_items() };
        (self.items, self.packed) = (Vec::new(), vec![(0, StoredItems::new(items))]);
        self.shrink();
    }

    /// Frees the room that the frame has kept for more items and regions.
    pub fn shrink(&mut self) {
        self.items.shrink_to_fit();
        self.regions.shrink_to_fit();
    }

    /// All the items in painting order, the packed ones too.
    pub fn all_items(&self) -> impl Iterator<Item = Cow<'_, FrameItem>> {
        let mut visited = 0;
        let groups = self.packed.iter().flat_map(move |(index, packed)| {
            let before = &self.items[std::mem::replace(&mut visited, *index)..*index];
            before.iter().map(Cow::Borrowed).chain(packed.items().map(Cow::Owned))
        });
        groups.chain(self.items[self.packed.last().map_or(0, |(index, _)| *index)..].iter().map(Cow::Borrowed))
    }

    pub fn unpacked_items(&self) -> Vec<FrameItem> {
        self.all_items().map(Cow::into_owned).collect()
    }

    /// The bounds of all that the frame draws, or `None` if it draws nothing.
    pub fn ink(&self) -> Option<Rect> {
        self.all_items().filter_map(|item| item.ink()).reduce(Rect::union)
    }

    /// The fonts that the frame draws with. A font may come more than once.
    pub fn faces(&self) -> impl Iterator<Item = &Arc<Face>> {
        let packed = self.packed.iter().flat_map(|(_, packed)| &packed.faces);
        self.items.iter().filter_map(FrameItem::face).chain(packed)
    }

    /// Moves the items to a new frame, and keeps the regions.
    pub fn take_items(&mut self) -> Self {
        Self { items: std::mem::take(&mut self.items), packed: std::mem::take(&mut self.packed), regions: Vec::new() }
    }
}
