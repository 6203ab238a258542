//! The `new` command: starts a project for a proposal.

use std::{path::PathBuf, sync::Arc};

use clap::Args;

use crate::{
    cli::report::{self, Status},
    compile::{PROJECT_FILE, load_chart},
    edit::{Edit, apply, whole_project},
    error::Result,
    system::{Outputs, SystemWorld, commit, system_project_world},
    unicode::CodePoint,
};

/// Start a proposal. This writes a project file and a list of your font's glyphs
#[derive(Args)]
#[command(after_help = "Examples:
  codechart new my-script --font draft.ttf --at 1E700
  codechart new my-script")]
pub(crate) struct New {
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
        let folder = std::path::absolute(&self.folder).unwrap_or_default();
        let script = folder.file_name().unwrap_or_default().to_string_lossy().into();
        let edit = Edit::Start { script, font: self.font, at: self.at };
        let started = apply(&(Arc::new(SystemWorld) as _), &self.folder.join(PROJECT_FILE), &edit)?;
        let outputs = Outputs::protecting_inputs([]);
        let staged = started.changes.iter().filter_map(|(path, bytes)| Some(outputs.stage(path, bytes.as_ref()?)));
        let files = commit(staged.collect::<Result<Vec<_>>>()?)?;
        // The new project is loaded now, so that the user sees problems, such as a code in use, before typing names.
        let (chart, _) = load_chart(&system_project_world(), &whole_project(&started.inputs))?;
        report::diagnostics(chart.diagnostics(), &chart.log.sources);
        let wrote: String = files.iter().map(|file| format!("wrote {}\n", file.display())).collect();
        report::result(&format!("{wrote}Edit the names, then run `codechart render` in {}\n", self.folder.display()))?;
        Ok(Status::of(chart.diagnostics(), false))
    }
}
