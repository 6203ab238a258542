//! A decoded input, and its lines.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{
    document::SourceLocation,
    error::{Error, Result},
};

/// The decoded text of an input file. It is kept so that messages can quote its lines.
pub(crate) struct Source {
    pub name: Arc<str>,
    pub text: String,
}

impl Source {
    pub fn lines(&self) -> impl Iterator<Item = (SourceLocation, &str)> {
        (1..).zip(self.line_texts()).map(|(line, text)| (SourceLocation::new(self.name.clone(), line), text))
    }

    /// The lines without their locations.
    pub fn line_texts(&self) -> impl Iterator<Item = &str> {
        lines_of(&self.text)
    }

    pub fn check_limits(&self) -> Result<()> {
        const MAX_LINES: usize = 2_000_000;
        const MAX_LINE_BYTES: usize = 4 << 20;
        let is_past_limit = |(index, line): &(usize, &str)| *index == MAX_LINES || line.len() > MAX_LINE_BYTES;
        let may_exceed = self.text.len() > MAX_LINE_BYTES || count_lines(&self.text) > MAX_LINES;
        match may_exceed.then(|| self.line_texts().enumerate().find(is_past_limit)).flatten() {
            Some((MAX_LINES, _)) => {
                Err(Error::limit(format!("{}: this has more than the limit of {MAX_LINES} lines; split it", self.name)))
            }
            Some((index, _)) => {
                let limit = MAX_LINE_BYTES >> 20;
                let problem =
                    format!("this line is longer than the limit of {limit} MiB; check the file's line endings");
                Err(Error::limit(problem).on_line(&*self.name, index as u32 + 1))
            }
            None => Ok(()),
        }
    }
}

/// Finds lines by their numbers, and goes through each file only once.
pub(crate) struct LineFinder<'a> {
    sources: &'a [Source],
    lines: FxHashMap<&'a str, Vec<&'a str>>,
}

impl<'a> LineFinder<'a> {
    pub fn new(sources: &'a [Source]) -> Self {
        Self { sources, lines: FxHashMap::default() }
    }

    /// The text of line `number` of `file`, counted from 1.
    pub fn line(&mut self, file: &str, number: u32) -> Option<&'a str> {
        let index = number.checked_sub(1)? as usize;
        let source = self.sources.iter().find(|source| *source.name == *file)?;
        let lines = self.lines.entry(&source.name).or_insert_with(|| source.line_texts().collect());
        lines.get(index).copied()
    }
}

/// Splits text into lines. A line ends with CR, LF, CRLF or LFCR.
pub(crate) fn lines_of(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let end = memchr::memchr2(b'\r', b'\n', rest.as_bytes()).unwrap_or(rest.len());
        let (line, ending) = rest.split_at(end);
        let width = if ending.starts_with("\r\n") || ending.starts_with("\n\r") { 2 } else { 1 };
        rest = ending.get(width..).unwrap_or("");
        Some(line)
    })
}

pub(crate) fn count_lines(text: &str) -> usize {
    match memchr::memchr(b'\r', text.as_bytes()) {
        None if text.ends_with('\n') => memchr::memchr_iter(b'\n', text.as_bytes()).count(),
        _ => lines_of(text).count(),
    }
}
