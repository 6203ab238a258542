//! The `shape` command: sets text by the properties of a proposal, and prints or draws the glyphs.

use std::path::PathBuf;

use clap::Args;

use crate::{
    cli::{
        explain,
        options::{Format, Inputs, Strictness},
        output::Destination,
        report::{self, Status},
    },
    compile::{Checks, Direction, Piece, ShapedLine},
    document::SourceLocation,
    error::Result,
    font::Feature,
    layout::{Sample, samples_alone},
    system::Outputs,
    unicode::Sequence,
};

/// Show how a word will look once the proposed characters are encoded
#[derive(Args)]
#[command(after_help = "Examples:
  codechart shape samples/kelavi --text '11E03 11E11'
  codechart shape draft.txt --font draft.ttf --text '1EA00 1EA01' --features=-rlig -o word.png")]
pub(crate) struct Shape {
    /// The text, or its codes with spaces between them (can be repeated)
    #[arg(long, required = true, allow_hyphen_values = true)]
    text: Vec<String>,
    /// The font's features to switch on or off, such as +ss01,-liga
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true)]
    features: Vec<Feature>,
    /// The direction of the text [default: that of its first letter]
    #[arg(long, value_enum)]
    direction: Option<Direction>,
    /// How to print the glyphs [default: text, or nothing with -o]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Draw the text in this .pdf, .png or .svg file
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The resolution of a PNG file [default: 150]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..))]
    dpi: Option<u16>,
    /// Show each property of each proposed character, and why it has it
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    strictness: Strictness,
}

impl Shape {
    pub fn run(self) -> Result<Status> {
        let mut settings = self.inputs.settings()?;
        let sample = |(index, typed): (usize, &String)| Sample {
            text: Sequence::text_of(typed),
            caption: None,
            right_to_left: self.direction.map(|direction| direction == Direction::Rtl),
            features: self.features.clone(),
            location: SourceLocation::whole_file(&format!("text {}", index + 1)),
        };
        let samples = Vec::from_iter(self.text.iter().enumerate().map(sample));
        // Loading checks the samples of the settings.
        settings.style.samples.clone_from(&samples);
        let (chart, keys) = self.inputs.load_untinted(&settings)?;
        let diagnostics = chart.diagnostics_with(chart.stand_ins());
        report::diagnostics(&diagnostics, &chart.log.sources);
        if self.explain {
            explain::report_properties(&chart, true);
        }
        let lines = Vec::from_iter(samples.iter().map(|sample| ShapedLine::of(&chart, sample)));
        match self.format.or(self.output.is_none().then_some(Format::Text)) {
            Some(Format::Json) => report::json(&serde_json::json!({ "runs": lines }))?,
            Some(Format::Text) => report::result(&String::from_iter(lines.iter().map(|line| format!("{line}\n"))))?,
            None => {}
        }
        if let Some(path) = &self.output {
            let Destination { format, dpi, .. } = Destination::file(path.clone(), self.dpi)?;
            // All the texts are on one page.
            let files = Piece { name: None, book: samples_alone(chart.context(), &samples) }.into_files(format, dpi)?;
            Outputs::protecting_inputs(&chart.world.used_paths()).write(path, &files.concat())?;
            let note = format!("wrote {}\n", path.display());
            if self.format.is_some() { report::message(&note) } else { report::result_beside(path, &note)? }
        }
        Ok(Status::of(&diagnostics, self.strictness.strict || keys.strict))
    }
}
