//! Writes a chart to the files that were asked for.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{
    destination::{Destination, numbered},
    leftovers::{Leftovers, other_blocks, remove_later_pages},
};
use crate::{
    compile::{LoadedChart, OutputFormat, Pictures, RenderedPdf, bind_block, lay_out_blocks, make_book, render_pdf},
    document::Diagnostic,
    error::{Error, Result},
    pdf::{run_in_parallel, write_pdf},
    progress::Progress,
    system::{Outputs, Staged, commit, is_stream},
};

pub(crate) struct Written {
    pub files: Vec<PathBuf>,
    pub leftovers: Leftovers,
    pub pages: usize,
    pub diagnostics: Vec<Diagnostic>,
}

/// Renders the chart and writes its files. No old file is replaced until all the new ones are complete.
pub(crate) fn write_chart_files(
    chart: &LoadedChart,
    destination: &Destination,
    progress: &dyn Progress,
) -> Result<Written> {
    let outputs = Outputs::protecting_inputs(&chart.world.used_paths());
    let (path, is_pdf) = (&destination.path, destination.format == OutputFormat::Pdf);
    let (staged, pages, diagnostics) = if destination.is_folder {
        stage_blocks(chart, &outputs, path, progress)?
    } else if is_pdf {
        outputs.check(path)?;
        let RenderedPdf { bytes, page_count, diagnostics } = render_pdf(chart, progress)?;
        (vec![outputs.stage(path, &bytes)?], page_count, diagnostics)
    } else {
        stage_pictures(chart, &outputs, destination, progress)?
    };
    let files = commit(staged)?;
    let leftovers = match destination.is_folder {
        true => other_blocks(path, &files),
        false if is_pdf || is_stream(path) => Leftovers::default(),
        false => remove_later_pages(path, pages, &outputs),
    };
    Ok(Written { files, leftovers, pages, diagnostics })
}

/// Stages one PDF for each block. Page numbers continue from file to file, as in the published charts.
fn stage_blocks(
    chart: &LoadedChart,
    outputs: &Outputs,
    folder: &Path,
    progress: &dyn Progress,
) -> Result<(Vec<Staged>, usize, Vec<Diagnostic>)> {
    let (laid_out, mut findings) = lay_out_blocks(chart, progress)?;
    let (mut jobs, mut pages_before, mut pages) = (Vec::new(), 0, 0);
    let all = chart.blocks().iter().zip(chart.block_files()).zip(laid_out);
    for ((block, file), block_pages) in all.filter(|(_, block_pages)| !block_pages.bodies.is_empty()) {
        if chart.design.template.page.blocks_start_right && pages > 0 {
            pages_before += (chart.design.template.page.first_number.0 + pages_before + 1) % 2;
        }
        let count = block_pages.bodies.len();
        let book = bind_block(chart, block, block_pages, pages_before)?;
        findings.add(&book);
        pages += book.pages.len();
        jobs.push((folder.join(file), book));
        pages_before += count;
    }
    progress.begin("writing pages", pages);
    let staged = run_in_parallel(jobs, |(path, book)| outputs.stage(&path, &write_pdf(book, &|| progress.step())?));
    Ok((staged.into_iter().collect::<Result<_>>()?, pages, findings.diagnostics(chart)))
}

/// Stages one picture for each page.
fn stage_pictures(
    chart: &LoadedChart,
    outputs: &Outputs,
    Destination { path, format, dpi, .. }: &Destination,
    progress: &dyn Progress,
) -> Result<(Vec<Staged>, usize, Vec<Diagnostic>)> {
    let (book, diagnostics) = make_book(chart, progress)?;
    let (count, is_stream) = (book.pages.len(), is_stream(path));
    if is_stream && count > 1 {
        let problem = format!("a pipe or device takes one picture, and there are {count} pages");
        return Err(Error::settings(format!("{problem}; give a file name with -o, or write a PDF")).in_file(path));
    }
    let pictures = Pictures::new(book, *format, *dpi, progress)?;
    progress.begin("drawing pages", count);
    let staged = (0..count).into_par_iter().map(|index| {
        let bytes = pictures.draw(index)?;
        progress.step();
        outputs.stage(&if is_stream { path.into() } else { numbered(path, index + 1) }, &bytes)
    });
    Ok((staged.collect::<Result<_>>()?, count, diagnostics))
}
