//! The `export` command: writes the document in another format.

use std::path::PathBuf;

use clap::Args;

use crate::{
    advice::count_of,
    cli::{
        explain,
        options::{Inputs, Strictness},
        output::write_ucd_folder,
        report::{self, Status},
    },
    compile::{Checks, LoadedChart, OutputFormat, chart_as_text, chart_as_ucd, export_font, omissions},
    document::Diagnostic,
    error::{Error, Result},
    system::Outputs,
    world::{has_extension, is_web_font},
};

const OFFICE_EXTENSIONS: [&str; 6] = ["xlsx", "xls", "ods", "docx", "odt", "pdf"];

/// Write the list, its properties or its font in another format
#[derive(Args)]
#[command(after_help = "Examples:
  codechart export draft.txt --font draft.ttf --to ucd -o properties
  codechart export draft.txt --base NamesList.txt --to patch -o draft.patch
  codechart export draft.txt --to csv -o draft.csv
  codechart export draft.xlsx --font drawings --to font -o draft.ttf
  codechart export UnicodeData.txt Blocks.txt --to nameslist -o names.txt")]
pub(crate) struct Export {
    /// The format to write. `ucd` writes a folder of property files. `font` writes a font that has your glyphs at their proposed codes. `patch` writes your changes to the list that --base names
    #[arg(long, value_enum)]
    to: OutputFormat,
    /// The file or folder to write [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The family name for --to font [default: the block's name and "Proposal"]
    #[arg(long, value_name = "NAME")]
    family: Option<String>,
    /// Show each property of each proposed character, and why it has it
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    strictness: Strictness,
}

impl Export {
    pub fn run(self) -> Result<Status> {
        let (chart, keys) = self.inputs.load_untinted(&self.inputs.settings()?)?;
        let strict = self.strictness.strict || keys.strict;
        let path = self.output.filter(|path| path != "-");
        if self.to == OutputFormat::Font {
            return write_font(&chart, self.family.as_deref(), path).map(|found| Status::of(&found, strict));
        } else if self.family.is_some() {
            return Err(Error::settings("--family names an exported font; use it with --to font"));
        }
        let outputs = Outputs::protecting_inputs(&chart.world.used_paths());
        let has_properties = [OutputFormat::Unicodedata, OutputFormat::Ucd, OutputFormat::UcdXml].contains(&self.to);
        let omissions = omissions(&chart, self.to);
        let of_data = if self.to == OutputFormat::Ucd { chart.data_findings() } else { Vec::new() };
        let diagnostics = chart.diagnostics_with([of_data, omissions.findings].concat());
        let report_findings = || {
            report::diagnostics(&diagnostics, &chart.log.sources);
            omissions.note.iter().for_each(|note| report::message(&format!("note[not-exported]: {note}\n")));
            if has_properties || self.explain {
                explain::report_properties(&chart, self.explain);
            }
        };
        if self.to == OutputFormat::Ucd {
            let folder =
                path.ok_or_else(|| Error::settings("--to ucd writes several files; give their folder with -o"))?;
            let files = chart_as_ucd(&chart)?;
            report_findings();
            report::result(&write_ucd_folder(&files, &folder, &outputs)?)?;
            return Ok(Status::of(&diagnostics, strict));
        }
        let text = chart_as_text(&chart, self.to)?;
        report_findings();
        if let Some(path) = path.as_ref().filter(|path| has_extension(path, &OFFICE_EXTENSIONS)) {
            let problem = "gets plain text, though its name suggests another format";
            report::warning(&format!("{} {problem}; end the name with .csv or .txt", path.display()));
        }
        match path {
            Some(path) => outputs.write(&path, text.as_bytes())?,
            None => report::result(&text)?,
        }
        Ok(Status::of(&diagnostics, strict))
    }
}

/// Writes the font, and returns the findings that it has reported.
fn write_font(chart: &LoadedChart, family: Option<&str>, path: Option<PathBuf>) -> Result<Vec<Diagnostic>> {
    let outputs = Outputs::protecting_inputs(&chart.world.used_paths());
    let path = path.ok_or_else(|| Error::settings("--to font needs a file; name one with -o, such as draft.ttf"))?;
    if is_web_font(&path) {
        return Err(Error::settings("--to font writes a TrueType font; end the name with .ttf").in_file(&path));
    }
    let font = export_font(chart, family)?;
    let diagnostics = [chart.check(), font.findings].concat();
    report::diagnostics(&diagnostics, &chart.log.sources);
    outputs.write(&path, &font.bytes)?;
    let summary =
        format!("wrote {} (family {}, {})\n", path.display(), font.family, count_of(font.character_count, "character"));
    report::result_beside(&path, &summary)?;
    Ok(diagnostics)
}
