//! Where a chart is written, and in which format.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::{
    compile::{DEFAULT_DPI, OutputFormat, OutputKeys, PieceKind},
    error::{Error, Result},
    system::is_stream,
    template::PdfStandard,
    world::{STANDARD_INPUT, name_without_extension},
};

#[derive(Args)]
pub(crate) struct OutputOptions {
    /// The file to write: x.pdf, x.png or x.svg. PNG and SVG give one file for each page [default: the input's name with .pdf]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Write one PDF for each block, such as U0370.pdf, and a page that links them, into the folder that -o names
    #[arg(long)]
    split: bool,
    /// The resolution of PNG files [default: 150]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    dpi: Option<u16>,
    /// Follow a PDF standard: a-2b for archives, or ua-1 for screen readers
    #[arg(long, value_name = "STANDARD")]
    pub pdf_standard: Option<PdfStandard>,
}

pub(crate) struct Destination {
    pub path: PathBuf,
    pub format: OutputFormat,
    /// The resolution of a PNG.
    pub dpi: f32,
    /// Whether `path` is a folder that gets a PDF for each block or piece.
    pub is_folder: bool,
}

impl Destination {
    fn folder(path: PathBuf) -> Self {
        Self { path, format: OutputFormat::Pdf, dpi: DEFAULT_DPI.into(), is_folder: true }
    }

    /// A file in the format that its name asks for. A pipe or a device gets a PDF.
    pub fn file(path: PathBuf, dpi: Option<u16>) -> Result<Self> {
        let format = OutputFormat::of_pages(&path).or_else(|| is_stream(&path).then_some(OutputFormat::Pdf));
        let problem = "cannot tell the format; end the name with .pdf, .png or .svg, or add --split for a folder";
        let format = format.ok_or_else(|| Error::settings(problem).in_file(&path))?;
        Ok(Self { path, format, dpi: dpi.unwrap_or(DEFAULT_DPI).into(), is_folder: false })
    }
}

impl OutputOptions {
    /// Decides where the pieces of `--only` go. They never take the name of the project's whole chart.
    /// If there is a file for each, the result may be a folder.
    pub fn piece_destination(&self, keys: &OutputKeys, input: &Path, kind: PieceKind) -> Result<Destination> {
        if self.split {
            return Err(Error::settings("--split is for whole charts; leave it out, and choose blocks with --block"));
        }
        let stem = || keys.default_stem.clone().unwrap_or_else(|| default_stem(input)).with_added_extension("pdf");
        let whole = keys.output.clone().filter(|path| OutputFormat::of_pages(path).is_some()).unwrap_or_else(stem);
        let beside = with_suffix(&whole, &kind.word());
        let has_file_for_each = [PieceKind::Glyphs, PieceKind::Samples].contains(&kind);
        let path = self.output.clone().unwrap_or(if has_file_for_each { beside.with_extension("") } else { beside });
        let may_be_folder = path.is_dir() || path.extension().is_none() || self.output.is_none();
        if has_file_for_each && may_be_folder && !is_stream(&path) {
            return Ok(Destination::folder(path));
        }
        Destination::file(path, self.dpi.or(keys.dpi))
    }

    /// Decides where to write. These options override a project file's `keys`.
    /// If neither names an output, the output is named after `input`, which is a file or a font family.
    pub fn destination(&self, keys: &OutputKeys, input: &Path) -> Result<Destination> {
        let stem = keys.default_stem.clone().unwrap_or_else(|| default_stem(input));
        if self.split || (keys.split && self.output.is_none()) {
            let names_a_file = |path: &Path| OutputFormat::of_pages(path).is_some() && !path.is_dir();
            let folder = match (&self.output, &keys.output) {
                (Some(path), _) if names_a_file(path) => {
                    let advice = "give a folder with -o, or leave out --split for one file";
                    return Err(Error::settings(format!("--split writes a PDF for each block; {advice}")).in_file(path));
                }
                (None, Some(path)) if names_a_file(path) => path.with_extension(""),
                (Some(path), _) | (None, Some(path)) => path.clone(),
                (None, None) => stem,
            };
            if folder.exists() && !folder.is_dir() {
                return Err(Error::settings("--split needs a folder, and this is not a folder; give a folder with -o")
                    .in_file(&folder));
            }
            return Ok(Destination::folder(folder));
        }
        let path = self.output.clone().or(keys.output.clone()).unwrap_or_else(|| stem.with_added_extension("pdf"));
        Destination::file(path, self.dpi.or(keys.dpi))
    }
}

/// The name of the output for `input`, without an extension.
fn default_stem(input: &Path) -> PathBuf {
    // The choice in `FILE#wght=87.5` is no part of the name.
    let without_choice = input.to_str().and_then(|name| name.rsplit_once('#')).filter(|_| !input.exists());
    let file = without_choice.map_or(input, |(file, _)| Path::new(file));
    let name = if file.exists() { name_without_extension(file) } else { file.file_name() };
    name.filter(|name| *name != STANDARD_INPUT).unwrap_or("chart".as_ref()).into()
}

/// Adds a page number to a file name: `x.png` becomes `x-001.png`.
pub(super) fn numbered(path: &Path, number: usize) -> PathBuf {
    with_suffix(path, &format!("{number:03}"))
}

/// Adds a word to a file name: `x.png` becomes `x-word.png`.
pub(super) fn with_suffix(path: &Path, word: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{word}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}
