//! The codes that a font's character map has segments for. Reading them is far cheaper than
//! looking every glyph up, and tells at once which of hundreds of fonts are worth a look.

use std::{
    fs::File,
    io::{Read, Seek, SeekFrom},
    path::Path,
};

use ttf_parser::Tag;

use crate::document::{CodePoint, CodeRange};

const CMAP: Tag = Tag::from_bytes(b"cmap");

/// Of all the faces in a file, of which only the directories and character maps are read.
pub(super) fn claimed_in_file(path: &Path) -> Vec<CodeRange> {
    const DIRECTORY: usize = 2048;
    const LONGEST_MAP: usize = 16 << 20;
    let Ok(mut file) = File::open(path) else { return Vec::new() };
    let mut read = |at: usize, length: usize| {
        let mut bytes = Vec::with_capacity(length);
        file.seek(SeekFrom::Start(at as u64))
            .and_then(|_| (&mut file).take(length as u64).read_to_end(&mut bytes))
            .ok();
        bytes
    };
    let start = read(0, DIRECTORY);
    let directories: Vec<Vec<u8>> = match ttf_parser::fonts_in_collection(&start) {
        Some(count) => (0..count as usize)
            .map_while(|index| number(&start, 12 + 4 * index, 4))
            .map(|at| read(at, DIRECTORY))
            .collect(),
        None => vec![start],
    };
    let map_of = |directory: &Vec<u8>| {
        let record = ttf_parser::RawFace::parse(directory, 0)
            .ok()?
            .table_records
            .into_iter()
            .find(|record| record.tag == CMAP)?;
        Some((record.offset as usize, LONGEST_MAP.min(record.length as usize)))
    };
    let maps: std::collections::BTreeSet<(usize, usize)> = directories.iter().filter_map(map_of).collect();
    CodeRange::merged(maps.into_iter().flat_map(|(at, length)| segments(&read(at, length))))
}

pub(super) fn claimed_ranges(font: &ttf_parser::RawFace) -> Vec<CodeRange> {
    segments(font.table(CMAP).unwrap_or_default())
}

fn number(bytes: &[u8], at: usize, length: usize) -> Option<usize> {
    Some(bytes.get(at..at + length)?.iter().fold(0, |value, byte| value << 8 | usize::from(*byte)))
}

/// In order and apart. They include every code that has a glyph, and may include others.
fn segments(table: &[u8]) -> Vec<CodeRange> {
    /// Real fonts have a handful.
    const MOST_SUBTABLES: usize = 32;
    let number = |at: usize, length: usize| number(table, at, length);
    let mut starts: Vec<usize> =
        (0..number(2, 2).unwrap_or(0).min(MOST_SUBTABLES)).filter_map(|index| number(8 + 8 * index, 4)).collect();
    starts.sort_unstable();
    starts.dedup();
    let mut ranges: Vec<CodeRange> = Vec::new();
    let mut add = |first: usize, last: usize| {
        let [first, last] =
            [first, last].map(|value| u32::try_from(value).ok().and_then(CodePoint::new).unwrap_or(CodePoint::MAX));
        match ranges.last_mut().filter(|range| range.first <= first && first <= range.last.step(1)) {
            Some(range) => range.last = range.last.max(last),
            None => ranges.push(CodeRange::new(first, last.max(first))),
        }
    };
    for start in starts {
        let short = |offset: usize| number(start + offset, 2);
        let long = |offset: usize| number(start + offset, 4);
        match short(0) {
            Some(0) => add(0, 0xFF),
            Some(4) => {
                let count = short(6).unwrap_or(0) / 2;
                let segment = |index: usize| short(16 + 2 * (count + index)).zip(short(14 + 2 * index));
                (0..count).map_while(segment).for_each(|(first, last)| add(first, last));
            }
            Some(6) => short(6).zip(short(8)).into_iter().for_each(|(first, count)| add(first, first + count)),
            Some(10) => long(12).zip(long(16)).into_iter().for_each(|(first, count)| add(first, first + count)),
            Some(12) => {
                let group = |index: usize| long(16 + 12 * index).zip(long(20 + 12 * index));
                (0..long(12).unwrap_or(0)).map_while(group).for_each(|(first, last)| add(first, last));
            }
            _ => {}
        }
    }
    CodeRange::merged(ranges)
}
