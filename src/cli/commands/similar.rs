//! The `similar` command: lists the encoded characters that are closest to each proposed one.

use std::{fmt::Write, path::PathBuf};

use clap::Args;

use super::render::report_written;
use crate::{
    advice::{Advice, count_of},
    cli::{
        options::{Format, Inputs, Strictness},
        output::{Destination, write_piece_files},
        report::{self, Status},
    },
    compile::{LoadedChart, LookAlikes, NOTHING_PROPOSED, PieceKind, encoded_shapes, look_alikes},
    document::{Diagnostic, Located, Rule, SourceLocation},
    error::Result,
    system::is_standard_output,
    template::PaperChoice,
    unicode::{CodePoint, Property, Sequence},
};

/// Find the encoded characters that look like each proposed one, or are named like it
#[derive(Args)]
#[command(after_help = "Examples:
  codechart similar draft.txt --font draft.ttf
  codechart similar draft.txt --font draft.ttf --top 5 -o similar.pdf
  codechart similar draft.txt --font draft.ttf --show A7E5=0071,024B -o similar.png")]
pub(crate) struct Similar {
    /// How many characters each list has [default: 10]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000))]
    top: Option<u16>,
    /// How to print the lists [default: text, or nothing with -o]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Draw each proposed glyph beside its look-alikes, in this .pdf, .png or .svg file
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Draw just these look-alikes beside one character, as in A7E5=0071,024B. `A7E5=` shows none (can be repeated)
    #[arg(long, value_name = "CODE=CODES", value_parser = parse_choice, requires = "output")]
    show: Vec<(CodePoint, Sequence)>,
    /// The resolution of a PNG file [default: 150]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..), requires = "output")]
    dpi: Option<u16>,
    /// The paper that the table must fit, such as letter or a4
    #[arg(long, requires = "output", help_heading = "Look")]
    paper: Option<PaperChoice>,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    strictness: Strictness,
}

fn parse_choice(text: &str) -> std::result::Result<(CodePoint, Sequence), String> {
    let (code, shown) =
        text.split_once('=').ok_or("write the proposed code, `=` and its look-alikes, as in A7E5=0071,024B")?;
    Ok((code.parse()?, shown.parse()?))
}

impl Similar {
    pub fn run(self) -> Result<Status> {
        let mut settings = self.inputs.settings()?;
        let option = SourceLocation::whole_file("--show");
        settings.style.look_alikes = self.show.into_iter().map(|choice| Located::new(choice, &option)).collect();
        (settings.style.look_alike_count, settings.style.paper) = (self.top.map(usize::from), self.paper);
        let (chart, keys) = self.inputs.load_untinted(&settings)?;
        let strict = self.strictness.strict || keys.strict;
        let table = self.output.map(|path| Destination::file(path, self.dpi.or(keys.dpi))).transpose()?;
        let mut findings = Vec::new();
        if let Some(format) = self.format.or(table.is_none().then_some(Format::Text)) {
            let (shapes, characters) = (encoded_shapes(&chart), chart.new_characters(chart.blocks()));
            let found = look_alikes(&chart, &shapes, &characters);
            findings.extend(
                found.iter().filter(|own| own.by_shape.is_empty()).filter_map(|own| no_glyph(&chart, own.code)),
            );
            match format {
                Format::Json => report::json(&serde_json::json!({ "characters": found }))?,
                Format::Text if found.is_empty() => report::message(&format!("{NOTHING_PROPOSED}\n")),
                Format::Text => report::result(&in_words(&characters, &found, shapes.count()))?,
            }
        }
        let Some(table) = table else {
            let diagnostics = chart.diagnostics_with(findings);
            report::diagnostics(&diagnostics, &chart.log.sources);
            return Ok(Status::of(&diagnostics, strict));
        };
        let has_result = self.format.is_some() || is_standard_output(&table.path);
        report_written(
            &chart.log.sources,
            write_piece_files(&chart, PieceKind::Similar, &table)?,
            has_result,
            "page",
            strict,
        )
    }
}

fn no_glyph(chart: &LoadedChart, code: CodePoint) -> Option<Diagnostic> {
    let message = Advice::AddFont.after(format!("{code} has no glyph, so only its name was compared; "));
    Some(Diagnostic::new(Rule::MissingGlyph, &chart.content.document.entry(code)?.location, message))
}

fn in_words(characters: &[(CodePoint, &str)], found: &[LookAlikes], searched: usize) -> String {
    let mut text = String::new();
    for ((code, name), own) in characters.iter().zip(found) {
        _ = writeln!(text, "{code}  {name}");
        for (title, codes) in [("By shape", &own.by_shape), ("By name", &own.by_name)] {
            _ = writeln!(text, "  {title}{}", if codes.is_empty() { ": none" } else { "" });
            for other in codes {
                let script = Property::Script.built_in(*other).unwrap_or_default().replace('_', " ");
                _ = writeln!(
                    text,
                    "    {:<5}  {} ({script})",
                    other.to_string(),
                    other.standard_name().unwrap_or_default()
                );
            }
        }
        text.push('\n');
    }
    let searched = count_of(searched, "character");
    text + &format!(
        "The shapes of {searched} were compared. For unified ideographs and Hangul syllables, give a font that has them.\n"
    )
}
