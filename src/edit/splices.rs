//! Changes to a text. Every byte outside them stays.

use std::{collections::BTreeMap, ops::Range};

use crate::read::Source;

/// Slices of a text, each with what takes its place.
pub(super) type Replacements<'a> = Vec<(&'a str, String)>;

pub(super) struct Splices<'a> {
    pub source: &'a Source,
    /// The line end that the file uses first.
    pub line_end: &'static str,
    /// The new text for each span, by its start and its end.
    changes: BTreeMap<(usize, usize), String>,
}

impl<'a> Splices<'a> {
    pub fn new(source: &'a Source) -> Self {
        let rest = source.text.trim_start_matches(|c| c != '\r' && c != '\n');
        let line_end = ["\r\n", "\n\r", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n");
        Self { source, line_end, changes: BTreeMap::new() }
    }

    pub fn slice(&self, span: Range<usize>) -> &'a str {
        &self.source.text[span]
    }

    /// Replaces a slice of the source, with any changes inside it. At an empty slice, texts add up.
    pub fn replace(&mut self, part: &str, new: impl Into<String>) {
        let Range { start, end } = self.source.span(part);
        if start < end {
            self.changes.extract_if((start, start + 1)..(end, 0), |(_, own_end), _| *own_end <= end).for_each(drop);
        }
        *self.changes.entry((start, end)).or_default() += &new.into();
    }

    pub fn replace_all(&mut self, replacements: Replacements) {
        replacements.into_iter().for_each(|(part, new)| self.replace(part, new));
    }

    /// The whole lines that `part` stands on, without the last line end.
    pub fn lines_around(&self, part: &str) -> &'a str {
        let (text, Range { start, end }) = (&self.source.text, self.source.span(part));
        let start = text[..start].rfind(['\r', '\n']).map_or(0, |at| at + 1);
        &text[start..text[end..].find(['\r', '\n']).map_or(text.len(), |at| end + at)]
    }

    pub fn insert_line_after(&mut self, part: &str, line: &str) {
        let lines = self.lines_around(part);
        self.replace(&lines[lines.len()..], [self.line_end, line].concat());
    }

    /// Removes `part`, with its lines if nothing else is on them.
    pub fn remove(&mut self, part: &str) {
        let lines = self.lines_around(part);
        let Range { start, end } = self.source.span(lines);
        let line_end = ["\r\n", "\n\r", "\r", "\n"].into_iter().find(|own| self.source.text[end..].starts_with(own));
        let whole = self.slice(start..end + line_end.map_or(0, str::len));
        self.replace(if lines.trim() == part.trim() { whole } else { part }, "");
    }

    /// Puts `copies` in the place of `part`, with `joint` between them.
    pub fn repeat(&mut self, part: &str, copies: &[String], joint: &str) {
        if copies.is_empty() { self.remove(part) } else { self.replace(part, copies.join(joint)) }
    }

    /// A slice of the source as it was typed, with the changes inside it.
    pub fn print(&self, part: &str) -> String {
        let Range { start: mut copied, end } = self.source.span(part);
        let mut printed = String::new();
        for ((start, own_end), new) in self.changes.range((copied, 0)..=(end, end)).filter(|(span, _)| span.1 <= end) {
            printed += &(self.source.typed(copied..copied.max(*start)) + new);
            copied = copied.max(*own_end);
        }
        printed + &self.source.typed(copied..end)
    }

    /// The new text, unless it is the old one.
    pub fn finish(&self) -> Option<String> {
        let text = (!self.changes.is_empty()).then(|| self.print(&self.source.text))?;
        Some(text).filter(|text| *text != self.source.typed(0..self.source.text.len()))
    }
}

/// `value` with the replacements that `find` makes in it. `None` if that changes nothing.
pub(super) fn changed(value: &str, find: impl FnOnce(&str) -> Replacements) -> Option<String> {
    let source = Source::new("".into(), value.into());
    let mut splices = Splices::new(&source);
    splices.replace_all(find(&source.text));
    splices.finish()
}
