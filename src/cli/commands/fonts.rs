//! The `fonts` command: reports which font draws each character.

use std::collections::BTreeMap;

use clap::Args;
use serde_json::json;

use crate::{
    advice::count_of,
    cli::{
        options::{Format, Inputs, Locales, SourceFonts, Strictness},
        report::{self, Status},
    },
    compile::{BlockSurvey, ExemplarSurvey, survey_blocks, survey_exemplars},
    error::Result,
    unicode::{CodePoint, CodeRange},
};

/// Say which font draws each character, and what is missing
#[derive(Args)]
#[command(after_help = "Examples:
  codechart fonts NamesList.txt --block Arabic
  codechart fonts draft.txt --font draft.ttf --format json")]
pub(crate) struct Fonts {
    /// How to print the result
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    sources: SourceFonts,
    #[command(flatten)]
    locales: Locales,
    #[command(flatten)]
    strictness: Strictness,
}

impl Fonts {
    pub fn run(self) -> Result<Status> {
        let mut settings = self.inputs.settings()?;
        (settings.fonts.sources, settings.style.exemplar_files) =
            (self.sources.source_font, self.locales.highlight_ldml);
        let (chart, keys) = self.inputs.load_untinted(&settings)?;
        let survey = survey_blocks(&chart);
        report::diagnostics(chart.diagnostics(), &chart.log.sources);
        let characters = || survey.iter().flat_map(|block| &block.characters);
        let missing = characters().filter(|(_, font)| font.is_none()).count();
        let exemplars = survey_exemplars(&chart);
        if self.format == Format::Json {
            let without_fonts = survey.iter().filter(|block| !block.has_grid).map(|BlockSurvey { block, .. }| {
                json!({"name": block.name, "first": block.shown.first, "last": block.shown.last})
            });
            report::json(&json!({
                "characters": characters().map(|(code, font)| json!({"code": code, "font": font})).collect::<Vec<_>>(),
                "exemplars": exemplars,
                "blocks_without_fonts": without_fonts.collect::<Vec<_>>(),
            }))?;
        } else {
            let total = count_of(characters().count(), "character");
            let blocks: String = survey.iter().map(describe).collect();
            report::result(&format!("{blocks}{total}, {missing} missing\n"))?;
            for ExemplarSurvey { locale, kind, count, missing } in &exemplars {
                let lacking = match missing.len() {
                    0 => "none missing".into(),
                    count => format!("{count} missing: {}", missing.join(", ")),
                };
                report::result(&format!("{locale} {kind}: {}, {lacking}\n", count_of(*count, "exemplar")))?;
            }
        }
        let missing = missing + exemplars.iter().map(|exemplar_set| exemplar_set.missing.len()).sum::<usize>();
        let strict = self.strictness.strict || keys.strict;
        Ok(if strict && missing > 0 { Status::Findings } else { Status::of(chart.diagnostics(), strict) })
    }
}

fn describe(BlockSurvey { block, characters, has_grid }: &BlockSurvey) -> String {
    let mut by_font: BTreeMap<Option<&str>, Vec<CodePoint>> = BTreeMap::new();
    for (code, font) in characters {
        by_font.entry(font.as_deref()).or_default().push(*code);
    }
    let mut by_font: Vec<_> = by_font.into_iter().collect();
    by_font.sort_by_key(|(font, codes)| (font.is_none(), std::cmp::Reverse(codes.len())));
    let mut text = format!("{}  {}\n", block.shown, block.name);
    for (font, codes) in by_font {
        let ranges = CodeRange::of_codes(codes.iter().copied());
        let ranges: Vec<String> = ranges.iter().map(CodeRange::to_string).collect();
        text += &format!("  {:>6}  {}: {}\n", codes.len(), font.unwrap_or("MISSING"), ranges.join(" "));
    }
    if *has_grid { text } else { text + "          no font covers this block, so only its range is printed\n" }
}
