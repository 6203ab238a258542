//! A decoded input, and its lines.

use std::{ops::Range, sync::Arc};

use encoding_rs::{Encoding, UTF_8};
use rustc_hash::FxHashMap;

use super::{
    controls::{NO_BREAK_SPACE, stand_in, strays},
    encoding::{SavedForm, decode},
};
use crate::{
    document::{Diagnostic, Rule, SourceLocation},
    error::{Error, Result},
};

/// The text of a file, with all that is needed to give its bytes back. The nodes of a syntax tree are slices of it.
pub(crate) struct Source {
    pub name: Arc<str>,
    pub text: String,
    pub form: SavedForm,
    /// The stray characters that `text` lacks, each with its offset there.
    strays: Vec<(usize, char)>,
}

impl Source {
    pub fn new(name: Arc<str>, text: String) -> Self {
        Self { name, text, form: SavedForm::MARKED_UTF8, strays: Vec::new() }
    }

    pub fn decode(name: &str, bytes: &[u8], declared: Option<&'static Encoding>) -> Self {
        let (text, form) = decode(bytes, declared);
        Self { form, ..Self::new(name.into(), text) }
    }

    /// Reads a file whose format allows only UTF-8, unless it has a byte order mark.
    pub fn of_utf8(name: &str, bytes: &[u8]) -> Result<Self> {
        let source = Self::decode(name, bytes, Some(UTF_8));
        match source.text.find('\u{FFFD}').filter(|_| source.form.is_damaged) {
            Some(at) => {
                Err(source.finding_at(at, Rule::Encoding, "this is not UTF-8").to_error("; save the file as UTF-8"))
            }
            None => Ok(source),
        }
    }

    /// This source without its stray characters. Fails if it is no text.
    pub fn mended(self) -> Result<Self> {
        let mut strays = strays(&self.text);
        if strays.iter().filter(|(_, stray)| *stray < '\t').count() > self.text.len() / 50 + 8 {
            let problem =
                "this is a binary file, or UTF-16 or UTF-32 that does not say so; save the list as plain text in UTF-8";
            return Err(Error::input(problem).at(Some(&*self.name)));
        } else if strays.is_empty() {
            return Ok(self);
        }
        let (mut text, mut copied) = (String::new(), 0);
        for (at, stray) in &mut strays {
            text += &self.text[copied..*at];
            (copied, *at) = (*at + stray.len_utf8(), text.len());
            text.extend(stand_in(*stray));
        }
        Ok(Self { text: text + &self.text[copied..], strays, ..self })
    }

    /// A warning at the first stray character of each kind.
    pub fn stray_warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let kinds = [
            (Rule::ControlCharacter, "invisible control characters were dropped or read as line ends; delete them"),
            (
                Rule::Separator,
                "most spaces in this file are no-break spaces, and were read as ordinary ones; replace them",
            ),
        ];
        kinds.into_iter().filter_map(|(rule, message)| {
            let (at, _) =
                self.strays.iter().find(|(_, stray)| (*stray == NO_BREAK_SPACE) == (rule == Rule::Separator))?;
            Some(self.finding_at(*at, rule, message))
        })
    }

    /// Where `part` is in the text. It must be a slice of it.
    pub fn span(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        start..start + part.len()
    }

    /// A span of the text as it was typed, with its stray characters.
    pub fn typed(&self, span: Range<usize>) -> String {
        let (mut typed, mut copied) = (String::new(), span.start);
        let is_inside = |(at, _): &&(usize, char)| {
            *at < span.end || (*at == self.text.len() && !span.is_empty() && *at == span.end)
        };
        for (at, stray) in
            self.strays[self.strays.partition_point(|(at, _)| *at < span.start)..].iter().take_while(is_inside)
        {
            typed += &self.text[copied..*at];
            typed.push(*stray);
            copied = at + stand_in(*stray).map_or(0, char::len_utf8);
        }
        typed + &self.text[copied..span.end]
    }

    pub fn finding_at(&self, offset: usize, rule: Rule, message: impl Into<String>) -> Diagnostic {
        let before = &self.text[..offset];
        let (lines, rest) = before.split_at(before.rfind(['\r', '\n']).map_or(0, |end| end + 1));
        let location = SourceLocation::new(self.name.clone(), count_lines(lines) as u32 + 1);
        Diagnostic::new(rule, &location, message.into()).at_column(rest.chars().count() as u32 + 1)
    }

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
