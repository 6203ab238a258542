//! The `proof` command: charts what one font covers.

use std::path::PathBuf;

use clap::Args;

use super::render::write_and_report;
use crate::{
    advice::count_of,
    cli::{
        options::{ChartOptions, PageOptions, Strictness},
        output::OutputOptions,
        report::{self, Status},
    },
    compile::{FontChoice, Origin, OutputKeys, ProofChoice, load_proof},
    error::{Error, Result},
    system::system_project_world,
};

/// Print every character that a font has. No list is needed
#[derive(Args)]
#[command(after_help = "Examples:
  codechart proof MyFont.ttf
  codechart proof MyFont.ttf --compare MyFont-1.0.ttf --names
  codechart proof NotoSansCJK-Regular.ttc --face 2 --block Hiragana
  codechart proof Variable.ttf --instance wght=700 -o bold.pdf")]
pub(crate) struct Proof {
    /// A font file, or an installed family
    #[arg(value_name = "FONT")]
    proofed: PathBuf,
    /// Tint the glyphs that are new, changed or gone since this older version of the font
    #[arg(long, value_name = "FONT")]
    compare: Option<PathBuf>,
    /// List the names of the characters after each grid
    #[arg(long)]
    names: bool,
    /// The face of a collection, by its number from 0 or its name [default: the first]
    #[arg(long, value_name = "N|NAME", conflicts_with = "instance")]
    face: Option<String>,
    /// The instance of a variable font, by its name or as wght=700,wdth=80
    #[arg(long, value_name = "NAME|AXES")]
    instance: Option<String>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    options: ChartOptions,
    #[command(flatten)]
    pages: PageOptions,
    #[command(flatten)]
    strictness: Strictness,
}

impl Proof {
    pub fn run(self) -> Result<Status> {
        let mut settings = self.options.settings();
        self.pages.add_to(&mut settings.style);
        // `--face` and `--instance` apply to the older font too, unless its name has a `#` choice of its own.
        let chosen = |font: &PathBuf| match self.face.as_ref().or(self.instance.as_ref()).filter(|_| font.is_file()) {
            Some(choice) => format!("{}#{choice}", font.display()).into(),
            None => font.clone(),
        };
        if (self.face.is_some() || self.instance.is_some()) && !self.proofed.is_file() {
            let problem = "--face and --instance choose from a font file; give its path";
            return Err(Error::settings(problem).in_file(&self.proofed));
        }
        settings.fonts.given.push(FontChoice::named(chosen(&self.proofed)));
        settings.style.pdf_standard = self.output.pdf_standard;
        let choice = ProofChoice { compare: self.compare.as_ref().map(chosen), with_names: self.names };
        let chart = load_proof(&system_project_world(), settings, &choice)?;
        let destination = self.output.destination(&OutputKeys::default(), &self.proofed)?;
        let coverage =
            if let Origin::Font { coverage } = &chart.content.origin { coverage.clone() } else { Vec::new() };
        let status = write_and_report(chart, &destination, self.strictness.strict)?;
        if let Some((total, rows)) = coverage.split_last() {
            let changes =
                total.changes.map(|[new, changed, gone]| format!("; {new} new, {changed} changed, {gone} gone"));
            let if_any = |count: usize, text: String| if count > 0 { text } else { String::new() };
            let respaced = if_any(total.respaced, format!(", {} with only other spacing", total.respaced));
            let empty = if_any(total.empty, format!("; {}", count_of(total.empty, "empty glyph")));
            let (blocks, others) = (count_of(rows.len(), "block"), count_of(total.others, "other code"));
            let covered = format!("{} of the {} characters of {blocks}", total.covered, total.assigned);
            let summary = format!("{covered}, and {others}{empty}{}{respaced}\n", changes.unwrap_or_default());
            report::result_beside(&destination.path, &summary)?;
        }
        Ok(status)
    }
}
