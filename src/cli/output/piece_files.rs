//! Writes the pieces of `render --only`.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use rayon::prelude::*;

use super::{
    chart_files::Written,
    destination::{Destination, numbered, with_suffix},
    leftovers::{Leftovers, other_pieces, remove_later_pages},
};
use crate::{
    compile::{LoadedChart, PieceKind, make_pieces},
    error::{Error, Result},
    pdf::{run_in_parallel, write_pdf},
    raster::{Rasteriser, TextLayer},
    system::{Outputs, commit, is_stream},
};

/// Writes a file for each glyph or sample. Grids, names and tables go into one PDF, or into a picture for each page.
pub(crate) fn write_piece_files(chart: &LoadedChart, kind: PieceKind, destination: &Destination) -> Result<Written> {
    let outputs = Outputs::protecting_inputs(&chart.world.used_paths());
    let (pieces, diagnostics) = make_pieces(chart, kind)?;
    let (pages, has_names) = (pieces.iter().map(|piece| piece.book.pages.len()).sum(), pieces[0].name.is_some());
    let (Destination::Pdf(path) | Destination::Png { path, .. } | Destination::Svg(path) | Destination::Split(path)) =
        destination;
    let is_pdf = matches!(destination, Destination::Pdf(_) | Destination::Split(_));
    if is_stream(path) && (if is_pdf { pieces.len() } else { pages }) > 1 {
        return Err(Error::settings(
            "a pipe or device takes one file, and there are several; give a file name with -o",
        )
        .in_file(path));
    }
    let file_of = |name: Option<&str>, index: usize| match name {
        _ if is_stream(path) => path.clone(),
        Some(name) => named(destination, path, name),
        None if is_pdf => path.clone(),
        None => numbered(path, index + 1),
    };
    let staged = run_in_parallel(pieces, |piece| {
        let texts = Vec::from_iter(piece.book.pages.iter().map(|page| TextLayer::of(&page.frame)));
        let pdf = write_pdf(piece.book, &|| {})?;
        if is_pdf {
            return Ok(vec![outputs.stage(&file_of(piece.name.as_deref(), 0), &pdf)?]);
        }
        let pictures = Rasteriser::of(Arc::new(pdf))?;
        let stage = |(index, text)| {
            let bytes = match destination {
                Destination::Png { dpi, .. } => pictures.png(index, *dpi)?,
                _ => pictures.svg(index, text)?.into_bytes(),
            };
            outputs.stage(&file_of(piece.name.as_deref(), index), &bytes)
        };
        texts.par_iter().enumerate().map(stage).collect()
    });
    let files = commit(staged.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten())?;
    let leftovers = match () {
        _ if is_stream(path) || (is_pdf && !has_names) => Leftovers::default(),
        _ if has_names => other_pieces(&|name| named(destination, path, name), &files),
        _ => remove_later_pages(path, pages, &outputs),
    };
    Ok(Written { files, leftovers, pages, diagnostics })
}

/// The file of the glyph or sample with this name: `x-1E700.svg`, or `1E700.pdf` in a folder.
fn named(destination: &Destination, path: &Path, name: &str) -> PathBuf {
    if matches!(destination, Destination::Split(_)) {
        path.join(format!("{name}.pdf"))
    } else {
        with_suffix(path, name)
    }
}
