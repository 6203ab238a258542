//! The `export` command: writes the document in another format.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::{
    cli::{
        explain,
        options::Inputs,
        output::write_ucd_folder,
        report::{self, Status},
    },
    compile::{TextFormat, chart_as_text, chart_as_ucd},
    error::{Error, Result},
    system::Outputs,
};

/// Write the document in another format
#[derive(Args)]
#[command(after_help = "Examples:
  codechart export draft.txt --font draft.ttf --to ucd -o properties
  codechart export UnicodeData.txt Blocks.txt --to nameslist -o names.txt")]
pub(crate) struct Export {
    /// The format to write; `ucd` is a folder of property files
    #[arg(long, value_enum)]
    to: Target,
    /// The file or folder to write [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Show each property of each proposed character, and why it has it
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    inputs: Inputs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    Nameslist,
    Unicodedata,
    Ucd,
    UcdXml,
    Json,
}

impl Export {
    pub fn run(self) -> Result<Status> {
        let (chart, strict) = self.inputs.load()?;
        let (outputs, path) =
            (Outputs::protecting_inputs(&chart.world.used_paths()), self.output.filter(|path| path != "-"));
        let has_properties = [Target::Unicodedata, Target::Ucd, Target::UcdXml].contains(&self.to);
        let diagnostics =
            chart.diagnostics_with(if self.to == Target::Ucd { chart.data_findings() } else { Vec::new() });
        let report_findings = || {
            report::diagnostics(&diagnostics, &chart.log.sources);
            if has_properties || self.explain {
                explain::report_properties(&chart, self.explain);
            }
        };
        let format = match self.to {
            Target::Nameslist => TextFormat::Nameslist,
            Target::Unicodedata => TextFormat::Unicodedata,
            Target::UcdXml => TextFormat::UcdXml,
            Target::Json => TextFormat::Json,
            Target::Ucd => {
                let folder =
                    path.ok_or_else(|| Error::settings("--to ucd writes several files; give their folder with -o"))?;
                let files = chart_as_ucd(&chart)?;
                report_findings();
                report::result(&write_ucd_folder(&files, &folder, &outputs)?)?;
                return Ok(Status::of(&diagnostics, strict));
            }
        };
        let text = chart_as_text(&chart, format)?;
        report_findings();
        match path {
            Some(path) => outputs.write(&path, text.as_bytes())?,
            None => report::result(&text)?,
        }
        Ok(Status::of(&diagnostics, strict))
    }
}
