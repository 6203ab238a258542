//! Where a chart is written, and in which format.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::{
    compile::OutputKeys,
    error::{Error, Result},
    world::STANDARD_INPUT,
};

#[derive(Args)]
pub(crate) struct OutputOptions {
    /// x.pdf, or x.png or x.svg for one file a page [default: the input's name with .pdf]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Write one PDF for each block, such as U0370.pdf, into the folder that -o names
    #[arg(long)]
    split: bool,
    /// The resolution of PNG files [default: 150]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    dpi: Option<u16>,
}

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

impl OutputOptions {
    /// Decides where to write. These options override a project file's `keys`.
    /// If neither names an output, the output is named after `input`.
    pub fn destination(&self, keys: &OutputKeys, input: &Path) -> Result<Destination> {
        const DEFAULT_DPI: u16 = 150;
        let output = self.output.clone().or(keys.output.clone());
        let input_stem = input.file_stem().filter(|stem| *stem != STANDARD_INPUT).unwrap_or("chart".as_ref());
        let stem = keys.default_stem.clone().unwrap_or(input_stem.into());
        if self.split || (keys.split && self.output.is_none()) {
            return Ok(Destination::Split(output.unwrap_or(stem)));
        }
        let path = output.unwrap_or_else(|| stem.with_added_extension("pdf"));
        let dpi = self.dpi.or(keys.dpi).unwrap_or(DEFAULT_DPI).into();
        match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("pdf") => Ok(Destination::Pdf(path)),
            Some("png") => Ok(Destination::Png { path, dpi }),
            Some("svg") => Ok(Destination::Svg(path)),
            _ => {
                let advice = "end the name with .pdf, .png or .svg, or add --split for a folder";
                Err(Error::settings(format!("cannot tell the format; {advice}")).in_file(&path))
            }
        }
    }
}
