//! Bytes to a document. A reader never gives up on a line: it reports it and goes on.

mod arrange;
mod attach;
mod charmap;
mod decode;
mod font_list;
mod ldml;
mod nameslist;
mod overlay;
mod packed;
mod source;
#[cfg(test)]
mod tests;
mod ucd_text;
mod ucd_xml;
mod unicode_set;
mod unicodedata;
mod units;
mod xml;

use std::{
    io::{BufRead, Read},
    path::{Path, PathBuf},
    sync::Arc,
};

use nameslist::bad_code;

use crate::{
    document::{
        Block, CodePoint, CodeRange, Database, Diagnostic, Document, Item, Located, NamedSequence, Selection,
        SourceLocation, Summary, Variation,
    },
    error::{Error, Result},
};

pub(crate) use font_list::read_font_list;
pub(crate) use ldml::{EXEMPLAR_KINDS, Locale};
pub(crate) use overlay::{DraftChanges, overlay};
pub(crate) use source::{LineFinder, Source, lines_of};
pub(crate) use ucd_text::PROPERTY_FILES;
pub(crate) use unicode_set::UnicodeSet;

/// Gathers any number of inputs into one document.
#[derive(Default)]
pub(crate) struct Reader {
    /// If set, a names list may leave the other blocks empty.
    pub only: Option<Selection>,
    document: Document,
    /// What came before any block header, waiting for a block.
    unplaced: Vec<Item>,
    /// Summary headers among them, each with the code that it followed.
    unplaced_summaries: Vec<(CodePoint, Summary)>,
    /// Files of a format that has no block headers.
    headerless_files: Vec<Arc<str>>,
    /// From Blocks lines, which give way to a names list's header for the same codes.
    data_blocks: Vec<Block>,
    /// Characters that are assigned by the range, with its label.
    unnamed_ranges: Vec<Located<(CodeRange, String)>>,
    sequences: Vec<NamedSequence>,
    /// Of characters that their file has no entry for.
    loose_variations: Vec<Located<Variation>>,
    charmaps: Vec<charmap::Charmap>,
    repertoire: charmap::RepertoireMap,
    /// Files that an input named, and that were read for it.
    pub files: Vec<PathBuf>,
    data: Database,
    diagnostics: Vec<Diagnostic>,
}

impl Reader {
    /// Fails only if `bytes` is no kind of input at all. Returns the texts that messages may quote.
    pub fn read(&mut self, name: &str, bytes: Vec<u8>) -> Result<Vec<Source>> {
        if !packed::is_packed(&bytes) && !xml::is_xml(&bytes) && bytes.len() as u64 <= MAX_TEXT_BYTES {
            // Spares a copy.
            return Ok(vec![self.read_text(name, bytes)?]);
        }
        let mut sources = Vec::new();
        packed::for_each_file(name, &bytes, |name, stream| {
            if xml::is_xml(stream.fill_buf().map_err(|error| packed::unreadable(name, &error))?) {
                return ucd_xml::read(name, stream, self);
            }
            sources.push(self.read_text(name, read_whole(name, stream)?)?);
            Ok(())
        })?;
        Ok(sources)
    }

    fn read_named_repertoire(&mut self, path: &Path) -> Result<()> {
        self.files.push(path.into());
        packed::for_each_file(&path.to_string_lossy(), &crate::files::read(path)?, |name, stream| {
            charmap::read_repertoire(&decode::decode(name, read_whole(name, stream)?, &mut Vec::new())?, self);
            Ok(())
        })
    }

