//! Renumbers a names list, and moves the lines of the characters that are then out of order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    blocks::{NewBlocks, block_range},
    list_line::{doubt_in, renumber_line},
    moves::Moves,
    text_file::TextFile,
};
use crate::{
    document::{Diagnostic, Rule, SourceLocation},
    read::LineKind,
    unicode::{CodePoint, CodeRange},
};

/// The lines of one character.
struct EntryLines {
    /// The code before the move.
    old: CodePoint,
    /// The index of the heading that it is under.
    section: usize,
    text: String,
}

/// A subheader with the lines around it.
#[derive(Default)]
struct Heading {
    text: String,
    title_line: String,
}

/// The lines of a block, or those before the first block.
#[derive(Default)]
struct BlockLines {
    /// The range before the move, and after it.
    ranges: Option<[CodeRange; 2]>,
    opening: String,
    entries: Vec<EntryLines>,
    ending: String,
}

pub(super) fn renumber_names_list(name: &str, file: &TextFile, moves: &Moves, notes: &mut Vec<Diagnostic>) -> String {
    let mut lines = Vec::new();
    for (number, (line, end)) in (1..).zip(file.lines()) {
        let kind = LineKind::of(line);
        let doubt = matches!(kind, LineKind::Annotation | LineKind::Subheader).then(|| doubt_in(line, moves)).flatten();
        notes.extend(
            doubt.map(|doubt| Diagnostic::new(Rule::Renumbering, &SourceLocation::new(name.into(), number), doubt)),
        );
        lines.push((kind, renumber_line(line, moves) + end));
    }
    let (mut blocks, headings) = split(&lines, moves);
    relocate(&mut blocks, moves, file.line_end());
    let (mut text, mut printed) = (String::new(), FxHashSet::default());
    for block in &blocks {
        text += &block.opening;
        let mut current = None;
        for entry in &block.entries {
            if current.replace(entry.section) != Some(entry.section) {
                // A section that is resumed gets its title again, without its notices.
                let heading = &headings[entry.section];
                text += if printed.insert(entry.section) { &heading.text } else { &heading.title_line };
            }
            text += &entry.text;
        }
        text += &block.ending;
    }
    text
}

fn split(lines: &[(LineKind, String)], moves: &Moves) -> (Vec<BlockLines>, Vec<Heading>) {
    let join = |lines: &[(LineKind, String)]| String::from_iter(lines.iter().map(|(_, line)| line.as_str()));
    let (mut blocks, mut headings) = (Vec::new(), Vec::new());
    for lines in lines.chunk_by(|_, (kind, _)| !matches!(kind, LineKind::Header(_))) {
        let ranges = if let LineKind::Header(old) = lines[0].0 { Some([old, block_range(moves, old)]) } else { None };
        let (mut block, mut start) = (BlockLines { ranges, ..BlockLines::default() }, 0);
        headings.push(Heading::default());
        for (index, (kind, _)) in lines.iter().enumerate() {
            let LineKind::Name(old) = *kind else { continue };
            let mut before = &lines[start..index];
            if block.entries.is_empty() {
                let opening = before.iter().position(|(kind, _)| *kind == LineKind::Subheader).unwrap_or(before.len());
                (block.opening, before) = (join(&before[..opening]), &before[opening..]);
            }
            if let Some((_, title_line)) = before.iter().rfind(|(kind, _)| *kind == LineKind::Subheader) {
                headings.push(Heading { text: join(std::mem::take(&mut before)), title_line: title_line.clone() });
            }
            // A remark belongs to the character after it, unless it is among the annotations of this one.
            let own = lines[index + 1..]
                .iter()
                .take_while(|(kind, _)| matches!(kind, LineKind::Annotation | LineKind::Remark));
            start = index
                + 1
                + own
                    .enumerate()
                    .filter(|(_, (kind, _))| *kind == LineKind::Annotation)
                    .last()
                    .map_or(0, |(last, _)| last + 1);
            block.entries.push(EntryLines {
                old,
                section: headings.len() - 1,
                text: join(before) + &join(&lines[index..start]),
            });
        }
        *(if start == 0 { &mut block.opening } else { &mut block.ending }) = join(&lines[start..]);
        blocks.push(block);
    }
    (blocks, headings)
}

/// Puts each moved character and each moved block before the first one with a higher code. The others keep their order.
fn relocate(blocks: &mut Vec<BlockLines>, moves: &Moves, line_end: &str) {
    let holds = |block: &BlockLines, code: CodePoint| block.ranges.is_some_and(|[_, new]| new.contains(code));
    let mut moved = Vec::new();
    for (index, block) in blocks.iter_mut().enumerate() {
        moved.extend(
            block.entries.extract_if(.., |entry| moves.target(entry.old).is_some()).map(|entry| (index, entry)),
        );
    }
    let is_homeless = |(index, entry): &&(usize, EntryLines)| {
        blocks[*index].ranges.is_some() && !blocks.iter().any(|block| holds(block, moves.apply(entry.old)))
    };
    let homeless = Vec::from_iter(moved.iter().filter(is_homeless).map(|(_, entry)| entry.old));
    let (new_blocks, old_count) = (NewBlocks::new(moves, &homeless), blocks.len());
    // The characters come in code order, so the search for a place in a block goes on from the last one.
    let mut last_places = FxHashMap::default();
    moved.sort_by_key(|(_, entry)| moves.apply(entry.old));
    for (own, entry) in moved {
        let code = moves.apply(entry.old);
        let listed = [own].into_iter().chain(0..blocks.len()).find(|index| holds(&blocks[*index], code));
        let index = listed.or(blocks[own].ranges.is_none().then_some(own)).unwrap_or_else(|| {
            let (range, name) = new_blocks.of(entry.old);
            let opening = format!("@@\t{}\t{name}\t{}{line_end}", range.first, range.last);
            blocks.push(BlockLines { ranges: Some([range; 2]), opening, ..BlockLines::default() });
            blocks.len() - 1
        });
        let (entries, place) = (&mut blocks[index].entries, last_places.entry(index).or_insert(0));
        *place += entries[*place..].iter().take_while(|other| moves.apply(other.old) <= code).count();
        entries.insert(*place, entry);
    }
    let start = |block: &BlockLines| block.ranges.map(|[_, new]| new.first);
    let mut displaced = blocks.split_off(old_count);
    displaced.extend(blocks.extract_if(.., |block| block.ranges.is_some_and(|[old, new]| old.first != new.first)));
    for block in displaced {
        blocks.insert(blocks.iter().position(|other| start(other) > start(&block)).unwrap_or(blocks.len()), block);
    }
}
