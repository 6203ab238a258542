//! Reads each input by its kind, and combines all inputs into one document.

use super::{
    assemble::assemble_document,
    charmap::Charmaps,
    collected::Collected,
    kind::{InputKind, PlainText},
    nameslist::read_names_list,
    sheet::{Spreadsheet, read_spreadsheet},
    text::{Source, for_each_file, is_xml, read_whole, unreadable},
    ucd::{index, ivd, property_files, ucd_xml, unicodedata, unihan},
};
use crate::{
    document::{Diagnostic, Document, Rule, Selection, declared_version},
    error::{Error, Result},
    unicode::{DataLine, Database},
    world::World,
};

pub(crate) struct Reader<'a> {
    /// Used to open the repertoire maps that charmaps refer to.
    world: &'a dyn World,
    /// If set, a names list may leave the blocks outside this selection empty.
    pub only: Option<Selection>,
    pub collected: Collected,
    charmaps: Charmaps,
}

impl<'a> Reader<'a> {
    pub fn new(world: &'a dyn World) -> Self {
        Self { world, only: None, collected: Collected::default(), charmaps: Charmaps::default() }
    }

    /// Reads one input, and returns its texts so that messages can quote them. Fails only if the input cannot be read
    /// at all; a faulty line becomes a diagnostic.
    pub fn read(&mut self, name: &str, bytes: Vec<u8>) -> Result<Vec<Source>> {
        let mut sources = Vec::new();
        match InputKind::of(name, &bytes) {
            Some(InputKind::Archive) => for_each_file(name, &bytes, |name, stream| {
                // XML may be far larger than the limit of a text, so it is read as a stream.
                if is_xml(stream.fill_buf().map_err(|error| unreadable(name, &error))?) {
                    return self.read_apart(name, |reader| ucd_xml::read(name, stream, &mut reader.collected));
                }
                let bytes = read_whole(name, stream)?;
                let kind = InputKind::of(name, &bytes);
                self.read_apart(name, |reader| reader.read_unpacked(kind, name, bytes)).map(|more| sources.extend(more))
            })?,
            kind => sources = self.read_apart(name, |reader| reader.read_unpacked(kind, name, bytes))?,
        }
        unihan::check_source_limits(name, &self.collected.data)?;
        Ok(sources)
    }

    /// Reads the data of one file by itself, to tell whose it is, and then lays it over the earlier data.
    fn read_apart<T>(&mut self, name: &str, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let earlier = self.take_data();
        self.collected.data.lines.push(DataLine::of_file(name, None));
        let result = read(self);
        let mut own = std::mem::replace(&mut self.collected.data, earlier);
        if own.lines.len() > 1 || !own.properties().is_empty() || !own.index_terms.is_empty() {
            own.judge_origin();
            self.collected.data.override_with(own);
        }
        result
    }

    fn read_unpacked(&mut self, kind: Option<InputKind>, name: &str, bytes: Vec<u8>) -> Result<Vec<Source>> {
        match kind {
            Some(InputKind::Workbook) => read_spreadsheet(Spreadsheet::of_workbook(name, &bytes)?, &mut self.collected),
            Some(InputKind::UcdXml) => ucd_xml::read(name, &mut &bytes[..], &mut self.collected).map(|()| Vec::new()),
            Some(other) => Err(other.is_no_list(name)),
            None => {
                let text = PlainText::open(name, &bytes)?;
                drop(bytes);
                self.read_text(text)
            }
        }
    }

    fn read_text(&mut self, PlainText { kind, source, warnings }: PlainText) -> Result<Vec<Source>> {
        source.check_limits()?;
        if source.text.trim().is_empty() {
            let problem =
                "the file is empty; a names list needs at least one line such as `0041<tab>LATIN CAPITAL LETTER A`";
            return Err(Error::input(problem).at(Some(&*source.name)));
        }
        let collected = &mut self.collected;
        collected.diagnostics.extend(warnings);
        match kind {
            InputKind::Delimited(separator) => {
                return read_spreadsheet(Spreadsheet::of_text(&source, separator)?, collected);
            }
            InputKind::Index => index::read_index(&source, collected),
            InputKind::Ivd => ivd::read_ivd(&source, collected),
            InputKind::Unihan => unihan::read_unihan(&source, collected),
            InputKind::Property(property) => property_files::read_property(&source, property, collected),
            InputKind::UnicodeData => unicodedata::read(&source, collected),
            InputKind::Charmap => self.charmaps.read_charmap(self.world, &source, &mut collected.diagnostics)?,
            InputKind::Repertoire => self.charmaps.read_repertoire(&source, &mut collected.diagnostics),
            _ => {
                read_names_list(&source, self.only.as_ref(), collected);
                // A version of the standard keeps to its format, whatever its few accented letters suggest.
                let Collected { document, diagnostics, .. } = collected;
                let has_title = document.title_page.first().is_some_and(|line| line.location.file == source.name);
                let is_standard = has_title && declared_version(document).is_some();
                if is_standard && source.form.encoding == encoding_rs::WINDOWS_1252 {
                    diagnostics.retain(|found| found.code != Rule::Encoding.code() || found.file != *source.name);
                }
            }
        }
        Ok(vec![source])
    }

    /// Takes the character properties that have been read so far.
    pub fn take_data(&mut self) -> Database {
        std::mem::take(&mut self.collected.data)
    }

    pub fn finish(self) -> (Document, Vec<Diagnostic>) {
        let names = self.collected.block_names.clone();
        let (mut document, mut diagnostics) = assemble_document(self.collected);
        document.blocks.extend(self.charmaps.into_blocks(&names, &mut diagnostics));
        (document, diagnostics)
    }
}

#[cfg(test)]
pub(crate) fn parse(input: impl AsRef<[u8]>) -> (Document, Vec<Diagnostic>) {
    let world = crate::world::MemoryWorld::new();
    let mut reader = Reader::new(&world);
    reader.read("test.txt", input.as_ref().into()).unwrap();
    reader.finish()
}
