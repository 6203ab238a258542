//! Finished pages, with their numbers and sections.

use std::{fmt, io, sync::Arc};

use super::{
    content::Frame,
    geometry::Point,
    page_map::{Area, MappedBlock, PageMap, labels_of},
};
use crate::{
    template::{Paper, PdfStandard, Pt},
    unicode::CodeRange,
};

/// A laid-out document, ready to be written as a PDF.
#[derive(Clone, Default)]
pub(crate) struct Book {
    pub title: String,
    pub paper: Paper,
    pub pages: Vec<Page>,
    pub sections: Vec<Section>,
    pub has_links: bool,
    /// The characters of the other PDFs in its folder, in code order, each with the name of its file.
    pub other_files: Arc<[(CodeRange, String)]>,
    /// Whether the PDF gets a page map, which says where its cells and lines are.
    pub has_page_map: bool,
    pub standard: Option<PdfStandard>,
    /// The language of the text, such as `en`.
    pub language: String,
}

impl Book {
    /// A book of a single page, with no title, sections or links.
    pub fn loose(frame: Frame, paper: Paper) -> Self {
        Self { paper, pages: vec![Page::loose(frame, 1, None)], ..Self::default() }
    }

    /// A book with a page for each of `frames` that draws something. Each page is cropped to what it draws.
    pub fn cropped(frames: impl IntoIterator<Item = Frame>) -> Option<Self> {
        /// This keeps viewers from cutting into the ink when they round to pixels.
        const MARGIN: Pt = Pt(1.0);
        /// PDF allows no smaller page.
        const MIN_SIDE: Pt = Pt(3.0);
        let inked = frames.into_iter().filter_map(|frame| Some((frame.ink()?, frame)));
        let pages = Vec::from_iter((1..).zip(inked).map(|(number, (ink, mut frame))| {
            frame.shift(Point::new(MARGIN - ink.left, MARGIN - ink.top));
            let [width, height] = [ink.width(), ink.height()].map(|side| (side + MARGIN * 2.0).max(MIN_SIDE));
            Page::loose(frame, number, Some(Paper { width, height }))
        }));
        Some(Self { paper: pages.first()?.cropped?, pages, ..Self::default() })
    }

    /// Writes the maps of all pages, as a JSON array.
    pub fn write_page_maps(&self, mut out: impl io::Write) -> io::Result<()> {
        let mut title = Some(self.title.clone());
        let maps = self.pages.iter().map(|page| {
            let regions = Vec::from_iter(page.frame.regions());
            let areas = regions.iter().filter_map(|region| Some(Area::new(region.page_part()?, region.rect)));
            let labels = Some(labels_of(&regions));
            PageMap {
                left: page.left.0,
                block: page.block.clone(),
                areas: areas.collect(),
                labels,
                title: title.take(),
            }
        });
        serde::Serializer::collect_seq(&mut serde_json::Serializer::new(&mut out), maps)?;
        out.flush()
    }

    /// Moves the items out of the pages, so that each page's items can be freed once written. The regions stay.
    pub fn take_drawings(&mut self) -> Vec<Frame> {
        self.pages.iter_mut().map(|page| page.frame.take_items()).collect()
    }
}

/// The pages under one top-level bookmark, such as a block, the contents or the index.
#[derive(Clone)]
pub(crate) struct Section {
    pub title: String,
    /// The index of the section's block among the printed blocks.
    pub block: Option<usize>,
    pub pages: std::ops::Range<usize>,
}

#[derive(Clone)]
pub(crate) struct Page {
    /// The content of the page, in the paper's coordinates.
    pub frame: Frame,
    pub number: PageNumber,
    /// The left edge of the text area.
    pub left: Pt,
    pub block: Option<MappedBlock>,
    /// The size of a page that is cropped to its content.
    pub cropped: Option<Paper>,
}

impl Page {
    fn loose(frame: Frame, number: usize, cropped: Option<Paper>) -> Self {
        Self { frame, number: PageNumber::Arabic(number), left: Pt::ZERO, block: None, cropped }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum PageNumber {
    Roman(usize),
    Arabic(usize),
}

impl fmt::Display for PageNumber {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const NUMERALS: [(usize, &str); 13] = [
            (1000, "m"),
            (900, "cm"),
            (500, "d"),
            (400, "cd"),
            (100, "c"),
            (90, "xc"),
            (50, "l"),
            (40, "xl"),
            (10, "x"),
            (9, "ix"),
            (5, "v"),
            (4, "iv"),
            (1, "i"),
        ];
        match *self {
            Self::Arabic(number) => number.fmt(f),
            Self::Roman(mut rest) => NUMERALS.iter().try_for_each(|(value, numeral)| {
                let times = rest / value;
                rest %= value;
                f.write_str(&numeral.repeat(times))
            }),
        }
    }
}

/// The maximum number of pages that are laid out or compared.
pub(crate) const MAX_PAGES: usize = 50_000;
