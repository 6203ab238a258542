//! Writes the pieces of `render --only`.

use super::{
    chart_files::Written,
    destination::{Destination, numbered, with_suffix},
    leftovers::{Leftovers, other_pieces, remove_later_pages},
};
use crate::{
    compile::{LoadedChart, OutputFormat, PieceKind, make_pieces},
    error::{Error, Result},
    pdf::run_in_parallel,
    system::{Outputs, commit, is_stream},
};

/// Writes a file for each glyph or sample. Grids, names and tables go into one PDF, or into a picture for each page.
pub(crate) fn write_piece_files(chart: &LoadedChart, kind: PieceKind, destination: &Destination) -> Result<Written> {
    let outputs = Outputs::protecting_inputs(&chart.world.used_paths());
    let (pieces, diagnostics) = make_pieces(chart, kind)?;
    let (pages, has_names) = (pieces.iter().map(|piece| piece.book.pages.len()).sum(), pieces[0].name.is_some());
    let (path, is_pdf) = (&destination.path, destination.format == OutputFormat::Pdf);
    // The file of a glyph or a sample is `x-1E700.svg`, or `1E700.pdf` in a folder.
    let named =
        |name: &str| if destination.is_folder { path.join(format!("{name}.pdf")) } else { with_suffix(path, name) };
    if is_stream(path) && (if is_pdf { pieces.len() } else { pages }) > 1 {
        let problem = "a pipe or device takes one file, and there are several; give a file name with -o";
        return Err(Error::settings(problem).in_file(path));
    }
    // `similar -o x.png` writes x.png, unless its table needs several pages.
    let is_alone = kind == PieceKind::Similar && pages == 1;
    let file_of = |name: Option<&str>, index: usize| match name {
        _ if is_stream(path) => path.clone(),
        Some(name) => named(name),
        None if is_pdf || is_alone => path.clone(),
        None => numbered(path, index + 1),
    };
    let staged = run_in_parallel(pieces, |piece| {
        let (name, files) = (piece.name.clone(), piece.into_files(destination.format, destination.dpi)?);
        let stage = |(index, bytes): (usize, &Vec<u8>)| outputs.stage(&file_of(name.as_deref(), index), bytes);
        files.iter().enumerate().map(stage).collect::<Result<Vec<_>>>()
    });
    let files = commit(staged.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten())?;
    let mut leftovers = match () {
        _ if is_stream(path) || (is_pdf && !has_names) => Leftovers::default(),
        _ if has_names => other_pieces(&named, &files),
        _ => remove_later_pages(path, if is_alone { 0 } else { pages }, &outputs),
    };
    leftovers
        .kept
        .extend((kind == PieceKind::Similar && !files.contains(path) && path.is_file()).then(|| path.clone()));
    Ok(Written { files, leftovers, pages, diagnostics })
}
