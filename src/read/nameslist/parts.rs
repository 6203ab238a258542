//! Cuts a list at its block headers, so that blocks are read side by side, and those that are not
//! wanted are not read at all.

use std::sync::Arc;

use rayon::prelude::*;

use super::{
    line::{Line, line},
    read_lines,
    token::Guesses,
};
use crate::{
    document::{Block, CodePoint, Document, Place},
    read::{
        Reader, Source,
        source::{count_lines, lines_of},
    },
};

pub(in crate::read) fn read(source: &Source, reader: &mut Reader) {
    let (mut starts, blocks) = headers(source);
    starts.push(source.text.len());
    let outline = Document { blocks, ..Document::default() };
    let wanted = reader.only.as_ref().and_then(|selection| selection.apply(&outline).ok());
    let read_part = |text: &str, first_line: u32, reader: &mut Reader| {
        // A name of its own, so that the threads do not count references to the same one.
        let file: Arc<str> = (*source.name).into();
        read_lines((first_line..).map(|line| Place { file: file.clone(), line }).zip(lines_of(text)), reader);
    };
    let read_block = |(bounds, block): (&[usize], &Block)| {
        let is_unwanted = wanted.as_ref().is_some_and(|wanted| wanted.iter().all(|other| other.range != block.range));
        let text = &source.text[bounds[0]..bounds[1]];
        let mut reader = Reader::default();
        match is_unwanted.then(|| skimmed(block, text)).flatten() {
            Some(block) => return (vec![block], Vec::new()),
            None => read_part(text, block.place.line, &mut reader),
        }
        (reader.document.blocks, reader.diagnostics)
    };
    read_part(&source.text[..starts[0]], 1, reader);
    for (blocks, diagnostics) in starts.par_windows(2).zip(&outline.blocks).map(read_block).collect::<Vec<_>>() {
        reader.document.blocks.extend(blocks);
        reader.diagnostics.extend(diagnostics);
    }
}

/// Each well-formed block header, and the byte at which it starts.
fn headers(source: &Source) -> (Vec<usize>, Vec<Block>) {
    let text = &source.text;
    let (mut counted, mut number) = (0, 1);
    let header = |at: usize| {
        number += count_lines(&text[counted..at]) as u32;
        counted = at;
        let place = Place { file: source.name.clone(), line: number };
        match line(lines_of(&text[at..]).next()?.trim_end(), &place, &Guesses::default()) {
            Ok(Line::BlockHeader(block)) => Some((at, block)),
            _ => None,
        }
    };
    let starts_line = |at: &usize| *at == 0 || text[..*at].ends_with(['\r', '\n']);
    memchr::memmem::find_iter(text.as_bytes(), "@@\t").filter(starts_line).filter_map(header).unzip()
}

/// The block without its items. `None` unless it holds only encoded characters of its own, so that no other block
/// needs it read.
fn skimmed(header: &Block, text: &str) -> Option<Block> {
    let (mut names_characters, mut index_tab) = (false, false);
    for line in lines_of(text).skip(1) {
        match line.as_bytes() {
            [b'@', b'@', b'+', ..] => index_tab |= line.trim_end() == "@@+",
            [b'@', b'@', ..] => return None,
            [] | [b'\t' | b';' | b'@', ..] => {}
            bytes => {
                let code = CodePoint::from_hex(&line[..bytes.iter().position(|byte| *byte == b'\t')?])?;
                (header.range.contains(code) && code.is_standard()).then_some(())?;
                names_characters = true;
            }
        }
    }
    Some(Block { names_characters, index_tab, ..header.clone() })
}
