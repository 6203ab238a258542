//! Bytes to a document. A reader never gives up on a line: it reports it and goes on.

mod arrange;
mod decode;
mod font_list;
mod nameslist;
mod overlay;
mod unicodedata;

use std::sync::Arc;

pub(crate) use font_list::read_font_list;
use nameslist::bad_code;
pub(crate) use overlay::{Changes, overlay};

use crate::{
    document::{Block, CodePoint, CodeRange, Database, Diagnostic, Document, Item, Located, Place, Summary},
    error::{Error, Result},
};

/// Gathers any number of inputs into one document.
#[derive(Default)]
pub(crate) struct Reader {
    document: Document,
    /// What came before any block header, waiting for a block.
    homeless: Vec<Item>,
    /// Summary headers among them, each with the code that it followed.
    homeless_summaries: Vec<(CodePoint, Summary)>,
    /// Files of a format that has no block headers.
    headerless_files: Vec<Arc<str>>,
    /// From Blocks lines, which give way to a names list's header for the same codes.
    data_blocks: Vec<Block>,
    /// Characters that are assigned by the range, with its label.
    unnamed_ranges: Vec<Located<(CodeRange, String)>>,
    data: Database,
    diagnostics: Vec<Diagnostic>,
}

/// A decoded input, kept so that messages can quote its lines.
pub(crate) struct Source {
    pub name: Arc<str>,
    pub text: String,
}

impl Source {
    /// Each line with its place. A line ends with CR, LF, CRLF or LFCR.
    pub fn lines(&self) -> impl Iterator<Item = (Place, &str)> {
        let mut rest = self.text.as_str();
        let lines = std::iter::from_fn(move || {
            if rest.is_empty() {
                return None;
            }
            let end = rest.bytes().position(|byte| byte == b'\r' || byte == b'\n').unwrap_or(rest.len());
            let (line, ending) = rest.split_at(end);
            let width = if ending.starts_with("\r\n") || ending.starts_with("\n\r") { 2 } else { 1 };
            rest = ending.get(width..).unwrap_or("");
            Some(line)
        });
        (1..).zip(lines).map(|(line, text)| (Place { file: self.name.clone(), line }, text))
    }
}

impl Reader {
    /// Fails only if `bytes` is no kind of input at all.
    pub fn read(&mut self, name: &str, bytes: &[u8]) -> Result<Source> {
        if name.to_lowercase().ends_with(".cfl") {
            return Err(Error::new(format!("{name}: this is a font list, not a names list; give it with --font-list")));
        }
        let source = decode::decode(name, bytes, &mut self.diagnostics)?;
        if source.text.trim().is_empty() {
            return Err(Error::new(format!(
                "{name}: the file is empty; a names list needs at least one line such as `0041<tab>LATIN CAPITAL LETTER A`"
            )));
        }
        if is_data(&source) {
            unicodedata::read(&source, self);
        } else {
            nameslist::read(&source, self);
        }
        Ok(source)
    }

    /// The properties that have been read.
    pub fn take_data(&mut self) -> Database {
        std::mem::take(&mut self.data)
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics
    }

    pub fn finish(mut self) -> (Document, Vec<Diagnostic>) {
        arrange::add_data_blocks(&mut self.document, self.data_blocks, self.unnamed_ranges);
        arrange::drop_repeated_data(&self.document, &mut self.homeless, &self.headerless_files);
        arrange::arrange(&mut self.document, self.homeless, &self.headerless_files, &mut self.diagnostics);
        for (code, summary) in self.homeless_summaries {
            if let Some(block) = self.document.blocks.iter_mut().find(|block| block.range.contains(code)) {
                block.summaries.push(summary);
            }
        }
        (self.document, self.diagnostics)
    }
}

/// Whether more of the first lines look like UnicodeData or Blocks than like a names list.
fn is_data(source: &Source) -> bool {
    let is_listed = |line: &str| line.starts_with(|c: char| c == '@' || c.is_ascii_hexdigit()) && line.contains('\t');
    let vote = |(_, line): (Place, &str)| if unicodedata::is_data_line(line) { 1 } else { -i32::from(is_listed(line)) };
    source.lines().take(500).map(vote).sum::<i32>() > 0
}

#[cfg(test)]
pub(crate) fn parse(input: impl AsRef<[u8]>) -> (Document, Vec<Diagnostic>) {
    let mut reader = Reader::default();
    reader.read("test.txt", input.as_ref()).unwrap();
    reader.finish()
}
