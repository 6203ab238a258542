//! The `export` command: writes the document in another text format.

use std::path::PathBuf;

use clap::{Args, ValueEnum, builder::PossibleValue};

use crate::{
    cli::{
        options::Inputs,
        report::{self, Status},
    },
    compile::{TextFormat, chart_as_text},
    error::Result,
    system::Outputs,
};

/// Write the document in another format
#[derive(Args)]
#[command(after_help = "Examples:
  codechart export draft.txt --to unicodedata
  codechart export UnicodeData.txt Blocks.txt --to nameslist -o names.txt")]
pub(crate) struct Export {
    /// The format to write
    #[arg(long, value_enum)]
    to: TextFormat,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    inputs: Inputs,
}

impl ValueEnum for TextFormat {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Nameslist, Self::Unicodedata, Self::UcdXml, Self::Json]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Nameslist => "nameslist",
            Self::Unicodedata => "unicodedata",
            Self::UcdXml => "ucd-xml",
            Self::Json => "json",
        }))
    }
}

impl Export {
    pub fn run(self) -> Result<Status> {
        let (chart, strict) = self.inputs.load()?;
        let text = chart_as_text(&chart, self.to)?;
        report::diagnostics(chart.diagnostics(), &chart.log.sources);
        match self.output.filter(|path| path.as_os_str() != "-") {
            Some(path) => Outputs::protecting_inputs(&chart.world.used_paths()).write(&path, text.as_bytes())?,
            None => report::result(&text)?,
        }
        Ok(Status::of(chart.diagnostics(), strict))
    }
}
