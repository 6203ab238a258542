//! The `render` command: writes a chart as PDF, PNG or SVG.

use std::path::PathBuf;

use clap::Args;

use crate::{
    advice::count_of,
    cli::{
        interrupt,
        options::{Inputs, PageOptions, SourceFonts, Strictness},
        output::{Destination, OutputOptions, Written, write_chart_files, write_piece_files},
        progress::Bar,
        report::{self, Status},
    },
    compile::{IndexKind, LoadedChart, OutputKeys, PieceKind, load_chart},
    error::Result,
    read::Source,
    system::{Watcher, is_standard_output, system_project_world},
};

/// Print charts as PDF, PNG or SVG
#[derive(Args)]
#[command(after_help = "Examples:
  codechart render NamesList.txt -o unicode.pdf
  codechart render NamesList.txt --block Cyrillic -o cyrillic.png
  codechart render draft.txt --font draft.ttf --map E000..E03F=1E6C0
  codechart render --only glyphs -o pieces/glyph.svg")]
pub(crate) struct Render {
    /// Render again whenever an input, a font or the template is saved
    #[arg(long)]
    watch: bool,
    /// Write only this part, without margins, for your document. Each glyph or sample gets a file, such as x-1E700.svg
    #[arg(long, value_enum, value_name = "PART")]
    only: Option<PieceKind>,
    /// Add an index of names, or one of radicals and strokes (can be repeated)
    #[arg(long, value_enum, value_name = "KIND", value_delimiter = ',', conflicts_with_all = ["only", "split"])]
    index: Vec<IndexKind>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    sources: SourceFonts,
    #[command(flatten)]
    pages: PageOptions,
    #[command(flatten)]
    strictness: Strictness,
}

impl Render {
    fn write(&self, (chart, keys): (LoadedChart, OutputKeys)) -> Result<Status> {
        let strict = self.strictness.strict || keys.strict;
        let Some(kind) = self.only else {
            return write_and_report(chart, &self.output.destination(&keys, self.inputs.first())?, strict);
        };
        let destination = self.output.piece_destination(&keys, self.inputs.first(), kind)?;
        report_written(
            &chart.log.sources,
            write_piece_files(&chart, kind, &destination)?,
            is_standard_output(&destination.path),
            "piece",
            strict,
        )
    }

    pub fn run(self) -> Result<Status> {
        let mut settings = if self.watch { self.inputs.settings_for_reloading()? } else { self.inputs.settings()? };
        settings.fonts.sources.clone_from(&self.sources.source_font);
        settings.style.indexes.clone_from(&self.index);
        self.pages.add_to(&mut settings.style);
        settings.style.pdf_standard = self.output.pdf_standard;
        if !self.watch {
            return self.write(load_chart(&system_project_world(), &settings)?);
        }
        let mut watcher = Watcher::new(move |world| load_chart(world, &settings))?;
        self.write(watcher.load()?)?;
        interrupt::treat_as_success();
        report::message("Watching for saves. Press Ctrl-C to stop.\n");
        loop {
            if let Err(error) = watcher.reload().and_then(|loaded| self.write(loaded)) {
                report::failure(&error);
            }
        }
    }
}

/// Writes the chart's files, and prints its diagnostics and what was written.
pub(super) fn write_and_report(chart: LoadedChart, destination: &Destination, strict: bool) -> Result<Status> {
    let (written, sources) = write_chart_files(chart, destination, &Bar::new())?;
    report_written(&sources, written, is_standard_output(&destination.path), "page", strict)
}

/// `noun` is the word for the pages that were written. `has_result` means that standard output holds something else.
pub(super) fn report_written(
    sources: &[Source],
    written: Written,
    has_result: bool,
    noun: &str,
    strict: bool,
) -> Result<Status> {
    let Written { files, leftovers, pages, diagnostics } = written;
    report::diagnostics(&diagnostics, sources);
    if !leftovers.removed.is_empty() {
        report::message(&format!("removed {}, left from a longer run\n", names(&leftovers.removed)));
    }
    if !leftovers.kept.is_empty() {
        let (count, names) = (count_of(leftovers.kept.len(), "file"), names(&leftovers.kept));
        report::warning(&format!("this run did not write {names} ({count}); remove what is out of date"));
    }
    let note = format!("wrote {} ({})\n", names(&files), count_of(pages, noun));
    if has_result {
        report::message(&note)
    } else {
        report::result(&note)?
    }
    Ok(Status::of(&diagnostics, strict))
}

fn names(files: &[PathBuf]) -> String {
    match files {
        [first, .., last] => format!("{} to {}", first.display(), last.display()),
        _ => files.iter().map(|file| file.display().to_string()).collect(),
    }
}
