//! Tells the format of each input, and gathers any number of inputs into one document.

use super::{
    assemble::assemble_document,
    charmap::{Charmaps, is_charmap, is_repertoire},
    collected::Collected,
    nameslist::read_names_list,
    text::{MAX_TEXT_BYTES, Source, UNDECLARED, decode, for_each_file, is_packed, is_xml, read_whole, unreadable},
    ucd::{property_files, ucd_xml, unicodedata},
};
use crate::{
    advice::Advice,
    document::{Diagnostic, Document, Selection, SourceLocation},
    error::{Error, Result},
    unicode::Database,
    world::World,
};

pub(crate) struct Reader<'a> {
    /// For the repertoire maps that charmaps name.
    world: &'a dyn World,
    /// If set, a names list may leave the blocks outside this selection empty.
    pub only: Option<Selection>,
    collected: Collected,
    charmaps: Charmaps,
}

impl<'a> Reader<'a> {
    pub fn new(world: &'a dyn World) -> Self {
        Self { world, only: None, collected: Collected::default(), charmaps: Charmaps::default() }
    }

    /// Fails only if `bytes` is no kind of input at all. Returns the texts that messages may quote.
    pub fn read(&mut self, name: &str, bytes: Vec<u8>) -> Result<Vec<Source>> {
        if !is_packed(&bytes) && !is_xml(&bytes) && bytes.len() as u64 <= MAX_TEXT_BYTES {
            // Spares a copy.
            return Ok(vec![self.read_text(name, bytes)?]);
        }
        let mut sources = Vec::new();
        for_each_file(name, &bytes, |name, stream| {
            if is_xml(stream.fill_buf().map_err(|error| unreadable(name, &error))?) {
                return ucd_xml::read(name, stream, &mut self.collected);
            }
            sources.push(self.read_text(name, read_whole(name, stream)?)?);
            Ok(())
        })?;
        Ok(sources)
    }

    fn read_text(&mut self, name: &str, bytes: Vec<u8>) -> Result<Source> {
        let known = self.collected.diagnostics.len();
        if name.to_lowercase().ends_with(".cfl") {
            return Err(Error::input(format!(
                "{name}: this is a font list, not a names list; {}",
                Advice::GiveAsFontList
            )));
        }
        let source = decode(name, bytes, &mut self.collected.diagnostics)?;
        source.check_limits()?;
        if source.text.trim().is_empty() {
            return Err(Error::input(format!(
                "{name}: the file is empty; a names list needs at least one line such as `0041<tab>LATIN CAPITAL LETTER A`"
            )));
        }
        // Only a names list is taken to be Latin-1 unless it says otherwise.
        let is_undeclared = |found: &mut Diagnostic| found.message == UNDECLARED;
        let undeclared: Vec<Diagnostic> = self.collected.diagnostics.extract_if(known.., is_undeclared).collect();
        if let Some(property) = property_files::property_of(&source) {
            property_files::read_property(&source, property, &mut self.collected);
        } else if property_files::is_unihan(&source) {
            property_files::read_unihan(&source, &mut self.collected);
        } else if is_data(&source) {
            unicodedata::read(&source, &mut self.collected);
        } else if is_charmap(&source) {
            self.charmaps.read_charmap(self.world, &source, &mut self.collected.diagnostics)?;
        } else if is_repertoire(&source) {
            self.charmaps.read_repertoire(&source, &mut self.collected.diagnostics);
        } else {
            self.collected.diagnostics.extend(undeclared);
            read_names_list(&source, self.only.as_ref(), &mut self.collected);
        }
        Ok(source)
    }

    /// The properties that have been read.
    pub fn take_data(&mut self) -> Database {
        std::mem::take(&mut self.collected.data)
    }

    pub fn has_diagnostics(&self) -> bool {
        !self.collected.diagnostics.is_empty()
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.collected.diagnostics
    }

    pub fn finish(self) -> (Document, Vec<Diagnostic>) {
        let (mut document, mut diagnostics) = assemble_document(self.collected);
        document.blocks.extend(self.charmaps.into_blocks(&mut diagnostics));
        (document, diagnostics)
    }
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
    let world = crate::world::MemoryWorld::new();
    let mut reader = Reader::new(&world);
    reader.read("test.txt", input.as_ref().into()).unwrap();
    reader.finish()
}
