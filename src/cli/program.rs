//! Parses the command line, and runs the command that it names.

use std::{ffi::OsString, process::ExitCode, sync::LazyLock};

use clap::{
    CommandFactory, Parser, Subcommand,
    error::{ContextKind, ErrorKind},
};

use super::{
    commands::{
        Check, Completions, Diff, Export, Fonts, New, Preview, PrintTemplate, Proof, Render, Renumber, Shape, Similar,
        print_manual,
    },
    interrupt,
    report::{self, EXIT_STATUS, Status},
};
use crate::{
    error::{Error, Result},
    unicode::UNICODE_VERSION,
};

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
    Similar(Similar),
    Fonts(Fonts),
    Diff(Diff),
    Preview(Preview),
    Proof(Proof),
    Export(Export),
    New(New),
    Renumber(Renumber),
    Template(PrintTemplate),
    Completions(Completions),
    /// Print the manual page, in roff
    #[command(after_help = "Examples:
  codechart man > ~/.local/share/man/man1/codechart.1
  codechart man | man -l -")]
    Man,
}

/// Runs the `codechart` program. The first argument is its own name.
pub fn run_command_line(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let words = Vec::from_iter(arguments);
    let command = match Arguments::try_parse_from(&words) {
        Ok(arguments) => arguments.command,
        Err(message) => match option_of_other_commands(&words, &message) {
            Some(error) => return report::failure(&error).into(),
            None => {
                message.print().ok();
                return if message.use_stderr() { Status::Failed } else { Status::Done }.into();
            }
        },
    };
    interrupt::install_handler();
    command.run().unwrap_or_else(|error| report::failure(&error)).into()
}

/// Explains an option that only other commands have. clap would suggest passing it as an input.
fn option_of_other_commands(words: &[OsString], message: &clap::Error) -> Option<Error> {
    let option = message.get(ContextKind::InvalidArg).filter(|_| message.kind() == ErrorKind::UnknownArgument)?;
    let (program, option) = (Arguments::command(), option.to_string());
    let (command, long) = (program.find_subcommand(words.get(1)?)?, option.strip_prefix("--")?);
    let has_it = |other: &&clap::Command| other.get_arguments().any(|own| own.get_long() == Some(long));
    let others = Vec::from_iter(program.get_subcommands().filter(has_it).map(clap::Command::get_name)).join(", ");
    let problem = format!("`{command}` does not take {option}; leave it out, or use a command that does: {others}");
    (!others.is_empty()).then(|| Error::settings(problem))
}

impl Command {
    fn run(self) -> Result<Status> {
        match self {
            Self::Render(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Shape(command) => command.run(),
            Self::Similar(command) => command.run(),
            Self::Fonts(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Preview(command) => command.run(),
            Self::Proof(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::New(command) => command.run(),
            Self::Renumber(command) => command.run(),
            Self::Template(command) => command.run(),
            Self::Completions(command) => command.run(Arguments::command()),
            Self::Man => print_manual(Arguments::command()),
        }
    }
}
