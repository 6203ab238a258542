//! The `new` command: starts a project for a proposal.

use std::{path::PathBuf, sync::Arc};

use clap::Args;

use crate::{
    cli::{
        output::relative_path,
        report::{self, Status},
    },
    compile::{Input, LIST_FILE, ListSettings, PROJECT_FILE, Settings, Starter, load_chart},
    error::{Error, Result},
    font::{FontLibrary, FontQuery, InstalledFonts},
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
        let files = self.write_files()?;
        // The new project is loaded now, so that the user sees problems, such as a code in use, before typing names.
        let lists = ListSettings { inputs: vec![Input::File(self.folder.join(PROJECT_FILE))], ..Default::default() };
        let (chart, _) = load_chart(&system_project_world(), &Settings { lists, ..Default::default() })?;
        report::diagnostics(chart.diagnostics(), &chart.log.sources);
        let wrote: String = files.iter().map(|file| format!("wrote {}\n", file.display())).collect();
        report::result(&format!("{wrote}Edit the names, then run `codechart render` in {}\n", self.folder.display()))?;
        Ok(Status::of(chart.diagnostics(), false))
    }

    /// Writes the project file and the list, and returns their paths.
    fn write_files(&self) -> Result<Vec<PathBuf>> {
        let [project_path, list_path] = [PROJECT_FILE, LIST_FILE].map(|name| self.folder.join(name));
        if let Some(path) = [&project_path, &list_path].into_iter().find(|path| path.exists()) {
            return Err(Error::io("this file exists, and is left as it is; choose another folder").in_file(path));
        }
        let world = Arc::new(SystemWorld);
        let library = FontLibrary::new(world.clone(), Vec::new(), Some(InstalledFonts::new(world)));
        let face = self.font.as_ref().map(|font| library.find(FontQuery::regular(font), &[])).transpose()?;
        let folder = std::path::absolute(&self.folder).unwrap_or_default();
        let starter = Starter::new(&folder.file_name().unwrap_or_default().to_string_lossy(), face.as_ref(), self.at)?;
        // The project refers to the font and does not copy it, so that edits take effect.
        let font = self.font.as_ref().map(|font| match FontQuery::names_a_file(&SystemWorld, font) {
            true => relative_path(font, &self.folder),
            false => font.clone(),
        });
        let outputs = Outputs::protecting_inputs([]);
        commit([
            outputs.stage(&project_path, starter.project_file(font.as_deref()).as_bytes())?,
            outputs.stage(&list_path, starter.names_list().as_bytes())?,
        ])
    }
}
