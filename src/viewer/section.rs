//! One block, or the specimen, laid out for the browser.

use super::protocol::{Area, Outline};
use crate::{
    compile::{LoadedChart, bind_block, bind_specimen},
    document::{Block, Entry},
    error::{Error, Result},
    font::{RepresentativeGlyph, representative_glyph, variant_glyph},
    frame::{Book, LinkTarget, Region, RegionKind},
    layout::{SourceChart, SourceItem, lay_out_block},
    pdf::write_pdf,
    raster::svg_of,
    unicode::CodePoint,
};

pub(crate) const SPECIMEN: &str = "specimen";

pub(crate) struct SectionView {
    /// The index of its block. The specimen has none.
    index: Option<usize>,
    book: Book,
    pub outline: Outline,
}

fn bind(chart: &LoadedChart, index: Option<usize>) -> Result<Book> {
    match index.map(|index| &chart.blocks()[index]) {
        Some(block) => bind_block(chart, block, lay_out_block(chart.context(), block), 0),
        None => bind_specimen(chart),
    }
}

impl SectionView {
    /// Lays out the block at `index`, or else the specimen. What differs from `previous` is marked.
    pub fn new(chart: &LoadedChart, previous: Option<&LoadedChart>, index: Option<usize>) -> Result<Self> {
        let book = bind(chart, index)?;
        let changed =
            index.zip(previous).map(|(index, previous)| changed_codes(&chart.blocks()[index], chart, previous));
        let pages = book.pages.iter().map(|page| page.frame.regions().filter_map(|own| clickable_area(&own)).collect());
        let (width, height) = (book.paper.width.0, book.paper.height.0);
        let outline = Outline { width, height, pages: pages.collect(), changed: changed.unwrap_or_default() };
        // The writer says why there are no pages.
        if book.pages.is_empty() {
            write_pdf(Book::default(), &|| {})?;
        }
        Ok(Self { index, book, outline })
    }

    pub fn pdf(&self, chart: &LoadedChart) -> Result<Vec<u8>> {
        write_pdf(bind(chart, self.index)?, &|| {})
    }

    /// The SVG of the page with this number, counted from 1. Only that page is written, since few of a long block are seen.
    pub fn svg(&self, number: usize) -> Result<String> {
        let page = number.checked_sub(1).and_then(|index| self.book.pages.get(index));
        let page = page.ok_or_else(|| Error::input("this page is no longer in the chart"))?;
        svg_of(Book::loose(page.frame.clone(), self.book.paper))
    }
}

fn clickable_area(Region { kind, rect, .. }: &Region) -> Option<Area> {
    let (kind, code) = match *kind {
        RegionKind::Cell(code) => ("cell", code),
        RegionKind::FreeCell(code) => ("free", code),
        RegionKind::Entry(code) => ("entry", code),
        RegionKind::Link(LinkTarget::Character(code)) => ("link", code),
        _ => return None,
    };
    let [left, top, width, height] =
        [rect.left, rect.top, rect.width(), rect.height()].map(|length| (length.0 * 10.0).round() / 10.0);
    Some(Area(kind, code, left, top, width, height))
}

/// The codes of `block` whose entry, sources or glyphs differ between `previous` and `chart`.
fn changed_codes(block: &Block, chart: &LoadedChart, previous: &LoadedChart) -> Vec<CodePoint> {
    let charts = [chart, previous].map(|side| {
        let own = side.blocks().iter().find(|own| own.range == block.range);
        own.map(|own| SourceChart::all_of(side.context(), own)).unwrap_or_default()
    });
    let sources = |side: usize, code: CodePoint| {
        let shown = |item: SourceItem| (item.captions, item.glyph.and_then(RepresentativeGlyph::fingerprint));
        let of_chart = |chart: &SourceChart| {
            (chart.strokes(code).join(" "), Vec::from_iter(chart.items(code).into_iter().map(shown)))
        };
        Vec::from_iter(charts[side].iter().map(of_chart))
    };
    let standardized =
        |side: &LoadedChart, code: CodePoint| side.content.document.block_of(code)?.standardized.get(&code).cloned();
    let is_changed = |code: &CodePoint| {
        let entry = chart.content.document.entry(*code);
        let fingerprints = |side: &LoadedChart| {
            let (fonts, properties) = (&side.fonts, &side.content.properties);
            let variations = entry.into_iter().flat_map(Entry::variations);
            let variants = variations.map(|variation| variant_glyph(fonts, variation, properties));
            let glyphs = variants.chain([representative_glyph(fonts, *code, properties)]);
            Vec::from_iter(glyphs.map(RepresentativeGlyph::fingerprint))
        };
        // Bundled and installed fonts do not change.
        let may_use_user_font =
            |side: &LoadedChart| !side.settings.fonts.folders.is_empty() || side.fonts.is_given(*code);
        let is_drawn = entry.is_some() || !block.has_names;
        entry.map(Entry::content) != previous.content.document.entry(*code).map(Entry::content)
            || sources(0, *code) != sources(1, *code)
            || standardized(chart, *code) != standardized(previous, *code)
            || (is_drawn
                && (may_use_user_font(chart) || may_use_user_font(previous))
                && fingerprints(chart) != fingerprints(previous))
    };
    block.shown.codes().filter(is_changed).collect()
}
