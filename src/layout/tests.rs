mod book;
mod directions;
mod generated;
mod line_breaks;
mod pagination;
mod sidebars;
mod summaries;

use std::sync::Arc;

use super::chart::lay_out_block;
use crate::{
    compile::{Input, Settings, bind_whole, load_chart},
    frame::{Book, Frame, FrameItem, Rect, RegionKind, TextRun},
    template::Pt,
    unicode::CodePoint,
    world::{MemoryWorld, ProjectWorld},
};

/// Lays out the names list `list` with a template whose TOML text is `template`.
fn book(list: &str, template: &str) -> Book {
    book_of(Settings::default(), list, template)
}

fn book_of(mut settings: Settings, list: &str, template: &str) -> Book {
    let files = MemoryWorld::new().file("test.toml", template).file("test.txt", format!("\u{FEFF}{list}"));
    settings.lists.inputs.push(Input::File("test.txt".into()));
    settings.style.template = Some("test.toml".into());
    let world = ProjectWorld::new(Arc::new(files.date("2026-01-31")), MemoryWorld::new());
    let (chart, _) = load_chart(&world, &settings).unwrap();
    let laid_out = chart.blocks().iter().map(|block| lay_out_block(chart.context(), block)).collect();
    let mut book = bind_whole(&chart, laid_out).unwrap();
    book.pages.iter_mut().for_each(|page| page.frame.items = page.frame.take_items().unpacked_items());
    book
}

/// The header line of a private-use block that starts at E000 and is `columns` columns wide.
fn header(columns: u32) -> String {
    format!("@@\tE000\tDraft\t{:04X}\n", 0xE000 + columns * 16 - 1)
}

/// One name line for each offset from E000, each followed by `annotations`.
fn entries(offsets: std::ops::Range<u32>, annotations: &str) -> String {
    offsets.map(|offset| format!("{}\tDRAFT LETTER N{offset}\n{annotations}", draft(offset))).collect()
}

fn draft(offset: u32) -> CodePoint {
    CodePoint::new(0xE000 + offset).unwrap()
}

fn frames(book: &Book) -> impl Iterator<Item = &Frame> {
    book.pages.iter().map(|page| &page.frame)
}

fn runs(frame: &Frame) -> impl Iterator<Item = &TextRun> {
    frame.items.iter().filter_map(|item| match item {
        FrameItem::Text(run) => Some(run),
        _ => None,
    })
}

/// Each run of text that holds `part`, with the index of its page.
fn find<'a>(book: &'a Book, part: &str) -> Vec<(usize, &'a TextRun)> {
    let all = frames(book).enumerate().flat_map(|(index, frame)| runs(frame).map(move |run| (index, run)));
    all.filter(|(_, run)| run.text.contains(part)).collect()
}

#[track_caller]
fn only<'a>(book: &'a Book, part: &str) -> (usize, &'a TextRun) {
    let found = find(book, part);
    assert_eq!(found.len(), 1, "runs with {part:?}");
    found[0]
}

/// The page index of a run, and whether the run is on the right half of that page.
fn column(book: &Book, (page, run): (usize, &TextRun)) -> (usize, bool) {
    (page, run.origin.x > book.paper.width / 2.0)
}

fn cells(frame: &Frame) -> Vec<(CodePoint, Rect)> {
    let cells = frame.regions().filter_map(|region| match region.kind {
        RegionKind::Cell(code) => Some((code, region.rect)),
        _ => None,
    });
    cells.collect()
}

const LIST_ONLY: &str = "parts.grid = false";
/// The text area of the `unicode` template.
const AREA: Rect = Rect { left: Pt(82.8), top: Pt(76.74), right: Pt(529.2), bottom: Pt(733.08) };
