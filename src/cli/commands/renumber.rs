//! The `renumber` command: writes a project anew with some characters at other codes.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use crate::{
    advice::count_of,
    cli::{
        options::or_project,
        output::relative_path,
        report::{self, Status},
    },
    compile::{PROJECT_FILE, load_chart},
    error::{Error, Result},
    renumber::{Moves, NewProject, gap_at, renumber, verify, whole_project},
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
        let path = or_project(&self.project);
        let (chart, _) = load_chart(&system_project_world(), &whole_project(vec![path.clone()]))?;
        let asked = self.insert.map_or(Ok(self.moves), |code| gap_at(&chart, code).map(|map| vec![map]))?;
        let moves = Moves::new(&chart, &asked)?;
        let NewProject { files, inputs, notes } = renumber(&path, &moves, &|file| relative_path(file, &self.output))?;
        let outputs = Outputs::protecting_inputs(&chart.world.used_paths());
        let stage = |(name, bytes): (&PathBuf, &Vec<u8>)| {
            let path = self.output.join(name);
            // The folder may hold a project that its author has worked on since.
            if path.is_file() && !outputs.is_input(&path) && SystemWorld.read(&path).is_ok_and(|old| old != *bytes) {
                return Err(
                    Error::io("this file exists, and is left as it is; choose a new folder with -o").in_file(&path)
                );
            }
            outputs.stage(&path, bytes)
        };
        commit(files.iter().map(stage).collect::<Result<Vec<_>>>()?)?;
        let (new, _) = load_chart(
            &system_project_world(),
            &whole_project(inputs.iter().map(|input| self.output.join(input)).collect()),
        )?;
        let of_old = [notes, verify(&moves, &new)].concat();
        report::diagnostics(&of_old, &chart.log.sources);
        report::diagnostics(new.diagnostics(), &new.log.sources);
        let listed = Vec::from_iter(asked.iter().map(|map| format!("{} to {}", map.from, map.to))).join(", ");
        let (characters, files) = (count_of(moves.characters().count(), "character"), count_of(files.len(), "file"));
        report::result(&format!("moved {characters}: {listed}\nwrote {files} in {}\n", self.output.display()))?;
        Ok(Status::of(&[&of_old, new.diagnostics()].concat(), false))
    }
}
