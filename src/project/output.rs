//! Writes a chart to the files that were asked for.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use rayon::prelude::*;

use super::{
    Project,
    chart::Chart,
    render::{Progress, write_with_progress},
};
use crate::{
    document::Diagnostic,
    error::{Error, Result},
    files::{Outputs, Staged, commit},
    pdf::{run_in_parallel, write_pdf},
    raster::{Rasteriser, TextLayer},
};

#[derive(Debug, Clone)]
pub(crate) enum Destination {
    Pdf(PathBuf),
    /// A folder that gets a PDF for each block.
    Split(PathBuf),
    Png {
        path: PathBuf,
        dpi: f32,
    },
    Svg(PathBuf),
}

impl Destination {
    /// With no output set, it is named after `input`.
    pub fn of(project: &Project, input: &Path) -> Result<Self> {
        const DEFAULT_DPI: u16 = 150;
        let stem = input.file_stem().filter(|stem| *stem != "-").unwrap_or("chart".as_ref());
        if project.split {
            return Ok(Self::Split(project.output.clone().unwrap_or(stem.into())));
        }
        let path = project.output.clone().unwrap_or_else(|| Path::new(stem).with_added_extension("pdf"));
        let dpi = project.dpi.unwrap_or(DEFAULT_DPI).into();
        match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("pdf") => Ok(Self::Pdf(path)),
            Some("png") => Ok(Self::Png { path, dpi }),
            Some("svg") => Ok(Self::Svg(path)),
            _ => Err(Error::settings(
                "cannot tell the format; end the name with .pdf, .png or .svg, or add --split for a folder",
            )
            .in_file(&path)),
        }
    }
}

pub(crate) struct Written {
    pub files: Vec<PathBuf>,
    pub pages: usize,
    pub diagnostics: Vec<Diagnostic>,
}

impl Chart {
    /// No old file is replaced until all the new ones are complete.
    pub(crate) fn write(&self, destination: &Destination, progress: &dyn Progress) -> Result<Written> {
        let outputs = Outputs::protecting_inputs(&self.files);
        let (staged, pages, diagnostics) = match destination {
            Destination::Pdf(path) => {
                outputs.check(path)?;
                let rendering = self.render_with(progress)?;
                (vec![outputs.stage(path, rendering.pdf())?], rendering.page_count(), rendering.diagnostics().to_vec())
            }
            Destination::Split(folder) => self.stage_blocks(&outputs, folder, progress)?,
            Destination::Png { path, dpi } => self.stage_pictures(&outputs, path, Some(*dpi), progress)?,
            Destination::Svg(path) => self.stage_pictures(&outputs, path, None, progress)?,
        };
        Ok(Written { files: commit(staged)?, pages, diagnostics })
    }

    /// Page numbers run on from file to file, as in the published charts.
    fn stage_blocks(
        &self,
        outputs: &Outputs,
        folder: &Path,
        progress: &dyn Progress,
    ) -> Result<(Vec<Staged>, usize, Vec<Diagnostic>)> {
        let (laid_out, diagnostics) = self.lay_out(progress)?;
        let (mut pieces, mut pages_before, mut pages) = (Vec::new(), 0, 0);
        let all = self.blocks().iter().zip(self.block_files()).zip(laid_out);
        for ((block, file), piece) in all.filter(|(_, piece)| !piece.bodies.is_empty()) {
            if self.template.page.blocks_start_right && pages > 0 {
                pages_before += (self.template.page.first_number.0 + pages_before + 1) % 2;
            }
            let count = piece.bodies.len();
            pieces.push((folder.join(file), block, piece, pages_before));
            pages_before += count;
            pages += count;
        }
        progress.begin("writing pages", pages);
        let staged = run_in_parallel(pieces, |(path, block, piece, pages_before)| {
            let book = self.bind(std::slice::from_ref(block), vec![piece], Some(pages_before))?;
            outputs.stage(&path, &write_pdf(book, &|| progress.step())?)
        });
        Ok((staged.into_iter().collect::<Result<_>>()?, pages, diagnostics))
    }

    /// PNG files at `dpi`, or else SVG files.
    fn stage_pictures(
        &self,
        outputs: &Outputs,
        path: &Path,
        dpi: Option<f32>,
        progress: &dyn Progress,
    ) -> Result<(Vec<Staged>, usize, Vec<Diagnostic>)> {
        let (mut book, diagnostics) = self.book(progress)?;
        (book.has_links, book.has_map) = (false, false);
        let count = book.pages.len();
        let texts: Vec<TextLayer> =
            book.pages.iter().filter(|_| dpi.is_none()).map(|page| TextLayer::of(&page.frame)).collect();
        let pictures = Rasteriser::of(Arc::new(write_with_progress(book, progress)?))?;
        progress.begin("drawing pages", count);
        let staged = (0..count).into_par_iter().map(|index| {
            let bytes = match dpi {
                Some(dpi) => pictures.png(index, dpi)?,
                None => pictures.svg(index, &texts[index])?.into_bytes(),
            };
            progress.step();
            outputs.stage(&numbered(path, index + 1), &bytes)
        });
        Ok((staged.collect::<Result<_>>()?, count, diagnostics))
    }
}

/// `x-001.png` for `x.png`.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number:03}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}
