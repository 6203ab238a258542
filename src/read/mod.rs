//! Bytes to a document. A reader never gives up on a line: it reports it and goes on.

mod arrange;
mod decode;
mod nameslist;

use std::sync::Arc;

use crate::{
    document::{CodePoint, Diagnostic, Document, Item, Place, Summary},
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
        let source = decode::decode(name, bytes, &mut self.diagnostics)?;
        if source.text.trim().is_empty() {
            return Err(Error::new(format!(
                "{name}: the file is empty; a names list needs at least one line such as `0041<tab>LATIN CAPITAL LETTER A`"
            )));
        }
        nameslist::read(&source, self);
        Ok(source)
    }

    pub fn finish(mut self) -> (Document, Vec<Diagnostic>) {
        arrange::arrange(&mut self.document, self.homeless, &mut self.diagnostics);
        for (code, summary) in self.homeless_summaries {
            if let Some(block) = self.document.blocks.iter_mut().find(|block| block.range.contains(code)) {
                block.summaries.push(summary);
            }
        }
        (self.document, self.diagnostics)
    }
}

#[cfg(test)]
pub(crate) fn parse(input: impl AsRef<[u8]>) -> (Document, Vec<Diagnostic>) {
    let mut reader = Reader::default();
    reader.read("test.txt", input.as_ref()).unwrap();
    reader.finish()
}
