//! Finds where each item of a page belongs in a tagged PDF, from the regions that it lies in.

use crate::{
    frame::{FrameItem, PagePart, Point, Rect, Region, RegionKind, Role},
    template::Pt,
};

/// The rows of a grid.
pub(super) const ROWS: usize = 16;
/// How far rounding may move a glyph out of its region.
const SLACK: Pt = Pt(0.3);

/// A part of a page. A number is the index of a region.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Place {
    Header,
    Footer,
    /// Rules, tints and hatching.
    Decoration,
    Title,
    Heading(usize),
    /// Row 0 and column 0 are the labels.
    Cell {
        grid: usize,
        row: usize,
        column: usize,
    },
    ListItem(usize),
    Prose,
}

/// The regions of a page, sorted by what they say.
pub(super) struct PageRegions<'a> {
    all: &'a [Region],
    glyphs: Vec<usize>,
    continued: Vec<usize>,
    holders: Vec<usize>,
}

fn contains(rect: Rect, point: Point) -> bool {
    (rect.left - SLACK..=rect.right + SLACK).contains(&point.x) && (rect.top..=rect.bottom).contains(&point.y)
}

impl<'a> PageRegions<'a> {
    /// On the first page of a section, the name in the header is its title.
    pub fn new(all: &'a [Region], starts_section: bool) -> Self {
        let with =
            |test: &dyn Fn(&RegionKind) -> bool| Vec::from_iter((0..all.len()).filter(|index| test(&all[*index].kind)));
        // Where regions overlap, the first in this order wins.
        let rank = |kind: &RegionKind| match kind {
            RegionKind::Role(Role::SectionName) => starts_section.then_some(0),
            RegionKind::Part(PagePart::Footer) | RegionKind::Role(Role::Header) => Some(1),
            RegionKind::Role(Role::EntryText) => Some(2),
            RegionKind::Heading(_) | RegionKind::Title(_) | RegionKind::Entry(_) | RegionKind::Role(Role::ListItem) => {
                Some(3)
            }
            RegionKind::Role(Role::Grid { .. }) => Some(4),
            _ => None,
        };
        let mut holders = with(&|kind| rank(kind).is_some());
        holders.sort_by_key(|index| rank(&all[*index].kind));
        let glyphs = with(&|kind| matches!(kind, RegionKind::Glyph(_)));
        let continued = with(&|kind| *kind == RegionKind::Part(PagePart::Continued));
        Self { all, glyphs, continued, holders }
    }

    /// The index and the name of the chart glyph that `item` is a part of.
    pub fn glyph_of(&self, item: &FrameItem) -> Option<(usize, &'a str)> {
        let ink = item.ink()?;
        let holds = |index: &&usize| {
            let rect = self.all[**index].rect.inset(-SLACK);
            contains(rect, Point::new(ink.left, ink.top)) && contains(rect, Point::new(ink.right, ink.bottom))
        };
        let index = *self.glyphs.iter().find(holds)?;
        if let RegionKind::Glyph(name) = &self.all[index].kind { Some((index, name)) } else { None }
    }

    pub fn centre_of(&self, index: usize) -> Point {
        self.all[index].rect.centre()
    }

    /// Whether `point` is on a line that goes on from the line above.
    pub fn is_continued(&self, point: Point) -> bool {
        self.continued.iter().any(|index| contains(self.all[*index].rect, point))
    }

    pub fn place_at(&self, point: Point) -> Place {
        let place = |index: &usize| {
            let Region { rect, kind } = &self.all[*index];
            Some(match kind {
                RegionKind::Role(Role::Grid { columns }) => cell_at(*index, *rect, *columns, point)?,
                _ if !contains(*rect, point) => return None,
                RegionKind::Role(Role::SectionName) => Place::Title,
                RegionKind::Role(Role::Header) => Place::Header,
                RegionKind::Part(_) => Place::Footer,
                RegionKind::Heading(_) | RegionKind::Title(_) => Place::Heading(*index),
                // The lines under a row of sources belong to that row's item, which comes just before them.
                RegionKind::Role(Role::EntryText) => {
                    let row = self.all[..*index].iter().rposition(|own| matches!(own.kind, RegionKind::Entry(_)));
                    Place::ListItem(row.unwrap_or(*index))
                }
                _ => Place::ListItem(*index),
            })
        };
        self.holders.iter().find_map(place).unwrap_or(Place::Prose)
    }
}

fn cell_at(grid: usize, rect: Rect, columns: usize, point: Point) -> Option<Place> {
    let column = ((point.x - rect.left) / rect.width() * columns as f32 + 1.0).floor();
    let row = ((point.y - rect.top) / rect.height() * ROWS as f32 + 1.0).floor();
    let is_inside = (0.0..=columns as f32).contains(&column) && (0.0..=ROWS as f32).contains(&row);
    is_inside.then_some(Place::Cell { grid, row: row as usize, column: column as usize })
}
