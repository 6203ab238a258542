//! Finds where the bookmarks, links and named destinations of a book lead.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    frame::{Book, Frame, LinkTarget, Point, Rect, Region, RegionKind},
    unicode::{CodePoint, CodeRange},
};

/// If more cells than this have no entry, only those that a link points to get a destination.
/// Destinations for all ideographs of the standard would add megabytes.
const MAX_CELLS_WITHOUT_ENTRY: usize = 25_000;

/// A point on a page, from its top left corner.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub page: usize,
    pub x: f32,
    pub y: f32,
}

impl Place {
    /// The top left corner of `rect` on `page`, or of the page itself.
    fn at(page: usize, rect: Option<Rect>) -> Self {
        let (x, y) = rect.map_or((0.0, 0.0), |rect| (rect.left.0.floor(), rect.top.0.floor()));
        Self { page, x, y }
    }
}

pub(super) enum Target {
    Character(CodePoint, Place),
    /// The index of a block, and its first page.
    Block(usize, Place),
    /// A character in another file, with its address. Browsers follow an address, but not PDF's own action for this.
    Elsewhere(CodePoint, String),
}

pub(super) struct Link {
    pub centre: Point,
    /// Left, top, right and bottom. Whole points are exact enough to click on, and short to write.
    pub edges: [f32; 4],
    pub target: Target,
}

pub(super) fn link_name(code: CodePoint) -> String {
    format!("U+{code}")
}

#[derive(Default)]
pub(super) struct Navigation {
    /// The place of each character's entry.
    entries: FxHashMap<CodePoint, Place>,
    /// The place of the cell of each character that has no entry.
    cells: FxHashMap<CodePoint, Place>,
    /// The first page of each block.
    blocks: FxHashMap<usize, usize>,
    other_files: Arc<[(CodeRange, String)]>,
}

impl Navigation {
    pub fn of(book: &Book) -> Self {
        if !book.has_links {
            return Self::default();
        }
        let (mut entries, mut all_cells, mut cited) = (FxHashMap::default(), Vec::new(), FxHashSet::default());
        for (index, page) in book.pages.iter().enumerate() {
            page.frame.regions().for_each(|Region { rect, kind }| match kind {
                RegionKind::Entry(code) => _ = entries.entry(code).or_insert(Place::at(index, Some(rect))),
                RegionKind::Cell(code) => all_cells.push((code, Place::at(index, Some(rect)))),
                RegionKind::Link(LinkTarget::Character(code)) => _ = cited.insert(code),
                _ => {}
            });
        }
        // From the back, so that a character's first cell stays.
        let mut cells =
            FxHashMap::from_iter(all_cells.into_iter().rev().filter(|(code, _)| !entries.contains_key(code)));
        if cells.len() > MAX_CELLS_WITHOUT_ENTRY {
            cells.retain(|code, _| cited.contains(code));
        }
        let blocks = book.sections.iter().filter_map(|section| Some((section.block?, section.pages.start))).collect();
        Self { entries, cells, blocks, other_files: book.other_files.clone() }
    }

    /// The named destinations, sorted by name.
    pub fn names(&self) -> impl Iterator<Item = (String, Place)> {
        let mut codes = Vec::from_iter(self.entries.iter().chain(&self.cells));
        codes.sort_by_cached_key(|(code, _)| link_name(**code));
        // Chromium reads a `+` in an address as a space, so each character also has a name without one.
        let count = codes.len();
        (0..count * 2).map(move |index| {
            let (code, place) = codes[index % count];
            (if index < count { link_name(*code) } else { format!("U{code}") }, *place)
        })
    }

    fn elsewhere(&self, code: CodePoint) -> Option<Target> {
        let (codes, file) = self.other_files.get(self.other_files.partition_point(|(codes, _)| codes.last < code))?;
        codes.contains(code).then(|| Target::Elsewhere(code, format!("{file}#nameddest=U{code}")))
    }

    /// The links of a page.
    pub fn links(&self, frame: &Frame) -> impl Iterator<Item = Link> {
        frame.regions().filter_map(move |Region { rect, kind }| {
            let character = |code: &CodePoint| {
                Some(Target::Character(*code, *self.entries.get(code).or_else(|| self.cells.get(code))?))
            };
            let target = match &kind {
                RegionKind::Cell(code) if self.entries.contains_key(code) => character(code)?,
                RegionKind::Link(LinkTarget::Character(code)) => character(code).or_else(|| self.elsewhere(*code))?,
                RegionKind::Link(LinkTarget::Block(block)) => {
                    Target::Block(*block, Place::at(*self.blocks.get(block)?, None))
                }
                _ => return None,
            };
            let edges = [rect.left, rect.top, rect.right, rect.bottom].map(|edge| edge.0.round());
            Some(Link { centre: rect.centre(), edges, target })
        })
    }
}

pub(super) struct Bookmark {
    pub title: String,
    pub place: Place,
}

/// A bookmark for each section, with those of its headings.
pub(super) fn bookmarks(book: &Book) -> Vec<(Bookmark, Vec<Bookmark>)> {
    let headings = |page: usize| {
        book.pages[page].frame.regions().filter_map(move |region| match region.kind {
            RegionKind::Heading(title) => Some(Bookmark { title, place: Place::at(page, Some(region.rect)) }),
            _ => None,
        })
    };
    let sections = book.sections.iter().map(|section| {
        let own = Bookmark { title: section.title.clone(), place: Place::at(section.pages.start, None) };
        (own, section.pages.clone().flat_map(headings).collect())
    });
    sections.collect()
}
