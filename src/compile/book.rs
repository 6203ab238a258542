//! Lays out a chart's blocks, and binds them into a book.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::{
    chart::LoadedChart,
    content::{Content, Origin},
    findings::PageFindings,
    proposal::{block_changes, repertoire, touches_several_blocks},
};
use crate::{
    advice::Advice,
    document::Block,
    error::{Error, Result},
    frame::{Book, MAX_PAGES},
    layout::{BlockPages, BookParts, PageBody, bind, coverage_pages, lay_out_block, specimen_pages, table_pages},
    progress::Progress,
    template::{Field, Template},
    unicode::CodePoint,
    world::World,
};

/// Lays out each printed block. Add each book that is bound from them to the findings.
pub(crate) fn lay_out_blocks(chart: &LoadedChart, progress: &dyn Progress) -> Result<(Vec<BlockPages>, PageFindings)> {
    progress.begin("laying out", chart.blocks().len());
    let page_count = AtomicUsize::new(0);
    let lay_out = |block| {
        if page_count.load(Ordering::Relaxed) > MAX_PAGES {
            return BlockPages { bodies: Vec::new(), missing: Vec::new() };
        }
        let mut pages = lay_out_block(chart.context(), block);
        pages.bodies.iter_mut().for_each(|body| body.frame.pack());
        page_count.fetch_add(pages.bodies.len(), Ordering::Relaxed);
        progress.step();
        pages
    };
    let (mut laid_out, _): (Vec<BlockPages>, _) =
        rayon::join(|| chart.blocks().par_iter().with_max_len(1).map(lay_out).collect(), || chart.diagnostics());
    check_page_count(page_count.into_inner())?;
    let missing = laid_out.iter_mut().map(|pages| std::mem::take(&mut pages.missing)).collect();
    Ok((laid_out, PageFindings::new(missing)))
}

/// Binds all the printed blocks, with the front matter, the specimen and the index.
pub(crate) fn bind_whole(chart: &LoadedChart, laid_out: Vec<BlockPages>) -> Result<Book> {
    let Content { document, selected, origin, .. } = &chart.content;
    let mut prefaces = Vec::new();
    if let Origin::Font { coverage } = origin {
        let (title, subtitle) = (document.title().unwrap_or_default(), document.subtitle().unwrap_or_default());
        let pages = coverage_pages(chart.context(), title, subtitle, coverage);
        prefaces.push((chart.design.template.strings.coverage.as_str(), pages));
    }
    if chart.design.template.parts.repertoire && touches_several_blocks(chart) {
        prefaces.push((&chart.design.template.strings.repertoire, repertoire(chart)));
    }
    let title_page = if selected.is_none() { &document.title_page[..] } else { &[] };
    let (prefaces, appendices) = (&prefaces, &appendices(chart));
    let is_delta = chart.settings.lists.changed_only && chart.design.template.parts.changes;
    let changes = &if is_delta { block_changes(chart) } else { Vec::new() };
    let parts = BookParts { changes, prefaces, appendices, title_page, is_whole: true, ..BookParts::default() };
    bind_parts(chart, parts, chart.blocks(), laid_out)
}

/// Binds one block alone. Its page numbers follow `pages_before` pages.
pub(crate) fn bind_block(chart: &LoadedChart, block: &Block, pages: BlockPages, pages_before: usize) -> Result<Book> {
    bind_parts(chart, BookParts { pages_before, ..BookParts::default() }, std::slice::from_ref(block), vec![pages])
}

/// Binds the specimen and the tables of forms alone.
pub(crate) fn bind_specimen(chart: &LoadedChart) -> Result<Book> {
    bind_parts(chart, BookParts { appendices: &appendices(chart), ..BookParts::default() }, &[], Vec::new())
}

/// Binds `parts` with what every book of the chart shares: the titles, the date and the thumb tabs.
fn bind_parts(chart: &LoadedChart, parts: BookParts, blocks: &[Block], laid_out: Vec<BlockPages>) -> Result<Book> {
    let document = &chart.content.document;
    let tabs: Vec<CodePoint> =
        document.blocks.iter().filter(|block| block.index_tab).map(|block| block.range.first).collect();
    let date = if prints_date(&chart.design.template) { chart.world.today()? } else { String::new() };
    let parts = BookParts { title: document.title(), subtitle: document.subtitle(), date: &date, tabs: &tabs, ..parts };
    let book = bind(chart.context(), &parts, blocks, laid_out);
    check_page_count(book.pages.len()).map(|()| book)
}

fn appendices(chart: &LoadedChart) -> Vec<(&str, Vec<PageBody>)> {
    let (strings, mut appendices) = (&chart.design.template.strings, Vec::new());
    if chart.has_specimen() {
        let mut proposed = chart.proposed();
        proposed.retain(|entry| chart.fonts.is_given(entry.code));
        appendices.push((
            &*strings.specimen,
            specimen_pages(chart.context(), &chart.settings.style.samples, &chart.sort_order().0, &proposed),
        ));
    }
    appendices
        .extend(chart.tables().iter().map(|table| (table.kind.title(strings), table_pages(chart.context(), table))));
    appendices
}

fn prints_date(Template { header, footer, cover, strings, parts, .. }: &Template) -> bool {
    let running = [header, footer].into_iter().flat_map(|line| [&line.left, &line.centre, &line.right]);
    let on_cover = cover.text.iter().filter(|_| parts.cover);
    running.chain(on_cover).chain([&strings.copyright]).any(|pattern| pattern.uses(Field::Date))
}

pub(super) fn check_page_count(count: usize) -> Result<()> {
    if count > MAX_PAGES {
        let problem = format!("the chart would have more than the limit of {MAX_PAGES} pages; ");
        return Err(Error::limit(Advice::PrintInParts.after(problem)));
    }
    Ok(())
}
