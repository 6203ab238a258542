//! Parses the command line, and runs the command that it names.

use std::{ffi::OsString, process::ExitCode, sync::LazyLock};

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use super::{
    commands::{
        Check, Completions, Diff, Export, Fonts, Man, New, Preview, PrintTemplate, Proof, Render, Renumber, Shape,
    },
    interrupt,
    report::{self, EXIT_STATUS, Status},
};
use crate::{error::Result, unicode::UNICODE_VERSION};

static VERSION: LazyLock<String> =
    LazyLock::new(|| format!("{} (Unicode {UNICODE_VERSION})", env!("CARGO_PKG_VERSION")));

#[derive(Parser)]
#[command(name = "codechart", version = VERSION.as_str(), after_help = EXIT_STATUS)]
#[command(about = "Makes Unicode code charts from a list of characters and a font")]
pub(super) struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Render(Render),
    Check(Check),
    Shape(Shape),
    Fonts(Fonts),
    Diff(Diff),
    Preview(Preview),
    Proof(Proof),
    Export(Export),
    New(New),
    Renumber(Renumber),
    Template(PrintTemplate),
    Completions(Completions),
    Man(Man),
}

/// The shared options that do nothing for a command. Its help leaves them out, but scripts may still give them.
const IDLE_OPTIONS: [(&str, &str); 7] = [
    ("check", "base-font source-font paper highlight highlight-ldml"),
    ("shape", "block range changed-only base-font source-font paper highlight highlight-ldml"),
    ("fonts", "base-font template paper highlight"),
    ("export", "base-font source-font template paper highlight highlight-ldml"),
    ("diff", "strict"),
    ("preview", "strict"),
    ("proof", "font font-list source-font base base-font changed-only"),
];

fn program() -> clap::Command {
    IDLE_OPTIONS.into_iter().fold(Arguments::command(), |program, (name, idle)| {
        let hide = |option: clap::Arg| match idle.split(' ').any(|long| option.get_long() == Some(long)) {
            true => option.hide(true),
            false => option,
        };
        program.mut_subcommands(|command| if command.get_name() == name { command.mut_args(hide) } else { command })
    })
}

/// Runs the `codechart` program. The first argument is its own name.
pub fn run_command_line(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments =
        match program().try_get_matches_from(arguments).and_then(|matches| Arguments::from_arg_matches(&matches)) {
            Ok(arguments) => arguments,
            Err(message) => {
                message.print().ok();
                return if message.use_stderr() { Status::Failed } else { Status::Done }.into();
            }
        };
    interrupt::install_handler();
    arguments.command.run().unwrap_or_else(|error| report::failure(&error)).into()
}

impl Command {
    fn run(self) -> Result<Status> {
        match self {
            Self::Render(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Shape(command) => command.run(),
            Self::Fonts(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Preview(command) => command.run(),
            Self::Proof(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::New(command) => command.run(),
            Self::Renumber(command) => command.run(),
            Self::Template(command) => command.run(),
            Self::Completions(command) => command.run(program()),
            Self::Man(command) => command.run(program()),
        }
    }
}
