use std::path::{Path, PathBuf};

use clap::Args;

use super::{
    options::{ChartOptions, Format},
    progress::Bar,
    report::{self, Status},
};
use crate::{
    advice::count_of,
    diff::{Change, Comparison, DiffInput, DiffOptions, HeadingChange, PageChange, PageStatus, PdfSet, write_report},
    document::Severity,
    error::{Error, Result},
    files::Outputs,
    project::FontChoice,
};

/// Say which characters and pages changed between two renderings
#[derive(Args)]
#[command(after_help = "Exit status: 0 the same, 1 different, 2 trouble.

Examples:
  codechart diff old.pdf new.pdf -o report
  codechart diff NamesList-16.txt NamesList-17.txt --block Arabic
  codechart diff draft.txt draft.txt --old-font v1.ttf --new-font v2.ttf")]
pub(super) struct Diff {
    /// A PDF, a folder of PDFs, a list or a project
    old: PathBuf,
    /// Likewise
    new: PathBuf,
    /// A folder to write a report in, as index.html
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// How to print the result
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Count a page as changed if only its number or footer differs
    #[arg(long)]
    footers: bool,
    /// A font for OLD alone, tried before those of --font (repeats)
    #[arg(long, value_name = "FILE|FAMILY", help_heading = "Fonts")]
    old_font: Vec<PathBuf>,
    /// A font for NEW alone (repeats)
    #[arg(long, value_name = "FILE|FAMILY", help_heading = "Fonts")]
    new_font: Vec<PathBuf>,
    #[command(flatten)]
    options: ChartOptions,
}

type Unmatched = Vec<(String, Error)>;

impl Diff {
    pub fn run(self) -> Result<Status> {
        let (bar, mut inputs) = (Bar::new(), vec![self.old.clone(), self.new.clone()]);
        let (old, not_in_old) = self.edition(&self.old, &self.old_font, &mut inputs, &bar)?;
        let (new, not_in_new) = self.edition(&self.new, &self.new_font, &mut inputs, &bar)?;
        // A block that only one side has was added or removed; one that neither has is a mistake.
        let unmatched = match (not_in_old, not_in_new) {
            (Some(old), Some(new)) => new.into_iter().find(|(wanted, _)| old.iter().any(|(other, _)| other == wanted)),
            (None, None) if !self.options.project(&[]).selection.is_everything() => {
                return Err(Error::settings(
                    "--block and --range choose from lists, and these are PDFs; leave them out, or render with --split",
                ));
            }
            (old, new) => old.or(new).and_then(|unmatched| unmatched.into_iter().next()),
        };
        if let Some((_, error)) = unmatched {
            return Err(error);
        }
        let comparison = Comparison::of(&old, &new, DiffOptions { with_footers: self.footers }, &bar)?;
        let index = self
            .output
            .as_ref()
            .map(|folder| write_report(&comparison, folder, &Outputs::protecting_inputs(&inputs), &bar))
            .transpose()?;
        drop(bar);
        if self.format == Format::Json {
            let Comparison { characters, headings, pages, .. } = &comparison;
            report::json(&serde_json::json!({"characters": characters, "pages": pages, "headings": headings}))?;
        } else {
            report::result(
                &(summary(&comparison)
                    + &index.map(|index| format!("wrote {}\n", index.display())).unwrap_or_default()),
            )?;
        }
        Ok(if comparison.is_same() { Status::Done } else { Status::Findings })
    }

