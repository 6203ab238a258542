//! The `diff` command: compares two PDFs, folders, lists or projects.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::{
    cli::{
        diff_summary::summary,
        options::{Format, ListOptions, PageOptions, SourceFonts},
        output::write_report,
        progress::Bar,
        report::{self, Status},
    },
    compile::{Input, LoadedChart, NamedBytes, PROJECT_FILE, Settings, load_chart},
    diff::{Changes, Comparison, PdfSet},
    document::{Rule, Severity},
    error::{Error, Result},
    system::{Outputs, SystemWorld, system_project_world},
    world::{has_extension, read_file},
};

/// Say which characters and pages changed between two charts
#[derive(Args)]
#[command(after_help = "Exit status: 0 if the charts are the same, 1 if they differ, 2 if they could not be compared.

Examples:
  codechart diff old.pdf new.pdf -o report
  codechart diff NamesList-16.txt NamesList-17.txt --block Arabic
  codechart diff draft.txt draft.txt --old-font v1.ttf --new-font v2.ttf")]
pub(crate) struct Diff {
    /// The older version: a PDF, a folder of PDFs, a list or a project
    old: PathBuf,
    /// The newer version, in any of these forms
    new: PathBuf,
    /// Write a report with pictures into this folder, as index.html
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Give the report a picture of every changed character and page, however many there are
    #[arg(long, requires = "output")]
    full_report: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Count a page as changed even if only its number or footer differs
    #[arg(long)]
    footers: bool,
    /// Draw only OLD with this font. It replaces the other version of the font, and keeps its mapping and size (can be repeated)
    #[arg(long, value_name = "FILE|FAMILY", help_heading = "Fonts")]
    old_font: Vec<PathBuf>,
    /// Draw only NEW with this font (can be repeated)
    #[arg(long, value_name = "FILE|FAMILY", help_heading = "Fonts")]
    new_font: Vec<PathBuf>,
    #[command(flatten)]
    options: ListOptions,
    #[command(flatten)]
    sources: SourceFonts,
    #[command(flatten)]
    pages: PageOptions,
}

impl Diff {
    pub fn run(self) -> Result<Status> {
        let (bar, mut inputs) = (Bar::new(), vec![self.old.clone(), self.new.clone()]);
        let (old, old_chart) = self.open_side(&self.old, &self.old_font, &mut inputs, &bar)?;
        let (new, new_chart) = self.open_side(&self.new, &self.new_font, &mut inputs, &bar)?;
        let [not_in_old, not_in_new] = [old_chart, new_chart].map(|chart| {
            chart.map(|chart: &LoadedChart| chart.settings.lists.selection.unmatched(&chart.content.document))
        });
        // A block that only one side has was added or removed. A block that neither side has is the user's mistake.
        let unmatched = match (not_in_old, not_in_new) {
            (Some(old), Some(new)) => new.into_iter().find(|(wanted, _)| old.iter().any(|(other, _)| other == wanted)),
            (None, None) if !self.settings(&self.new).lists.selection.is_everything() => {
                return Err(Error::settings(
                    "--block and --range choose from lists, and these are PDFs; leave them out, or render with --split",
                ));
            }
            (None, None) if changes_pages(&self.settings(&self.new)) => {
                report::warning(
                    "both sides are PDFs, so the options for fonts, drafts and the look do nothing; give the lists",
                );
                None
            }
            (old, new) => old.or(new).and_then(|unmatched| unmatched.into_iter().next()),
        };
        if let Some((_, error)) = unmatched {
            return Err(error);
        }
        // Nothing is freed: the program is about to end, and freeing two whole standards takes a while.
        let (old, new) = (Box::leak(Box::new(old)), Box::leak(Box::new(new)));
        let charts = old_chart.zip(new_chart).map(Into::into);
        let comparison = Box::leak(Box::new(Comparison::of([old, new], charts, self.footers, &bar)?));
        if !self.full_report {
            comparison.fold_blocks();
        }
        let (comparison, outputs) = (&*comparison, Outputs::protecting_inputs(&inputs));
        let write = |folder| write_report(comparison, self.full_report, folder, &outputs, &bar);
        let index = self.output.as_deref().map(write).transpose()?;
        drop(bar);
        if self.format == Format::Json {
            let Comparison { by_code: Changes { characters, sequences }, headings, moves, pages, scope, .. } =
                comparison;
            let mut result =
                serde_json::json!({"characters": characters, "pages": pages, "headings": headings, "moves": moves});
            result["compared"] = serde_json::json!(scope);
            if !moves.is_empty() {
                result["besides_moves"] = serde_json::json!(comparison.shown().characters);
            }
            if !sequences.is_empty() {
                result["sequences"] = serde_json::json!(sequences);
            }
            report::json(&result)?;
        } else {
            let wrote = index.map(|index| format!("wrote {}\n", index.display())).unwrap_or_default();
            report::result(&(summary(comparison) + &wrote))?;
        }
        Ok(if comparison.is_same() { Status::Done } else { Status::Findings })
    }

