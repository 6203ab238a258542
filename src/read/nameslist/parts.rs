//! Splits a names list at its block headers, to read the blocks in parallel and to skim those that are not wanted.

use std::sync::Arc;

use rayon::prelude::*;

use super::{builder::read_lines, line::ParsedLine, syntax::ListLine};
use crate::{
    document::{Block, Document, Selection, SourceLocation},
    read::{
        collected::Collected,
        text::{Source, count_lines, lines_of},
    },
    unicode::{CodePoint, CodeRange},
};

/// Reads a names list into `collected`. If `only` is given, the blocks outside that selection may be left empty.
pub(crate) fn read_names_list(source: &Source, only: Option<&Selection>, collected: &mut Collected) {
    let (mut starts, blocks) = headers(source);
    starts.push(source.text.len());
    let outline = Document { blocks, ..Document::default() };
    let wanted = only.and_then(|selection| selection.apply(&outline).ok());
    let read_block = |(bounds, header): (&[usize], &Block)| {
        let is_unwanted = wanted.as_ref().is_some_and(|wanted| wanted.iter().all(|other| other.range != header.range));
        let lines = || (header.location.line..).zip(lines_of(&source.text[bounds[0]..bounds[1]]));
        let mut collected = Collected::default();
        match is_unwanted.then(|| skim(header.range, lines())).flatten() {
            Some(Skim { kept, has_skipped_entries }) => {
                read_part(source, kept.into_iter(), &mut collected);
                collected.document.blocks.iter_mut().for_each(|block| block.has_names |= has_skipped_entries);
            }
            None => read_part(source, lines(), &mut collected),
        }
        (collected.document.blocks, collected.diagnostics)
    };
    read_part(source, (1..).zip(lines_of(&source.text[..starts[0]])), collected);
    for (blocks, diagnostics) in starts.par_windows(2).zip(&outline.blocks).map(read_block).collect::<Vec<_>>() {
        collected.document.blocks.extend(blocks);
        collected.diagnostics.extend(diagnostics);
    }
}

fn read_part<'a>(source: &Source, lines: impl Iterator<Item = (u32, &'a str)>, collected: &mut Collected) {
    // Copy the file name, so that the threads do not compete for one reference count.
    let file: Arc<str> = (*source.name).into();
    read_lines(lines.map(|(line, text)| (SourceLocation::new(file.clone(), line), text)), collected);
}

/// The byte offset of each well-formed block header, and the empty block that it declares.
fn headers(source: &Source) -> (Vec<usize>, Vec<Block>) {
    let text = &source.text;
    let (mut counted, mut number) = (0, 1);
    let header = |at: usize| {
        number += count_lines(&text[counted..at]) as u32;
        counted = at;
        let location = SourceLocation::new(source.name.clone(), number);
        match ListLine::parse((location, lines_of(&text[at..]).next()?)).parsed {
            Ok(ParsedLine::BlockHeader(block)) => Some((at, block)),
            _ => None,
        }
    };
    let starts_line = |at: &usize| *at == 0 || text[..*at].ends_with(['\r', '\n']);
    memchr::memmem::find_iter(text.as_bytes(), "@@\t").filter(starts_line).filter_map(header).unzip()
}

/// The parts of an unprinted block that the printed blocks may need.
struct Skim<'a> {
    /// The numbered lines of the block's header, and of the entries that are not in the built-in data.
    kept: Vec<(u32, &'a str)>,
    /// Whether any entries were left out of `kept`.
    has_skipped_entries: bool,
}

/// Skims a block. Returns `None` if a line may belong to another block; the whole block must then be read.
fn skim<'a>(range: CodeRange, mut lines: impl Iterator<Item = (u32, &'a str)>) -> Option<Skim<'a>> {
    let mut skim = Skim { kept: vec![lines.next()?], has_skipped_entries: false };
    let mut is_in_kept_entry = false;
    for (number, line) in lines {
        let is_kept = match line.as_bytes() {
            [b'@', b'@', b'+', ..] => true,
            [b'@', b'@', ..] => return None,
            [] | [b'\t' | b';' | b'@', ..] => is_in_kept_entry,
            bytes => {
                let code = CodePoint::from_hex(&line[..bytes.iter().position(|byte| *byte == b'\t')?])?;
                is_in_kept_entry = !range.contains(code).then_some(code)?.is_encoded();
                skim.has_skipped_entries |= !is_in_kept_entry;
                is_in_kept_entry
            }
        };
        skim.kept.extend(is_kept.then_some((number, line)));
    }
    Some(skim)
}
