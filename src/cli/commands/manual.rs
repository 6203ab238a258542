//! The `completions` and `man` commands: print shell completions and the manual page.

use std::io::{self, Write};

use clap::{Args, Command};

use crate::{
    cli::report::{self, EXIT_STATUS, Status},
    error::{Error, Result},
};

/// Print a script that completes commands and options in a shell
#[derive(Args)]
#[command(after_help = "Examples:
  codechart completions bash > ~/.local/share/bash-completion/completions/codechart
  codechart completions powershell >> $PROFILE")]
pub(crate) struct Completions {
    /// The shell to write it for
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self, mut program: Command) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "codechart", &mut script);
        report::result(&String::from_utf8_lossy(&script)).map(|()| Status::Done)
    }
}

pub(crate) fn print_manual(program: Command) -> Result<Status> {
    let page = page(program).map_err(|error| Error::output(format!("cannot make the manual page: {error}")))?;
    report::result(&String::from_utf8_lossy(&page)).map(|()| Status::Done)
}

/// Makes one manual page that covers all the commands.
fn page(program: Command) -> io::Result<Vec<u8>> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let (mut page, top) = (Vec::new(), clap_mangen::Man::new(program.clone()));
    top.render_title(&mut page)?;
    top.render_name_section(&mut page)?;
    top.render_synopsis_section(&mut page)?;
    top.render_description_section(&mut page)?;
    writeln!(page, ".PP\n{EXIT_STATUS}")?;
    for command in program.get_subcommands() {
        let (mut sections, manual) = (Vec::new(), clap_mangen::Man::new(command.clone()));
        manual.render_description_section(&mut sections)?;
        manual.render_synopsis_section(&mut sections)?;
        manual.render_options_section(&mut sections)?;
        let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        let examples = examples.replace('\\', "\\e").replace('-', "\\-");
        let sections = String::from_utf8_lossy(&sections).replace(".SH DESCRIPTION\n", "").replace(".SH ", ".SS ");
        writeln!(page, ".SH \"CODECHART {}\"\n{sections}.PP\n.nf\n{examples}\n.fi", command.get_name().to_uppercase())?;
    }
    Ok(page)
}
