//! The `export` command: writes the document in another format.

use std::path::PathBuf;

use clap::Args;

use super::render::report_written;
use crate::{
    advice::count_of,
    cli::{
        explain,
        options::{Highlights, Inputs, Locales, SourceFonts, Strictness},
        output::{write_site, write_ucd_folder},
        progress::Bar,
        report::{self, Status},
    },
    compile::{Checks, LoadedChart, OutputFormat, chart_as_text, chart_as_ucd, export_font, load_chart, omissions},
    document::Diagnostic,
    error::{Error, Result},
    system::{Outputs, system_project_world},
    world::{has_extension, is_web_font},
};

const OFFICE_EXTENSIONS: [&str; 6] = ["xlsx", "xls", "ods", "docx", "odt", "pdf"];

/// Write the list, its properties or its font in another format
#[derive(Args)]
#[command(after_help = "Examples:
  codechart export draft.txt --font draft.ttf --to ucd -o properties
  codechart export draft.txt --base NamesList.txt --to patch -o draft.patch
  codechart export draft.txt --font draft.ttf --to html -o site
  codechart export draft.txt --to collation -o order.txt
  codechart export draft.txt --to csv -o draft.csv
  codechart export draft.xlsx --font drawings --to font -o draft.ttf
  codechart export UnicodeData.txt Blocks.txt --to nameslist -o names.txt")]
pub(crate) struct Export {
    /// The format to write. `ucd` writes a folder of property files. `font` writes a font that has your glyphs at their proposed codes. `patch` writes your changes to the list that --base names. `collation` writes the sort order as rules of CLDR. `html` writes a folder of web pages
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
    sources: SourceFonts,
    #[command(flatten)]
    highlights: Highlights,
    #[command(flatten)]
    locales: Locales,
    #[command(flatten)]
    strictness: Strictness,
}

impl Export {
    pub fn run(self) -> Result<Status> {
        let (mut settings, is_site) = (self.inputs.settings()?, self.to == OutputFormat::Html);
        (settings.fonts.sources, settings.style.highlights, settings.style.exemplar_files) =
            (self.sources.source_font, self.highlights.highlight, self.locales.highlight_ldml);
        let has_look = !settings.fonts.sources.is_empty()
            || !settings.style.highlights.is_empty()
            || !settings.style.exemplar_files.is_empty();
        if has_look && !is_site {
            return Err(Error::settings(
                "only --to html shows highlights and the fonts of sources; leave those options out",
            ));
        }
        let (chart, keys) = if is_site {
            load_chart(&system_project_world(), &settings)?
        } else {
            self.inputs.load_untinted(&settings)?
        };
        let strict = self.strictness.strict || keys.strict;
        let path = self.output.filter(|path| path != "-");
        if self.to == OutputFormat::Font {
            return write_font(&chart, self.family.as_deref(), path).map(|found| Status::of(&found, strict));
        } else if self.family.is_some() {
            return Err(Error::settings("--family names an exported font; use it with --to font"));
        } else if is_site {
            let folder =
                path.ok_or_else(|| Error::settings("--to html writes several files; give their folder with -o"))?;
            let status =
                report_written(&chart.log.sources, write_site(&chart, &folder, &Bar::new())?, false, "block", strict);
            if self.explain {
                explain::report_properties(&chart, true);
            }
            return status;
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