    fn read_text(&mut self, name: &str, bytes: Vec<u8>) -> Result<Source> {
        let known = self.diagnostics.len();
        if name.to_lowercase().ends_with(".cfl") {
            return Err(Error::new(format!("{name}: this is a font list, not a names list; give it with --font-list")));
        }
        let source = decode::decode(name, bytes, &mut self.diagnostics)?;
        source.check_limits()?;
        if source.text.trim().is_empty() {
            return Err(Error::new(format!(
                "{name}: the file is empty; a names list needs at least one line such as `0041<tab>LATIN CAPITAL LETTER A`"
            )));
        }
        // Only a names list is taken to be Latin-1 unless it says otherwise.
        let is_undeclared = |found: &mut Diagnostic| found.message == decode::UNDECLARED;
        let undeclared: Vec<Diagnostic> = self.diagnostics.extract_if(known.., is_undeclared).collect();
        if let Some(property) = ucd_text::property_of(&source) {
            ucd_text::read_property(&source, property, self);
        } else if ucd_text::is_unihan(&source) {
            ucd_text::read_unihan(&source, self);
        } else if is_data(&source) {
            unicodedata::read(&source, self);
        } else if charmap::is_charmap(&source) {
            charmap::read(&source, self)?;
        } else if charmap::is_repertoire(&source) {
            charmap::read_repertoire(&source, self);
        } else {
            self.diagnostics.extend(undeclared);
            nameslist::read(&source, self);
        }
        Ok(source)
    }

    /// The properties that have been read.
    pub fn take_data(&mut self) -> Database {
        std::mem::take(&mut self.data)
    }

    pub fn has_diagnostics(&self) -> bool {
        !self.diagnostics.is_empty()
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics
    }

    pub fn finish(mut self) -> (Document, Vec<Diagnostic>) {
        attach::add_data_blocks(&mut self.document, self.data_blocks, self.unnamed_ranges);
        attach::drop_repeated_data(&self.document, &mut self.unplaced, &self.headerless_files);
        arrange::arrange(&mut self.document, self.unplaced, &self.headerless_files, &mut self.diagnostics);
        attach::add_summaries(&mut self.document, self.unplaced_summaries);
        attach::add_variations(&mut self.document, self.loose_variations);
        attach::add_sequences(&mut self.document, self.sequences);
        for charmap in self.charmaps {
            self.document.blocks.extend(charmap::blocks(charmap, &self.repertoire, &mut self.diagnostics));
        }
        (self.document, self.diagnostics)
    }
}

/// Text is held in memory, so its limit is lower than that of XML.
pub(crate) const MAX_TEXT_BYTES: u64 = 64 << 20;

/// What ranges and groups repeat counts each time, or a small file could fill the memory.
pub(crate) fn check_repeated(bytes: u64, limit: u64) -> std::result::Result<(), String> {
    if bytes > limit {
        return Err(format!(
            "with its ranges and groups written out, this is larger than the limit of {} MiB; shorten what they repeat",
            limit >> 20
        ));
    }
    Ok(())
}

pub(crate) fn read_whole(name: &str, stream: &mut dyn BufRead) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take(MAX_TEXT_BYTES + 1).read_to_end(&mut bytes).map_err(|error| packed::unreadable(name, &error))?;
    if bytes.len() as u64 > MAX_TEXT_BYTES {
        return Err(Error::new(format!(
            "{name}: this text is larger than the limit of {} MiB; split it",
            MAX_TEXT_BYTES >> 20
        )));
    }
    Ok(bytes)
}

/// Whether more of the first lines look like UnicodeData or Blocks than like a names list.
fn is_data(source: &Source) -> bool {
    let is_listed = |line: &str| line.starts_with(|c: char| c == '@' || c.is_ascii_hexdigit()) && line.contains('\t');
    let vote = |(_, line): (SourceLocation, &str)| {
        if unicodedata::is_data_line(line) { 1 } else { -i32::from(is_listed(line)) }
    };
    source.lines().take(500).map(vote).sum::<i32>() > 0
}

#[cfg(test)]
pub(crate) fn parse(input: impl AsRef<[u8]>) -> (Document, Vec<Diagnostic>) {
    let mut reader = Reader::default();
    reader.read("test.txt", input.as_ref().into()).unwrap();
    reader.finish()
}
