//! Prints results to standard output and messages to standard error, and decides the exit status.

use std::{
    io::{self, Write},
    path::Path,
    process::ExitCode,
};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use rustc_hash::FxHashMap;

use super::advice::in_options;
use crate::{
    advice::count_of,
    document::{Diagnostic, Severity},
    error::{Error, Result},
    read::{LineFinder, Source},
    system::is_standard_output,
};

pub(super) const EXIT_STATUS: &str =
    "Exit status: 0 if the job is done, 1 if it is done but there are findings, 2 if it could not be done.";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Status {
    Done = 0,
    Findings = 1,
    Failed = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        (status as u8).into()
    }
}

impl Status {
    pub fn of(diagnostics: &[Diagnostic], strict: bool) -> Self {
        let counts = |found: &Diagnostic| strict || found.severity == Severity::Error;
        if diagnostics.iter().any(counts) { Self::Findings } else { Self::Done }
    }
}

/// Prints `text` to standard output. A closed pipe, as after `| head`, is not an error.
pub(super) fn result(text: &str) -> Result<()> {
    ignore_broken_pipe(io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()))
}

/// Prints a result about the file `output`. It goes to standard error if that file is standard output.
pub(super) fn result_beside(output: &Path, text: &str) -> Result<()> {
    if is_standard_output(output) {
        message(text);
        return Ok(());
    }
    result(text)
}

/// Like `result`, for text with colours. The colours are removed unless the output is a terminal.
pub(super) fn styled_result(text: &str) -> Result<()> {
    ignore_broken_pipe(anstream::stdout().write_all(text.as_bytes()))
}

fn ignore_broken_pipe(outcome: io::Result<()>) -> Result<()> {
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub(super) fn json(value: &impl serde::Serialize) -> Result<()> {
    result(&(serde_json::to_string(value).map_err(|error| Error::output(error.to_string()))? + "\n"))
}

/// Prints `text` to standard error.
pub(super) fn message(text: &str) {
    anstream::stderr().write_all(text.as_bytes()).ok();
}

/// Prints a warning that is not about an input, and so does not change the exit status.
pub(super) fn warning(text: &str) {
    message(&(Renderer::styled().render(&[Group::with_title(Level::WARNING.primary_title(text))]) + "\n"));
}

pub(super) fn failure(error: &Error) -> Status {
    let title = Level::ERROR.primary_title(error.message.worded(in_options));
    message(&(Renderer::styled().render(&[Group::with_title(title)]) + "\n"));
    Status::Failed
}

/// Formats diagnostics as a compiler does. After `max_per_rule` of one rule, the rest are only counted.
pub(super) fn describe(diagnostics: &[Diagnostic], sources: &[Source], max_per_rule: usize) -> String {
    let mut seen: FxHashMap<&str, usize> = FxHashMap::default();
    let mut text = String::new();
    let mut left_out = Vec::new();
    let mut lines = LineFinder::new(sources);
    for found in diagnostics {
        let count = *seen.entry(found.code).and_modify(|count| *count += 1).or_insert(1);
        if count <= max_per_rule {
            text += &format_diagnostic(found, lines.line(&found.source_name(), found.line));
        } else if count == max_per_rule + 1 {
            left_out.push(found);
        }
    }
    for next in left_out {
        let (more, code) = (seen[next.code] - max_per_rule, next.code);
        text +=
            &format!("... and {more} more of `{code}`, from {}; `codechart check --all` lists them\n", next.place());
    }
    text
}

fn format_diagnostic(found: &Diagnostic, line: Option<&str>) -> String {
    const MAX_QUOTE_BYTES: usize = 2000;
    let level = if found.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let title = level.primary_title(found.to_message().worded(in_options)).id(found.code);
    let group = match line.filter(|line| line.len() <= MAX_QUOTE_BYTES) {
        row if found.cell.is_some() => {
            // The text of a row has a tab after each cell.
            let cell =
                row.and_then(|row| row.split('\t').nth(found.column as usize - 1)).filter(|cell| !cell.is_empty());
            let quote = cell.map(|cell| Level::NOTE.no_name().message(cell));
            title.element(Origin::path(found.place())).elements(quote)
        }
        Some(line) => {
            let start =
                line.char_indices().nth(found.column.saturating_sub(1) as usize).map_or(line.len(), |(at, _)| at);
            let word = line[start..].trim_start();
            let end = line.len() - word.trim_start_matches(|c: char| !c.is_whitespace()).len();
            let snippet = Snippet::source(line).line_start(found.line as usize).path(&found.file);
            title.element(snippet.annotation(AnnotationKind::Primary.span(start..end)))
        }
        None if found.line > 0 => {
            title.element(Origin::path(&found.file).line(found.line as usize).char_column(found.column as usize))
        }
        None => title.element(Origin::path(&found.file)),
    };
    Renderer::styled().render(&[group]) + "\n"
}

pub(super) fn diagnostics(diagnostics: &[Diagnostic], sources: &[Source]) {
    const MAX_PER_RULE: usize = 5;
    message(&describe(diagnostics, sources, MAX_PER_RULE));
    if diagnostics.len() > 1 {
        message(&tally(diagnostics));
    }
}

/// The line that counts the errors and warnings.
pub(super) fn tally(diagnostics: &[Diagnostic]) -> String {
    let errors = diagnostics.iter().filter(|found| found.severity == Severity::Error).count();
    format!("{}, {}\n", count_of(errors, "error"), count_of(diagnostics.len() - errors, "warning"))
}
