//! The `check` command: reports the problems in a list and its fonts.

use clap::Args;

use crate::{
    cli::{
        advice::in_options,
        explain,
        options::{Format, Highlights, Inputs, SourceFonts, Strictness},
        report::{self, Status},
    },
    compile::{Checks, free_codes_near_kin, load_chart},
    error::Result,
    system::system_project_world,
};

/// Find mistakes in a list, its fonts and its properties
#[derive(Args)]
#[command(after_help = "Examples:
  codechart check draft.txt --font draft.ttf
  codechart check draft.txt --base NamesList.txt --allow reference-name --format json")]
pub(crate) struct Check {
    /// How to print the result
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Show every finding, and not only the first 20 of each rule
    #[arg(long)]
    all: bool,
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
    strictness: Strictness,
}

impl Check {
    pub fn run(self) -> Result<Status> {
        const MAX_PER_RULE: usize = 20;
        let mut settings = self.inputs.settings()?;
        (settings.fonts.sources, settings.style.highlights) = (self.sources.source_font, self.highlights.highlight);
        let (chart, keys) = load_chart(&system_project_world(), &settings)?;
        let (diagnostics, free_codes) = (chart.check(), free_codes_near_kin(&chart));
        if self.format == Format::Json {
            let worded = Vec::from_iter(diagnostics.iter().map(|found| found.worded(in_options)));
            let mut result = serde_json::json!({ "diagnostics": worded });
            let properties = explain::as_json(&chart, !self.explain);
            if self.explain || !properties.is_empty() {
                result["properties"] = properties.into();
            }
            if !free_codes.is_empty() {
                result["free_codes"] = serde_json::json!(free_codes);
            }
            report::json(&result)?;
        } else {
            match self.explain {
                true => report::result(&explain::explanation(&chart))?,
                false => explain::report_properties(&chart, false),
            }
            let max_per_rule = if self.all { diagnostics.len() } else { MAX_PER_RULE };
            let described = report::describe(&diagnostics, &chart.log.sources, max_per_rule);
            let suggestions = free_codes.iter().take(if self.all { usize::MAX } else { MAX_PER_RULE }).map(|own| {
                let (name, free) =
                    (own.like.standard_name().unwrap_or_default(), own.free.iter().map(ToString::to_string));
                format!(
                    "{} is like {} {name}; the nearest free codes are {}\n",
                    own.code,
                    own.like,
                    Vec::from_iter(free).join(", ")
                )
            });
            report::styled_result(&(described + &String::from_iter(suggestions) + &report::tally(&diagnostics)))?;
        }
        Ok(Status::of(&diagnostics, self.strictness.strict || keys.strict))
    }
}
