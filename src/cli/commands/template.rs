//! The `template` command: prints a built-in template.

use clap::Args;

use crate::{
    cli::report::{self, Status},
    error::Result,
    template::built_in_template,
};

/// Print a built-in template, as a starting point for your own
#[derive(Args)]
#[command(after_help = "Examples:
  codechart template > mine.toml
  codechart template book")]
pub(crate) struct PrintTemplate {
    /// unicode, iso, proposal or book
    #[arg(default_value = "unicode")]
    name: String,
}

impl PrintTemplate {
    pub fn run(self) -> Result<Status> {
        report::result(built_in_template(&self.name)?).map(|()| Status::Done)
    }
}
