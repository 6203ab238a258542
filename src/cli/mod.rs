//! One file a command: arguments in, a call to the library, messages out.

mod advice;
mod check;
mod diff;
mod export;
mod fonts;
mod interrupt;
mod manual;
mod new;
mod options;
mod preview;
mod progress;
mod proof;
mod render;
mod report;
mod template;

use std::{ffi::OsString, process::ExitCode};

use clap::{Parser, Subcommand};

use self::report::Status;

#[derive(Parser)]
#[command(name = "codechart", version, about = "Prints Unicode code charts from names lists", after_help = EXIT_STATUS)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const EXIT_STATUS: &str = "Exit status: 0 done, 1 done with findings, 2 could not do the job.";

#[derive(Subcommand)]
enum Command {
    Render(render::Render),
    Check(check::Check),
    Fonts(fonts::Fonts),
    Diff(diff::Diff),
    Preview(preview::Preview),
    Proof(proof::Proof),
    Export(export::Export),
    New(new::New),
    Template(template::Template),
    Completions(manual::Completions),
    Man(manual::Man),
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
    interrupt::handle();
    arguments.command.run().unwrap_or_else(|error| report::failure(&error)).into()
}

impl Command {
    fn run(self) -> crate::error::Result<Status> {
        match self {
            Self::Render(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Fonts(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Preview(command) => command.run(),
            Self::Proof(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::New(command) => command.run(),
            Self::Template(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}
