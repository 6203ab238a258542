//! One PDF for each block, with links between them and a page that lists them.

use std::sync::Arc;

use super::saved::{Save, SavedFolder};
use crate::{
    compile::{
        book::{bind_block, lay_out_blocks},
        chart::LoadedChart,
        proposal::block_changes,
    },
    document::Block,
    error::Result,
    html::{INDEX_PAGE, pdf_index},
    pdf::{run_in_parallel, write_pdf},
    progress::Progress,
    unicode::CodeRange,
};

/// Page numbers continue from file to file, as in the published charts.
/// `exists` tells whether the folder has a file already. Such a block is linked too, so one block can be made again.
pub(crate) fn split_pdfs<T: Send>(
    chart: &LoadedChart,
    exists: &dyn Fn(&str) -> bool,
    save: Save<T>,
    progress: &dyn Progress,
) -> Result<SavedFolder<T>> {
    let (laid_out, mut findings) = lay_out_blocks(chart, progress)?;
    let (document, setup, changes) = (&chart.content.document, &chart.design.template.page, block_changes(chart));
    let printed = chart.blocks().iter().zip(chart.block_files()).zip(laid_out).enumerate();
    let printed = printed.filter(|(_, (_, pages))| !pages.bodies.is_empty());
    let (mut rows, laid_out): (Vec<_>, Vec<_>) =
        printed.map(|(index, ((block, file), pages))| ((block, file, changes.get(index)), pages)).unzip();
    let is_left_out =
        |block: &&Block| block.code_page.is_none() && chart.blocks().iter().all(|own| own.range != block.range);
    let earlier = document.blocks.iter().filter(is_left_out).map(|block| (block, format!("U{}.pdf", block.id()), None));
    rows.extend(earlier.filter(|(_, file, _)| exists(file)));
    let in_unicode = rows.iter().filter(|(block, ..)| block.code_page.is_none());
    let mut files =
        Vec::from_iter(in_unicode.flat_map(|(block, file, _)| block.printed().map(move |codes| (codes, file.clone()))));
    files.sort();
    let (mut jobs, mut pages_before, mut pages) = (Vec::new(), 0, 0);
    for ((block, file, _), block_pages) in rows.iter().zip(laid_out) {
        if setup.blocks_start_right && pages > 0 {
            pages_before += (setup.first_number.0 + pages_before + 1) % 2;
        }
        let count = block_pages.bodies.len();
        let mut book = bind_block(chart, block, block_pages, pages_before)?;
        book.other_files =
            files.iter().filter(|(_, other)| other != file).cloned().collect::<Arc<[(CodeRange, String)]>>();
        findings.add(&book);
        (pages, pages_before) = (pages + book.pages.len(), pages_before + count);
        jobs.push((file.clone(), book));
    }
    progress.begin("writing pages", pages);
    let saved = run_in_parallel(jobs, |(file, book)| save(&file, write_pdf(book, &|| progress.step())?));
    let mut files = saved.into_iter().collect::<Result<Vec<_>>>()?;
    rows.sort_by_key(|(block, ..)| block.code_page.is_none().then_some(block.shown.first));
    files.push(save(INDEX_PAGE, pdf_index(chart.context(), document, &rows).into_bytes())?);
    Ok(SavedFolder { files, pages, diagnostics: findings.diagnostics(chart) })
}
