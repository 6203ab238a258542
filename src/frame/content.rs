//! A frame: the items and regions of a page, or of a part of one.

use std::{borrow::Cow, sync::Arc};

use super::{
    geometry::{Point, Rect, Shape},
    item::{FrameItem, TextRun},
    region::{PagePart, Region, RegionKind},
    stored::{StoredItems, StoredRegions},
};
use crate::{
    font::{Face, MissingGlyph},
    template::{Colour, Pt},
};

#[derive(Clone, Default)]
pub(crate) struct Frame {
    /// The items that are not packed, in painting order.
    pub items: Vec<FrameItem>,
    /// The regions that are not packed, in reading order.
    regions: Vec<Region>,
    /// The items that `pack` has packed. Each group has the index in `items` that it is painted before.
    packed: Vec<(usize, StoredItems)>,
    packed_regions: Vec<(usize, StoredRegions)>,
}

/// The `loose` values, with each group of `packed` ones before the value whose index it has.
fn in_order<'a, T: Clone, Group, Values: Iterator<Item = T>>(
    loose: &'a [T],
    packed: &'a [(usize, Group)],
    unpack: impl Fn(&'a Group) -> Values,
) -> impl Iterator<Item = Cow<'a, T>> {
    let mut visited = 0;
    let groups = packed.iter().flat_map(move |(index, group)| {
        let before = &loose[std::mem::replace(&mut visited, *index)..*index];
        before.iter().map(Cow::Borrowed).chain(unpack(group).map(Cow::Owned))
    });
    groups.chain(loose[packed.last().map_or(0, |(index, _)| *index)..].iter().map(Cow::Borrowed))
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
        let packed_regions = other.packed_regions.into_iter();
        self.packed_regions.extend(packed_regions.map(|(index, packed)| (self.regions.len() + index, packed)));
        self.items.append(&mut other.items);
        self.regions.append(&mut other.regions);
    }

    pub fn shift(&mut self, by: Point) {
        for region in &mut self.regions {
            region.rect = region.rect.moved(by);
        }
        self.items.iter_mut().for_each(|item| item.shift(by));
        self.packed.iter_mut().for_each(|(_, packed)| packed.offset = packed.offset.moved(by));
        self.packed_regions.iter_mut().for_each(|(_, packed)| packed.moves.push(by));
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

    /// Packs the items and the regions, so that they take less memory until the page is written.
    pub fn pack(&mut self) {
        if !self.items.is_empty() {
            let items = if self.packed.is_empty() { std::mem::take(&mut self.items) } else { self.unpacked_items() };
            (self.items, self.packed) = (Vec::new(), vec![(0, StoredItems::new(items))]);
        }
        if self.packed_regions.is_empty() && !self.regions.is_empty() {
            self.packed_regions = vec![(0, StoredRegions::new(&std::mem::take(&mut self.regions)))];
        }
    }

    /// Frees the room that the frame has kept for more items and regions.
    pub fn shrink(&mut self) {
        self.items.shrink_to_fit();
        self.regions.shrink_to_fit();
        self.packed.shrink_to_fit();
        self.packed_regions.shrink_to_fit();
    }

    /// All the items in painting order, the packed ones too.
    pub fn all_items(&self) -> impl Iterator<Item = Cow<'_, FrameItem>> {
        in_order(&self.items, &self.packed, StoredItems::items)
    }

    /// All the regions in reading order, the packed ones too.
    pub fn regions(&self) -> impl Iterator<Item = Region> {
        in_order(&self.regions, &self.packed_regions, StoredRegions::regions).map(Cow::into_owned)
    }

    /// What the frame has a mark for, since no font has it.
    pub fn missing_glyphs(&self) -> impl Iterator<Item = MissingGlyph> {
        self.regions()
            .filter_map(|region| if let RegionKind::Missing(glyph) = region.kind { Some(glyph) } else { None })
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
        Self { items: std::mem::take(&mut self.items), packed: std::mem::take(&mut self.packed), ..Self::default() }
    }
}
