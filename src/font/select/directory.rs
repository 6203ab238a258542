//! Reads single tables of a font file, without reading the rest. A scan does this for hundreds of files.

use std::{
    io::{Cursor, Read, Seek, SeekFrom},
    ops::Range,
    path::Path,
};

use skrifa::{
    Tag,
    raw::{FontData, FontRead, TTCHeader, TableDirectory},
};

use crate::{
    font::face::unpack_web_font,
    world::{OpenFile, SharedBytes, World, is_web_font},
};

/// A font file, opened for reading the tables of its faces.
pub(super) struct TableReader<'a> {
    file: Box<dyn OpenFile + 'a>,
    /// The start of the file, which holds the list of faces or the table directory.
    start: Vec<u8>,
}

/// Enough for a directory of 127 tables.
const DIRECTORY_BYTES: usize = 2048;

impl<'a> TableReader<'a> {
    pub fn open(world: &'a dyn World, path: &Path) -> Option<Self> {
        let mut file: Box<dyn OpenFile> = match is_web_font(path) {
            true => Box::new(Cursor::new(unpack_web_font(world.read(path).ok()?).ok()?)),
            false => world.open(path).ok()?,
        };
        let mut start = Vec::with_capacity(DIRECTORY_BYTES);
        (&mut file).take(DIRECTORY_BYTES as u64).read_to_end(&mut start).ok()?;
        Some(Self { file, start })
    }

    /// For each face, the place in the file of each of these tables. A missing table has an empty place.
    pub fn places<const N: usize>(&mut self, tags: [&[u8; 4]; N]) -> Vec<[Range<usize>; N]> {
        let places_in = |directory: &[u8]| {
            let records = TableDirectory::read(FontData::new(directory)).map(|directory| directory.table_records());
            tags.map(|tag| {
                let record = records.iter().copied().flatten().find(|record| record.tag() == Tag::new(tag));
                record.map_or(0..0, |record| {
                    record.offset() as usize..(record.offset() as usize).saturating_add(record.length() as usize)
                })
            })
        };
        let Some(header) =
            TTCHeader::read(FontData::new(&self.start)).ok().filter(|header| header.ttc_tag() == Tag::new(b"ttcf"))
        else {
            return vec![places_in(&self.start)];
        };
        let offsets: Vec<usize> = header.table_directory_offsets().iter().map(|offset| offset.get() as usize).collect();
        offsets.into_iter().map(|at| places_in(&self.read(&(at..at.saturating_add(DIRECTORY_BYTES))))).collect()
    }

    /// The bytes at `place`, or as many of them as can be read.
    pub fn read(&mut self, place: &Range<usize>) -> Vec<u8> {
        const MAX_TABLE_BYTES: usize = 16 << 20;
        let length = place.len().min(MAX_TABLE_BYTES);
        let mut bytes = Vec::with_capacity(length);
        let position = self.file.seek(SeekFrom::Start(place.start as u64));
        position.and_then(|_| (&mut self.file).take(length as u64).read_to_end(&mut bytes)).ok();
        bytes
    }
}

/// Memory-maps an installed font if it is too large to copy. `None` for a smaller file, or where mapping is not safe.
pub(super) fn view_if_large(world: &dyn World, path: &Path) -> Option<SharedBytes> {
    /// A draft font may be installed and then overwritten often, so it must be copied. Drafts are smaller than this.
    const MIN_BYTES: u64 = 4 << 20;
    let size = world.open(path).ok()?.seek(SeekFrom::End(0)).ok()?;
    (size >= MIN_BYTES).then(|| world.view(path).ok())?
}
