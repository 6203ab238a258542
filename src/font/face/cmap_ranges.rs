//! Reads the code ranges that a font's character map (cmap) lists.
//!
//! This is far cheaper than looking up every glyph, and quickly tells which of hundreds of fonts may cover a block.

use std::{
    collections::BTreeSet,
    io::{Read, Seek, SeekFrom},
    ops::Range,
    path::Path,
    sync::Arc,
};

use ttf_parser::Tag;

use super::bytes::{number, view_if_large};
use crate::{
    unicode::{CodePoint, CodeRange},
    world::{SharedBytes, World},
};

const CMAP: Tag = Tag::from_bytes(b"cmap");

/// The cmap tables of all the faces in a font file, read without parsing the rest.
#[derive(Default)]
pub(crate) struct CmapTables(Vec<(SharedBytes, Range<usize>)>);

impl CmapTables {
    pub fn of(world: &dyn World, path: &Path, is_installed: bool) -> Self {
        const DIRECTORY_BYTES: usize = 1024;
        const MAX_CMAP_BYTES: usize = 16 << 20;
        /// Copying more than this takes longer than mapping the file.
        const MAX_COPY_BYTES: usize = 32 << 10;
        let Ok(mut file) = world.open(path) else { return Self::default() };
        let mut read = |at: usize, length: usize| {
            let mut bytes = Vec::with_capacity(length);
            let seek_result = if at == 0 { Ok(0) } else { file.seek(SeekFrom::Start(at as u64)) };
            seek_result.and_then(|_| file.by_ref().take(length as u64).read_to_end(&mut bytes)).ok();
            bytes
        };
        let start = read(0, DIRECTORY_BYTES);
        let locations: BTreeSet<(usize, usize)> = match ttf_parser::fonts_in_collection(&start) {
            Some(count) => (0..count as usize)
                .map_while(|index| number(&start, 12 + 4 * index, 4))
                .filter_map(|at| find_cmap_table(&read(at, DIRECTORY_BYTES)))
                .collect(),
            None => find_cmap_table(&start).into_iter().collect(),
        };
        let is_long = locations.iter().any(|(_, length)| *length > MAX_COPY_BYTES);
        let mapped = (is_installed && is_long).then(|| view_if_large(world, path)).flatten();
        let table = |(at, length): (usize, usize)| match &mapped {
            Some(whole) => (whole.clone(), at..at + length),
            None => {
                let bytes = read(at, length.min(MAX_CMAP_BYTES));
                let all = 0..bytes.len();
                (Arc::new(bytes) as SharedBytes, all)
            }
        };
        Self(locations.into_iter().map(table).collect())
    }

    /// The merged ranges in `within` that any of the tables lists.
    pub fn ranges(&self, within: CodeRange) -> Vec<CodeRange> {
        let tables = self.0.iter().filter_map(|(data, place)| (**data).as_ref().get(place.clone()));
        CodeRange::merged(tables.flat_map(|table| segments(table, within)))
    }
}

/// The offset and length of a face's cmap table. Tables are sorted by tag, so the start of `directory` is enough.
fn find_cmap_table(directory: &[u8]) -> Option<(usize, usize)> {
    let mut records = directory.get(12..)?.chunks_exact(16).take(number(directory, 4, 2)?);
    let record = records.find(|record| record.starts_with(&CMAP.to_bytes()))?;
    number(record, 8, 4).zip(number(record, 12, 4))
}

/// The ranges in `within` that the font's cmap lists, sorted and without overlaps.
/// They include every code that has a glyph, and may include other codes.
pub(crate) fn cmap_ranges(font: &ttf_parser::RawFace, within: CodeRange) -> Vec<CodeRange> {
    CodeRange::merged(segments(font.table(CMAP).unwrap_or_default(), within))
}

/// The ranges in `within` that the subtables of one cmap `table` list. They may overlap.
fn segments(table: &[u8], within: CodeRange) -> Vec<CodeRange> {
    /// A limit for damaged fonts. Real fonts have only a few subtables.
    const MAX_SUBTABLES: usize = 32;
    let number = |at: usize, length: usize| number(table, at, length);
    let start_of = |index: usize| number(8 + 8 * index, 4);
    let mut ranges: Vec<CodeRange> = Vec::new();
    for index in 0..number(2, 2).unwrap_or(0).min(MAX_SUBTABLES) {
        let is_new = |start: &usize| (0..index).all(|earlier| start_of(earlier) != Some(*start));
        let Some(start) = start_of(index).filter(is_new) else { continue };
        let u16_at = |offset: usize| number(start + offset, 2);
        let u32_at = |offset: usize| number(start + offset, 4);
        let run = |(first, count): (usize, usize)| (first, first + count);
        match u16_at(0) {
            Some(0) => add_segments(1, |_| Some((0, 0xFF)), within, &mut ranges),
            Some(4) => {
                let count = u16_at(6).unwrap_or(0) / 2;
                let segment = |index: usize| u16_at(16 + 2 * (count + index)).zip(u16_at(14 + 2 * index));
                add_segments(count, segment, within, &mut ranges);
            }
            Some(6) => add_segments(1, |_| u16_at(6).zip(u16_at(8)).map(run), within, &mut ranges),
            Some(10) => add_segments(1, |_| u32_at(12).zip(u32_at(16)).map(run), within, &mut ranges),
            Some(12) => {
                let group = |index: usize| u32_at(16 + 12 * index).zip(u32_at(20 + 12 * index));
                add_segments(u32_at(12).unwrap_or(0).min(table.len() / 12), group, within, &mut ranges);
            }
            _ => {}
        }
    }
    ranges
}

/// Adds to `ranges` the parts of `count` sorted segments that lie in `within`.
/// `segment` returns the first and last code of the segment at an index.
fn add_segments(
    count: usize,
    segment: impl Fn(usize) -> Option<(usize, usize)>,
    within: CodeRange,
    ranges: &mut Vec<CodeRange>,
) {
    let code = |value: usize| u32::try_from(value).ok().and_then(CodePoint::new).unwrap_or(CodePoint::MAX);
    let segment = |index| segment(index).map(|(first, last)| CodeRange::new(code(first), code(last.max(first))));
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        if segment(middle).is_some_and(|range| range.last < within.first) { low = middle + 1 } else { high = middle }
    }
    for part in (low..count).map_while(|index| segment(index)?.overlap(within)) {
        match ranges.last_mut().filter(|range| range.first <= part.first && part.first <= range.last.step(1)) {
            Some(range) => range.last = range.last.max(part.last),
            None => ranges.push(part),
        }
    }
}
