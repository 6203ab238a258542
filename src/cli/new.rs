use std::path::PathBuf;

use clap::Args;

use super::report::{self, Status};
use crate::{
    error::Result,
    project::{PROJECT_FILE, Project, start_project},
    unicode::CodePoint,
};

/// Start a proposal: a project file, and a list of a font's glyphs
#[derive(Args)]
#[command(after_help = "Examples:
  codechart new my-script --font draft.ttf --at 1E700
  codechart new my-script")]
pub(super) struct New {
    /// The folder to write in. The script is named after it
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The draft font, whose glyphs become the list
    #[arg(long, value_name = "FILE")]
    font: Option<PathBuf>,
    /// The first proposed code [default: where the font has its glyphs]
    #[arg(long, value_name = "CODE")]
    at: Option<CodePoint>,
}

impl New {
    pub fn run(self) -> Result<Status> {
        let files = start_project(&self.folder, self.font.as_deref(), self.at)?;
        // Such as codes that are taken, which are best changed before any name is typed.
        let chart = Project::new().input(self.folder.join(PROJECT_FILE)).load()?;
        report::diagnostics(chart.diagnostics(), &chart.sources);
        let wrote: String = files.iter().map(|file| format!("wrote {}\n", file.display())).collect();
        report::result(&format!("{wrote}Edit the names, then run `codechart render` in {}\n", self.folder.display()))?;
        Ok(Status::of(chart.diagnostics(), false))
    }
}
