//! The `renumber` command: writes a project anew with some characters at other codes.

use std::{path::PathBuf, sync::Arc};

use clap::{ArgGroup, Args};

use crate::{
    advice::count_of,
    cli::{
        options::or_project,
        report::{self, Status},
    },
    compile::{PROJECT_FILE, load_chart},
    edit::{Edit, apply, copy_project, whole_project},
    error::{Error, Result},
    system::{Outputs, SystemWorld, commit, system_project_world},
    unicode::{CodeMap, CodePoint},
    world::World,
};

/// Move characters to other codes, and write a new copy of the project
#[derive(Args)]
#[command(group = ArgGroup::new("change").required(true), after_help = "Examples:
  codechart renumber my-script --move 1E700..1E71F=15800 -o moved
  codechart renumber my-script --move XX00..XX3F=1E700 -o settled
  codechart renumber my-script --insert 1E705 -o with-gap")]
pub(crate) struct Renumber {
    /// A project's folder or file, or one list
    #[arg(default_value = PROJECT_FILE)]
    project: PathBuf,
    /// The codes to move, and their new first code. If you give several moves, they all happen at once
    #[arg(long = "move", value_name = "FROM=TO", group = "change", num_args = 1..)]
    moves: Vec<CodeMap>,
    /// Make room for one character at this code. The characters from here to the next free code move up by one
    #[arg(long, value_name = "CODE", group = "change")]
    insert: Option<CodePoint>,
    /// The folder for the new project
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl Renumber {
    pub fn run(self) -> Result<Status> {
        let edit = self.insert.map_or(Edit::Move(self.moves), Edit::MakeRoom);
        let applied = apply(&(Arc::new(SystemWorld) as _), &or_project(&self.project), &edit)?;
        let (files, old) = (copy_project(&applied, &self.output)?, applied.charts.as_ref().map(|[old, _]| &**old));
        let outputs = Outputs::protecting_inputs(&old.map(|chart| chart.world.used_paths()).unwrap_or_default());
        let stage = |(name, bytes): (&PathBuf, &Vec<u8>)| {
            let path = self.output.join(name);
            // The folder may hold a project that its author has worked on since.
            if path.is_file() && !outputs.is_input(&path) && SystemWorld.read(&path).is_ok_and(|old| old != *bytes) {
                let problem = "this file exists, and is left as it is; choose a new folder with -o";
                return Err(Error::io(problem).in_file(&path));
            }
            outputs.stage(&path, bytes)
        };
        commit(files.iter().map(stage).collect::<Result<Vec<_>>>()?)?;
        let inputs =
            Vec::from_iter(applied.inputs.iter().filter_map(|input| Some(self.output.join(input.file_name()?))));
        let (new, _) = load_chart(&system_project_world(), &whole_project(&inputs))?;
        report::diagnostics(&applied.notes, old.map_or(&[], |chart| &chart.log.sources));
        report::diagnostics(new.diagnostics(), &new.log.sources);
        let (summary, count) = (applied.summary.join("\n"), count_of(files.len(), "file"));
        report::result(&format!("{summary}\nwrote {count} in {}\n", self.output.display()))?;
        Ok(Status::of(new.diagnostics(), false))
    }
}