    /// For a list, also what it lacks of the selection.
    fn edition(
        &self,
        path: &Path,
        fonts: &[PathBuf],
        inputs: &mut Vec<PathBuf>,
        bar: &Bar,
    ) -> Result<(PdfSet, Option<Unmatched>)> {
        let mut project = self.options.project(&[path.into()]);
        match DiffInput::open(path)? {
            DiffInput::Rendered(edition) if fonts.is_empty() => return Ok((edition, None)),
            DiffInput::Rendered(_) => {
                return Err(Error::settings(
                    "a PDF cannot be drawn with another font; give its list, or drop --old-font and --new-font",
                )
                .in_file(path));
            }
            DiffInput::Source(Some(input)) => project.inputs = vec![input],
            DiffInput::Source(None) => {}
        }
        project.fonts.splice(..0, fonts.iter().cloned().map(FontChoice::named));
        project.selection.may_miss = true;
        let mut chart = project.load()?;
        inputs.extend(chart.files.iter().cloned());
        let errors: Vec<_> =
            chart.diagnostics().iter().filter(|found| found.severity == Severity::Error).cloned().collect();
        report::diagnostics(&errors, &chart.sources);
        let edition = PdfSet::of_chart(path.display().to_string(), &mut chart, bar)?;
        Ok((edition, Some(chart.settings.selection.unmatched(&chart.document))))
    }
}

fn summary(comparison: &Comparison) -> String {
    const MAX_LINES: usize = 20;
    let word = |value: serde_json::Value| value.as_str().unwrap_or_default().to_owned();
    let tally = |noun: &str, counts: Vec<(usize, String)>| {
        let parts: Vec<String> =
            counts.into_iter().filter(|(count, _)| *count > 0).map(|(count, kind)| format!("{count} {kind}")).collect();
        format!("{noun}: {}\n", if parts.is_empty() { "no changes".into() } else { parts.join(", ") })
    };
    let characters = comparison.characters.iter().map(|character| {
        let changes: Vec<String> = character.changes.iter().map(|change| word(serde_json::json!(change))).collect();
        let name = character.new.as_ref().or(character.old.as_ref()).map_or("", |wording| &wording.name);
        format!("U+{:<6} {:<12} {name}", character.code.to_string(), changes.join(", "))
    });
    let headings = comparison.headings.iter().map(|HeadingChange { block, kind, old, new }| {
        let change = if old.is_none() {
            "added"
        } else if new.is_none() {
            "removed"
        } else {
            "changed"
        };
        format!(
            "{block}: {kind} {change}: {}",
            new.as_ref().or(old.as_ref()).map_or(String::new(), |text| text.chars().take(70).collect())
        )
    });
    let pages = comparison.pages.iter().filter(|page| page.status != PageStatus::Same).map(|page: &PageChange| {
        let file = page.file.as_ref().map(|file| format!("{file} ")).unwrap_or_default();
        format!(
            "{file}page {} {}  {}",
            page.new.or(page.old).unwrap_or_default(),
            word(serde_json::json!(page.status)),
            page.block.as_deref().unwrap_or_default()
        )
    });
    let mut lines: Vec<String> = characters.chain(headings).collect();
    if lines.is_empty() {
        lines.extend(pages);
    }
    // A PDF's text must not be able to steer the terminal.
    let printable = |line: &String| line.trim_end().replace(char::is_control, "\u{FFFD}") + "\n";
    let mut text: String = lines.iter().take(MAX_LINES).map(printable).collect();
    if lines.len() > MAX_LINES {
        text += &format!("... and {} more; see them all with -o DIR or --format json\n", lines.len() - MAX_LINES);
    }
    if comparison.is_same() {
        text += &format!("no differences in {}\n", count_of(comparison.pages.len(), "page"));
    } else {
        let changes = [
            (Change::Added, "added"),
            (Change::Removed, "removed"),
            (Change::Renamed, "renamed"),
            (Change::Annotations, "with other annotations"),
            (Change::Glyph, "with another glyph"),
        ];
        text += &tally(
            "characters",
            changes.map(|(change, kind)| (comparison.count_characters(change), kind.into())).into(),
        );
        let statuses = [PageStatus::Changed, PageStatus::Added, PageStatus::Removed, PageStatus::Same];
        text += &tally(
            "pages",
            statuses.map(|status| (comparison.count_pages(status), word(serde_json::json!(status)))).into(),
        );
    }
    text + &comparison.limitation().map(|note| format!("{note}\n")).unwrap_or_default()
}
