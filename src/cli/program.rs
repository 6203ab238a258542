//! Parses the command line, and runs the command that it names.

use std::{ffi::OsString, process::ExitCode, sync::LazyLock};

use clap::{CommandFactory, Parser, Subcommand};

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
#[command(about = "Prints Unicode code charts from names lists")]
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

/// Runs the `codechart` program. The first argument is its own name.
pub fn run_command_line(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments = match Arguments::try_parse_from(arguments) {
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
            Self::Completions(command) => command.run(Arguments::command()),
            Self::Man(command) => command.run(Arguments::command()),
        }
    }
}
