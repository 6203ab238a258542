//! Detects the format of each input, and combines all inputs into one document.

use super::{
    assemble::assemble_document,
    block_names::BlockNames,
    charmap::{Charmaps, is_charmap, is_repertoire},
    collected::Collected,
    nameslist::read_names_list,
    sheet::{Spreadsheet, read_spreadsheet},
    text::{MAX_TEXT_BYTES, Source, UNDECLARED_UTF8, decode, for_each_file, is_packed, is_xml, read_whole, unreadable},
    ucd::{ivd, property_files, ucd_xml, unicodedata, unihan},
};
use crate::{
    advice::Advice,
    document::{Block, Diagnostic, Document, Located, Selection, SourceLocation, Variation},
    error::{Error, Result},
    unicode::Database,
    world::World,
};

pub(crate) struct Reader<'a> {
    /// Used to open the repertoire maps that charmaps refer to.
    world: &'a dyn World,
    /// If set, a names list may leave the blocks outside this selection empty.
    pub only: Option<Selection>,
    collected: Collected,
    charmaps: Charmaps,
    /// Whether a file of one property has been read. Such a file may rightly have no lines.
    pub has_property_file: bool,
}

impl<'a> Reader<'a> {
    pub fn new(world: &'a dyn World) -> Self {
        Self {
            world,
            only: None,
            collected: Collected::default(),
            charmaps: Charmaps::default(),
            has_property_file: false,
        }
    }

    pub fn with_block_names(mut self, names: &BlockNames) -> Self {
        self.collected.block_names.clone_from(names);
        self
    }

    /// Reads one input, and returns its texts so that messages can quote them. Fails only if the input cannot be read
    /// at all; a faulty line becomes a diagnostic.
    pub fn read(&mut self, name: &str, bytes: Vec<u8>) -> Result<Vec<Source>> {
        let sources = self.read_any(name, bytes)?;
        unihan::check_source_limits(name, &self.collected.data)?;
        Ok(sources)
    }

    fn read_any(&mut self, name: &str, bytes: Vec<u8>) -> Result<Vec<Source>> {
        if let Some(workbook) = Spreadsheet::of_workbook(name, &bytes)? {
            return read_spreadsheet(workbook, &mut self.collected);
        }
        if !is_packed(&bytes) && !is_xml(&bytes) && bytes.len() as u64 <= MAX_TEXT_BYTES {
            // Plain text is passed on directly, which avoids a copy.
            return self.read_text(name, bytes);
        }
        let mut sources = Vec::new();
        for_each_file(name, &bytes, |name, stream| {
            if is_xml(stream.fill_buf().map_err(|error| unreadable(name, &error))?) {
                return ucd_xml::read(name, stream, &mut self.collected);
            }
            sources.extend(self.read_text(name, read_whole(name, stream)?)?);
            Ok(())
        })?;
        Ok(sources)
    }

    fn read_text(&mut self, name: &str, bytes: Vec<u8>) -> Result<Vec<Source>> {
        let earlier_count = self.collected.diagnostics.len();
        if name.to_lowercase().ends_with(".cfl") {
            return Err(Error::input(
                Advice::GiveAsFontList.after(format!("{name}: this is a font list, not a names list; ")),
            ));
        }
        let source = decode(name, bytes, &mut self.collected.diagnostics)?;
        source.check_limits()?;
        if source.text.trim().is_empty() {
            return Err(Error::input(format!(
                "{name}: the file is empty; a names list needs at least one line such as `0041<tab>LATIN CAPITAL LETTER A`"
            )));
        }
        // Only a names list defaults to Latin-1, so only a names list gets the warning about undeclared UTF-8.
        let is_undeclared = |found: &mut Diagnostic| found.message == UNDECLARED_UTF8;
        let undeclared: Vec<Diagnostic> =
            self.collected.diagnostics.extract_if(earlier_count.., is_undeclared).collect();
        if let Some(spreadsheet) = Spreadsheet::of_text(name, &source.text)? {
            return read_spreadsheet(spreadsheet, &mut self.collected);
        }
        if ivd::is_ivd(&source) {
            ivd::read_ivd(&source, &mut self.collected);
        } else if unihan::is_unihan(&source) {
            unihan::read_unihan(&source, &mut self.collected);
        } else if let Some(property) = property_files::property_of(&source) {
            self.has_property_file = true;
            property_files::read_property(&source, property, &mut self.collected);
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
        Ok(vec![source])
    }

    /// Takes the character properties that have been read so far.
    pub fn take_data(&mut self) -> Database {
        std::mem::take(&mut self.collected.data)
    }

    /// Takes the variation sequences that have been read from data files.
    pub fn take_variations(&mut self) -> Vec<Located<Variation>> {
        std::mem::take(&mut self.collected.unplaced_variations)
    }

    /// The blocks that have been read from data files.
    pub fn data_blocks(&self) -> &[Block] {
        &self.collected.data_blocks
    }

    pub fn has_registered_sequences(&self) -> bool {
        !self.collected.registered.is_empty()
    }

    pub fn has_diagnostics(&self) -> bool {
        !self.collected.diagnostics.is_empty()
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.collected.diagnostics
    }

    pub fn finish(self) -> (Document, Vec<Diagnostic>) {
        let names = self.collected.block_names.clone();
        let (mut document, mut diagnostics) = assemble_document(self.collected);
        document.blocks.extend(self.charmaps.into_blocks(&names, &mut diagnostics));
        (document, diagnostics)
    }
}

/// Whether more of the first lines look like UnicodeData or Blocks than like a names list.
fn is_data(source: &Source) -> bool {
    let is_names_list_line =
        |line: &str| line.starts_with(|c: char| "@XxYy".contains(c) || c.is_ascii_hexdigit()) && line.contains('\t');
    let vote = |(_, line): (SourceLocation, &str)| {
        if unicodedata::is_data_line(line) { 1 } else { -i32::from(is_names_list_line(line)) }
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
