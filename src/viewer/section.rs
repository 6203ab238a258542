//! One block, or the specimen, laid out for the browser.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::{
    compile::{LoadedChart, bind_block, bind_specimen},
    document::Block,
    error::Result,
    font::{RepresentativeGlyph, representative_glyph, source_glyph, variant_glyph},
    frame::{Book, LinkTarget, Region, RegionKind},
    layout::lay_out_block,
    pdf::write_pdf,
    raster::{Rasteriser, TextLayer},
    unicode::CodePoint,
};

pub(crate) const SPECIMEN: &str = "specimen";

pub(crate) struct SectionView {
    pub pdf: Arc<Vec<u8>>,
    pictures: Rasteriser,
    /// JSON with the page size, the clickable areas of each page, and the codes that the last save changed.
    pub outline: Value,
}

impl SectionView {
    /// Lays out the block at `index`, or else the specimen. What differs from `previous` is marked.
    pub fn new(chart: &LoadedChart, previous: Option<&LoadedChart>, index: Option<usize>) -> Result<Self> {
        let block = index.map(|index| &chart.blocks()[index]);
        let book = match block {
            Some(block) => bind_block(chart, block, lay_out_block(chart.context(), block), 0)?,
            None => bind_specimen(chart)?,
        };
        let changed = block.zip(previous).map(|(block, previous)| changed_codes(block, chart, previous));
        let outline = json!({
            "width": book.paper.width,
            "height": book.paper.height,
            "pages": clickable_areas(&book),
            "changed": changed.unwrap_or_default(),
        });
        let pdf = Arc::new(write_pdf(book, &|| {})?);
        Ok(Self { pictures: Rasteriser::of(pdf.clone())?, pdf, outline })
    }

    /// The SVG of the page at this index, or `None` if there is no such page.
    pub fn svg(&self, page: usize) -> Option<Result<String>> {
        self.outline["pages"].get(page).map(|_| self.pictures.svg(page, &TextLayer::default()))
    }
}

/// The clickable areas of each page. Each is an array: kind, code, left, top, width and height.
fn clickable_areas(book: &Book) -> Value {
    let of_page = |regions: &[Region]| {
        let areas = regions.iter().filter_map(|region| {
            let (kind, code) = match region.kind {
                RegionKind::Cell(code) => ("cell", code),
                RegionKind::Entry(code) => ("entry", code),
                RegionKind::Link(LinkTarget::Character(code)) => ("link", code),
                _ => return None,
            };
            let [left, top, width, height] =
                [region.rect.left, region.rect.top, region.rect.width(), region.rect.height()]
                    .map(|length| (f64::from(length.0) * 10.0).round() / 10.0);
            Some(json!([kind, code, left, top, width, height]))
        });
        Value::from_iter(areas)
    };
    book.pages.iter().map(|page| of_page(&page.frame.regions)).collect()
}

/// The codes of `block` whose entry, sources or glyphs differ between `previous` and `chart`.
fn changed_codes(block: &Block, chart: &LoadedChart, previous: &LoadedChart) -> Vec<CodePoint> {
    let has_sources = [chart, previous].iter().any(|side| block.has_sources(&side.content.properties));
    let sources = |side: &LoadedChart, code: CodePoint| {
        let source = |(source, reference): (usize, &str)| {
            (source, reference.to_owned(), source_glyph(&side.fonts, source, code).fingerprint())
        };
        (
            side.content.properties.data.get("kRSUnicode", code).map(str::to_owned),
            Vec::from_iter(side.content.properties.sources(code).map(source)),
        )
    };
    let is_changed = |code: &CodePoint| {
        let entry = chart.content.document.entry(*code);
        let fingerprints = |side: &LoadedChart| {
            let (fonts, properties) = (&side.fonts, &side.content.properties);
            let variants = entry
                .iter()
                .flat_map(|entry| entry.variations())
                .map(|variation| variant_glyph(fonts, variation, properties));
            variants
                .chain([representative_glyph(fonts, *code, properties)])
                .map(RepresentativeGlyph::fingerprint)
                .collect::<Vec<_>>()
        };
        // Bundled and installed fonts do not change.
        let may_use_user_font =
            |side: &LoadedChart| !side.settings.fonts.folders.is_empty() || side.fonts.is_given(*code);
        let is_drawn = entry.is_some() || !block.has_names;
        entry != previous.content.document.entry(*code)
            || (has_sources && sources(chart, *code) != sources(previous, *code))
            || (is_drawn
                && (may_use_user_font(chart) || may_use_user_font(previous))
                && fingerprints(chart) != fingerprints(previous))
    };
    block.shown.codes().filter(is_changed).collect()
}
