use std::path::{Path, PathBuf};

use crate::project::{Destination, Watcher};
use clap::Args;

use super::{
    interrupt,
    options::Inputs,
    progress::Bar,
    report::{self, Status},
};
use crate::{
    advice::count_of,
    error::Result,
    project::{Chart, Project, Written},
};

/// Print charts as PDF, PNG or SVG
#[derive(Args)]
#[command(after_help = "Examples:
  codechart render NamesList.txt -o unicode.pdf
  codechart render NamesList.txt --block Cyrillic -o cyrillic.png
  codechart render draft.txt --font draft.ttf --map E000..E03F=1E6C0")]
pub(super) struct Render {
    /// Render again whenever an input, a font or the template is saved
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    inputs: Inputs,
}

#[derive(Args)]
pub(super) struct OutputOptions {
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

impl OutputOptions {
    pub fn apply(&self, project: Project) -> Project {
        Project { output: self.output.clone(), split: self.split, dpi: self.dpi, ..project }
    }
}

impl Render {
    pub fn run(self) -> Result<Status> {
        let project = self.output.apply(self.inputs.project()?);
        if !self.watch {
            // The program is about to end, and freeing the whole standard takes a while.
            return write(&std::mem::ManuallyDrop::new(project.load()?), self.inputs.first());
        }
        let mut watcher = Watcher::new(project)?;
        write(&watcher.load()?, self.inputs.first())?;
        interrupt::means_done();
        report::message("Watching for saves. Press Ctrl-C to stop.\n");
        loop {
            if let Err(error) = watcher.reload().and_then(|chart| write(&chart, self.inputs.first())) {
                report::failure(&error);
            }
        }
    }
}

/// With no output set, it is named after `input`.
pub(super) fn write(chart: &Chart, input: &Path) -> Result<Status> {
    let Written { files, pages, diagnostics } = chart.write(&Destination::of(&chart.settings, input)?, &Bar::new())?;
    report::diagnostics(&diagnostics, &chart.sources);
    let names = match &files[..] {
        [first, .., last] => format!("{} to {}", first.display(), last.display()),
        _ => files.iter().map(|file| file.display().to_string()).collect(),
    };
    report::result(&format!("wrote {names} ({})\n", count_of(pages, "page")))?;
    Ok(Status::of(&diagnostics, chart.settings.strict))
}
