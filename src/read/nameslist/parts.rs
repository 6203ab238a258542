//! Cuts a list at its block headers, so that blocks are read side by side, and those that are not
//! wanted are not read at all.

use std::{ops::Range, sync::Arc};

use rayon::prelude::*;

use super::{
    line::{Line, line},
    read_lines,
    token::Guesses,
};
use crate::{
    document::{Block, CodePoint, Document, Place},
    read::{Reader, Source},
};

pub(in crate::read) fn read(source: &Source, reader: &mut Reader) {
    let lines: Vec<&str> = source.bare_lines().collect();
    let header = |(index, text): (usize, &&str)| {
        let place = text.starts_with("@@\t").then(|| Place { file: source.name.clone(), line: index as u32 + 1 })?;
        let Ok(Line::BlockHeader(block)) = line(text.trim_end(), &place, &Guesses::default()) else { return None };
        Some((index, block))
    };
    let (mut starts, blocks): (Vec<usize>, Vec<Block>) = lines.iter().enumerate().filter_map(header).unzip();
    starts.push(lines.len());
    let outline = Document { blocks, ..Document::default() };
    let wanted = reader.only.as_ref().and_then(|selection| selection.apply(&outline).ok());
    let read_part = |part: Range<usize>, reader: &mut Reader| {
        // A name of its own, so that the threads do not count references to the same one.
        let file: Arc<str> = (*source.name).into();
        read_lines(part.map(|index| (Place { file: file.clone(), line: index as u32 + 1 }, lines[index])), reader);
    };
    let read_block = |(part, block): (&[usize], &Block)| {
        let is_unwanted = wanted.as_ref().is_some_and(|wanted| wanted.iter().all(|other| other.range != block.range));
        let body = &lines[part[0] + 1..part[1]];
        let mut reader = Reader::default();
        match is_unwanted.then(|| count_plain_entries(block, body)).flatten() {
            Some(count) => reader.document.blocks.push(Block {
                names_characters: count > 0,
                index_tab: body.iter().any(|text| text.trim_end() == "@@+"),
                ..block.clone()
            }),
            None => read_part(part[0]..part[1], &mut reader),
        }
        (reader.document.blocks, reader.diagnostics)
    };
    read_part(0..starts[0], reader);
    for (blocks, diagnostics) in starts.par_windows(2).zip(&outline.blocks).map(read_block).collect::<Vec<_>>() {
        reader.document.blocks.extend(blocks);
        reader.diagnostics.extend(diagnostics);
    }
}

/// `None` unless the block holds only encoded characters of its own, so that no other block needs it read.
fn count_plain_entries(block: &Block, body: &[&str]) -> Option<usize> {
    let is_aside = |text: &&&str| {
        text.is_empty()
            || text.starts_with(['\t', ';'])
            || (text.starts_with('@') && (!text.starts_with("@@") || text.starts_with("@@+")))
    };
    body.iter().filter(|text| !is_aside(text)).try_fold(0, |count, text| {
        let code = CodePoint::from_hex(text.split_once('\t')?.0)?;
        (block.range.contains(code) && code.is_standard()).then_some(count + 1)
    })
}
