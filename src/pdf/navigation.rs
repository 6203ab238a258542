//! Bookmarks, links and named destinations.

use krilla::{
    Document,
    annotation::{self, Annotation, LinkAnnotation},
    destination::{Destination, NamedDestination, XyzDestination},
    geom,
    outline::{Outline, OutlineNode},
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    frame::{Book, Frame, LinkTarget, Point, Rect, RegionKind},
    template::PdfStandard,
    unicode::CodePoint,
};

/// If more cells than this have no entry, only those that a link points to get a destination.
/// Destinations for all ideographs of the standard would add megabytes.
const MAX_CELLS_WITHOUT_ENTRY: usize = 25_000;

#[derive(Default)]
pub(super) struct Navigation {
    /// The destination of each character: its entry, or its cell if it has no entry.
    characters: FxHashMap<CodePoint, XyzDestination>,
    with_entry: FxHashSet<CodePoint>,
    /// The first page of each block.
    blocks: FxHashMap<usize, usize>,
}

/// The top left corner of `rect` on `page`, or of the page itself.
fn destination_at(page: usize, rect: Option<Rect>) -> XyzDestination {
    let (x, y) = rect.map_or((0.0, 0.0), |rect| (rect.left.0.floor(), rect.top.0.floor()));
    XyzDestination::new(page, geom::Point::from_xy(x, y))
}

fn named(code: CodePoint, place: &XyzDestination) -> NamedDestination {
    NamedDestination::new(format!("U+{code}"), place.clone())
}

impl Navigation {
    pub fn of(book: &Book) -> Self {
        if !book.has_links {
            return Self::default();
        }
        let (mut entries, mut cells, mut cited) = (FxHashMap::default(), FxHashMap::default(), FxHashSet::default());
        for (index, page) in book.pages.iter().enumerate() {
            for region in &page.frame.regions {
                match region.kind {
                    RegionKind::Entry(code) => _ = entries.entry(code).or_insert((index, region.rect)),
                    RegionKind::Cell(code) => _ = cells.entry(code).or_insert((index, region.rect)),
                    RegionKind::Link(LinkTarget::Character(code)) => _ = cited.insert(code),
                    _ => {}
                }
            }
        }
        cells.retain(|code, _| !entries.contains_key(code));
        if cells.len() > MAX_CELLS_WITHOUT_ENTRY {
            cells.retain(|code, _| cited.contains(code));
        }
        let placed = |(code, (page, rect))| (code, destination_at(page, Some(rect)));
        Self {
            with_entry: entries.keys().copied().collect(),
            characters: entries.into_iter().chain(cells).map(placed).collect(),
            blocks: book.sections.iter().filter_map(|section| Some((section.block?, section.pages.start))).collect(),
        }
    }

    /// Adds the named destinations and the bookmarks to `document`.
    pub fn register(&self, document: &mut Document, book: &Book) {
        let mut destinations: Vec<_> = self.characters.iter().collect();
        destinations.sort_unstable_by_key(|(code, _)| **code);
        for (code, place) in destinations {
            // Chromium reads a `+` in an address as a space, so each character also has a name without one.
            let plain = NamedDestination::new(format!("U{code}"), place.clone());
            for destination in [named(*code, place), plain] {
                // This fails only for a name used twice.
                _ = document.register_named_destination(destination);
            }
        }
        let mut outline = Outline::new();
        for section in &book.sections {
            let mut node = OutlineNode::new(section.title.clone(), destination_at(section.pages.start, None))
                .with_open(book.sections.len() == 1);
            for page in section.pages.clone() {
                for region in &book.pages[page].frame.regions {
                    if let RegionKind::Heading(title) = &region.kind {
                        node.push_child(OutlineNode::new(title.clone(), destination_at(page, Some(region.rect))));
                    }
                }
            }
            outline.push_child(node);
        }
        document.set_outline(outline);
    }

    /// The links of a page of `book`, each with its middle.
    pub fn links(&self, book: &Book, frame: &Frame) -> impl Iterator<Item = (Point, Annotation)> {
        frame.regions.iter().filter_map(move |region| {
            let destination = match region.kind {
                RegionKind::Cell(code) if self.with_entry.contains(&code) => {
                    Destination::Named(named(code, self.characters.get(&code)?))
                }
                RegionKind::Link(LinkTarget::Character(code)) => {
                    Destination::Named(named(code, self.characters.get(&code)?))
                }
                RegionKind::Link(LinkTarget::Block(block)) => {
                    Destination::Xyz(destination_at(*self.blocks.get(&block)?, None))
                }
                _ => return None,
            };
            // Whole points are exact enough to click on, and short to write.
            let [left, top, right, bottom] =
                [region.rect.left, region.rect.top, region.rect.right, region.rect.bottom].map(|edge| edge.0.round());
            let link = LinkAnnotation::new(
                geom::Rect::from_ltrb(left, top, right, bottom)?,
                annotation::Target::Destination(destination),
            );
            let in_words = || match region.kind {
                RegionKind::Cell(code) | RegionKind::Link(LinkTarget::Character(code)) => Some(format!("U+{code}")),
                RegionKind::Link(LinkTarget::Block(block)) => book
                    .sections
                    .iter()
                    .find(|section| section.block == Some(block))
                    .map(|section| section.title.clone()),
                _ => None,
            };
            let text = (book.standard == Some(PdfStandard::Accessible)).then(in_words).flatten();
            Some((region.rect.centre(), Annotation::new_link(link, text)))
        })
    }
}
