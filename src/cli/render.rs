use std::path::{Path, PathBuf};

use clap::Args;

use super::{
    options::Inputs,
    progress::Bar,
    report::{self, Status},
};
use crate::{
    document::count_of,
    error::Result,
    project::{Chart, Destination, Written},
};

/// Print charts as PDF, PNG or SVG
#[derive(Args)]
#[command(after_help = "Examples:
  codechart render NamesList.txt -o unicode.pdf
  codechart render NamesList.txt --block Cyrillic -o cyrillic.png
  codechart render draft.txt --font draft.ttf --map E000..E03F=1E6C0")]
pub(super) struct Render {
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    inputs: Inputs,
}

#[derive(Args)]
pub(super) struct Output {
    /// x.pdf, or x.png or x.svg for one file a page [default: the input's name with .pdf]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Write one PDF for each block, such as U0370.pdf, into the folder that -o names
    #[arg(long)]
    split: bool,
    /// The resolution of PNG files
    #[arg(long, value_name = "N", default_value_t = 150, value_parser = clap::value_parser!(u16).range(1..))]
    dpi: u16,
}

impl Output {
    /// With no `-o`, the output is named after `input`.
    pub fn destination(&self, input: &Path) -> Result<Destination> {
        let stem = input.file_stem().filter(|stem| *stem != "-").unwrap_or("chart".as_ref());
        if self.split {
            return Ok(Destination::Split(self.output.clone().unwrap_or(stem.into())));
        }
        let path = self.output.clone().unwrap_or_else(|| Path::new(stem).with_added_extension("pdf"));
        Destination::by_extension(path, self.dpi.into())
    }
}

impl Render {
    pub fn run(self) -> Result<Status> {
        let destination = self.output.destination(&self.inputs.inputs[0])?;
        write(&self.inputs.project().load()?, &destination, self.inputs.options.strict)
    }
}

pub(super) fn write(chart: &Chart, destination: &Destination, strict: bool) -> Result<Status> {
    let Written { files, pages, diagnostics } = chart.write(destination, &Bar::new())?;
    report::diagnostics(&diagnostics, &chart.sources);
    let names = match &files[..] {
        [first, .., last] => format!("{} to {}", first.display(), last.display()),
        _ => files.iter().map(|file| file.display().to_string()).collect(),
    };
    report::result(&format!("wrote {names} ({})\n", count_of(pages, "page")))?;
    Ok(Status::of(&diagnostics, strict))
}
