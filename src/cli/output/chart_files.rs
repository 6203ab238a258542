//! Writes a chart to the files that were asked for.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{
    destination::{Destination, numbered},
    leftovers::{Leftovers, other_blocks, remove_later_pages},
};
use crate::{
    cli::report,
    compile::{LoadedChart, OutputFormat, Pictures, SavedFolder, make_book, split_pdfs, web_site, write_book_parts},
    document::Diagnostic,
    error::{Error, Result},
    frame::Book,
    html::{INDEX_PAGE, is_own_page},
    progress::Progress,
    read::Source,
    system::{Outputs, Staged, commit, is_stream},
    world::has_extension,
};

pub(crate) struct Written {
    pub files: Vec<PathBuf>,
    pub leftovers: Leftovers,
    pub pages: usize,
    pub diagnostics: Vec<Diagnostic>,
}

/// Renders the chart and writes its files. No old file is replaced until all the new ones are complete.
/// Also returns the texts that the diagnostics are about.
pub(crate) fn write_chart_files(
    chart: LoadedChart,
    destination: &Destination,
    progress: &dyn Progress,
) -> Result<(Written, Vec<Source>)> {
    let outputs = Outputs::protecting_inputs(&chart.world.used_paths());
    let (path, is_pdf) = (&destination.path, destination.format == OutputFormat::Pdf);
    if destination.is_folder {
        return Ok((write_split(&chart, path, &outputs, progress)?, chart.into_sources()));
    } else if is_pdf {
        outputs.check(path)?;
    }
    let (book, diagnostics) = make_book(&chart, progress)?;
    // The writer can reuse the chart's memory.
    let (pages, sources) = (book.pages.len(), chart.into_sources());
    let staged = if is_pdf {
        let parts = write_book_parts(book, progress)?;
        vec![outputs.stage_parts(path, &Vec::from_iter(parts.iter().map(Vec::as_slice)))?]
    } else {
        stage_pictures(book, &outputs, destination, progress)?
    };
    let files = commit(staged)?;
    let leftovers =
        if is_pdf || is_stream(path) { Leftovers::default() } else { remove_later_pages(path, pages, &outputs) };
    Ok((Written { files, leftovers, pages, diagnostics }, sources))
}

/// Writes a PDF for each block, and a page that links them. Someone's own index page stays.
fn write_split(chart: &LoadedChart, folder: &Path, outputs: &Outputs, progress: &dyn Progress) -> Result<Written> {
    let index = folder.join(INDEX_PAGE);
    let is_taken = is_foreign_page(&index) || outputs.check(&index).is_err();
    let stage = |file: &str, bytes: Vec<u8>| {
        (file != INDEX_PAGE || !is_taken).then(|| outputs.stage(&folder.join(file), &bytes)).transpose()
    };
    let SavedFolder { files, pages, diagnostics } =
        split_pdfs(chart, &|file| folder.join(file).is_file(), &stage, progress)?;
    let mut files = commit(files.into_iter().flatten())?;
    files.retain(|file| *file != index);
    if is_taken {
        report::warning(&format!(
            "{} is left as it is, so there is no page that links the blocks; move it away to get one",
            index.display()
        ));
    }
    Ok(Written { leftovers: other_blocks(folder, "pdf", &files), files, pages, diagnostics })
}

/// Writes the web pages into `folder`.
pub(crate) fn write_site(chart: &LoadedChart, folder: &Path, progress: &dyn Progress) -> Result<Written> {
    if (folder.exists() || has_extension(folder, &["html", "htm"])) && !folder.is_dir() {
        return Err(Error::settings("--to html writes several files; give their folder with -o").in_file(folder));
    }
    let outputs = Outputs::protecting_inputs(&chart.world.used_paths());
    let stage = |file: &str, bytes: Vec<u8>| match folder.join(file) {
        path if file.ends_with(".html") && is_foreign_page(&path) => {
            Err(Error::io("codechart did not write this page, so it is left as it is; choose another folder with -o")
                .in_file(&path))
        }
        path => outputs.stage(&path, &bytes),
    };
    let SavedFolder { files, pages, diagnostics } = web_site(chart, &stage, progress)?;
    let leftovers = other_blocks(folder, "html", &commit(files)?);
    Ok(Written { files: vec![folder.join(INDEX_PAGE)], leftovers, pages, diagnostics })
}

fn is_foreign_page(path: &Path) -> bool {
    path.is_file() && std::fs::read(path).is_ok_and(|html| !is_own_page(&html))
}

/// Stages one picture for each page.
fn stage_pictures(
    book: Book,
    outputs: &Outputs,
    Destination { path, format, dpi, .. }: &Destination,
    progress: &dyn Progress,
) -> Result<Vec<Staged>> {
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
    staged.collect()
}
