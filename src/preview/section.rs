//! One block, or the specimen, laid out for the browser.

use std::sync::Arc;

use serde_json::{Value, json};

use super::live::Shown;
use crate::{
    document::{Block, CodePoint},
    error::Result,
    export::{self, Pictures, TextLayer},
    layout::{Book, RegionKind, Target, lay_out_block},
    project::Chart,
};

pub(super) const SPECIMEN: &str = "specimen";

/// A block goes by its first code.
pub(super) fn section_ids(chart: &Chart) -> impl Iterator<Item = String> {
    chart.blocks().iter().map(|block| block.shown.first.to_string())
}

pub(super) struct Section {
    pub pdf: Arc<Vec<u8>>,
    pictures: Pictures,
    /// The size of its pages, what can be clicked on them, and what the last save changed.
    pub outline: Value,
}

impl Section {
    /// Of the block at `index`, or else of the specimen.
    pub fn new(shown: &Shown, index: Option<usize>) -> Result<Self> {
        let chart = &shown.chart;
        let block = index.map(|index| &chart.blocks()[index]);
        let book = match block {
            Some(block) => {
                chart.bind(std::slice::from_ref(block), vec![lay_out_block(chart.context(), block)], Some(0))?
            }
            None => chart.bind_appendices()?,
        };
        let changed = block.zip(shown.previous.as_ref()).map(|(block, previous)| changed_codes(block, chart, previous));
        let outline = json!({"width": book.paper.width, "height": book.paper.height, "pages": targets(&book), "changed": changed.unwrap_or_default()});
        let pdf = Arc::new(export::pdf(book, &|| {})?);
        Ok(Self { pictures: Pictures::of(pdf.clone())?, pdf, outline })
    }

    pub fn svg(&self, page: usize) -> Result<String> {
        self.pictures.svg(page, &TextLayer::default())
    }
}

/// For each page: kind, code, left, top, width and height.
fn targets(book: &Book) -> Value {
    let of_page = |regions: &[crate::layout::Region]| {
        let targets = regions.iter().filter_map(|region| {
            let (kind, code) = match region.kind {
                RegionKind::Cell(code) => ("cell", code),
                RegionKind::Entry(code) => ("entry", code),
                RegionKind::Link(Target::Character(code)) => ("link", code),
                _ => return None,
            };
            let [left, top, width, height] =
                [region.rect.left, region.rect.top, region.rect.width(), region.rect.height()]
                    .map(|length| (f64::from(length.0) * 10.0).round() / 10.0);
            Some(json!([kind, code, left, top, width, height]))
        });
        Value::from_iter(targets)
    };
    book.pages.iter().map(|page| of_page(&page.frame.regions)).collect()
}

fn changed_codes(block: &Block, chart: &Chart, previous: &Chart) -> Vec<CodePoint> {
    let has_own_fonts = !chart.fonts.given.is_empty() || !previous.fonts.given.is_empty();
    let is_redrawn = |code| {
        has_own_fonts
            && chart.fonts.fingerprint(code, &chart.properties)
                != previous.fonts.fingerprint(code, &previous.properties)
    };
    if block.names_characters {
        block
            .entries()
            .filter(|entry| previous.document.entry(entry.code) != Some(entry) || is_redrawn(entry.code))
            .map(|entry| entry.code)
            .collect()
    } else {
        block.shown.codes().filter(|code| is_redrawn(*code)).collect()
    }
}