    fn settings(&self, side: &Path) -> Settings {
        let mut settings = self.options.settings(&[side.into()]);
        settings.fonts.sources.clone_from(&self.sources.source_font);
        self.pages.add_to(&mut settings.style);
        settings
    }

    /// Opens or renders one side. For a list, it also returns the chart, which is never freed.
    /// The files that the side uses are added to `inputs`.
    fn open_side(
        &self,
        path: &Path,
        fonts: &[PathBuf],
        inputs: &mut Vec<PathBuf>,
        bar: &Bar,
    ) -> Result<(PdfSet, Option<&'static LoadedChart>)> {
        let (name, mut settings) = (path.display().to_string(), self.settings(path));
        let rendered = |pdfs: PdfSet| {
            let advice =
                "a PDF cannot be drawn with another font; give its list, or leave out --old-font and --new-font";
            if fonts.is_empty() { Ok((pdfs, None)) } else { Err(Error::settings(advice).in_file(path)) }
        };
        if !path.is_dir() {
            let bytes = read_file(&SystemWorld, path)?;
            if bytes.starts_with(b"%PDF-") || has_extension(path, &["pdf"]) {
                return rendered(PdfSet::of_file(name, bytes)?);
            }
            settings.lists.inputs = vec![Input::Bytes(NamedBytes { name: name.clone(), bytes })];
        } else if !path.join(PROJECT_FILE).exists() {
            return rendered(PdfSet::of_folder(&SystemWorld, path)?);
        }
        settings.fonts.replacements = fonts.to_vec();
        settings.lists.selection.ignores_unmatched = true;
        let (chart, _) = load_chart(&system_project_world(), &settings)?;
        inputs.extend(chart.world.used_paths());
        let (pdfs, mut diagnostics) = PdfSet::of_chart(name, &chart, bar)?;
        // These warnings say that a glyph which is compared is not the one that the user means.
        let about_fonts = [Rule::UnusedFont, Rule::BorrowedGlyph, Rule::UndrawnGlyph, Rule::EmptyMap].map(Rule::code);
        diagnostics.retain(|found| found.severity == Severity::Error || about_fonts.contains(&found.code));
        report::diagnostics(&diagnostics, &chart.log.sources);
        Ok((pdfs, Some(Box::leak(Box::new(chart)))))
    }
}

/// Whether a setting changes how a list is drawn.
fn changes_pages(Settings { lists, data, fonts, style, .. }: &Settings) -> bool {
    let paths = [&fonts.folders, &fonts.lists, &fonts.base, &data.ucd, &style.exemplar_files];
    let others = fonts.given.len() + fonts.maps.len() + fonts.sources.len() + style.highlights.len();
    let has_single = lists.base.is_some() || style.template.is_some() || style.paper.is_some();
    paths.iter().any(|paths| !paths.is_empty()) || others > 0 || has_single || lists.changed_only
}
