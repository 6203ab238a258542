//! Puts the lines of moved and new characters where their codes belong, with their subheaders and in their blocks.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::{
    document::words,
    edit::{intent::Edit, plan::Plan, splices::Splices},
    read::{ListLine, ParsedLine, host_script},
    unicode::{CodePoint, CodeRange, unicode_block},
};

/// The title for characters without a subheader, where they come to stand after one.
pub(super) const OTHERS: &str = "Other characters";

/// The lines of one character.
struct EntryLines {
    /// The new code.
    code: CodePoint,
    is_moved: bool,
    /// The number of its name line before the edit.
    rank: usize,
    /// The index of its heading. A new character has none, and joins its neighbours.
    heading: Option<usize>,
    text: String,
}

/// A subheader with the lines around it. The start of a block has an empty one.
#[derive(Default)]
struct Heading<'a> {
    title: &'a str,
    title_line: String,
    text: String,
}

/// The lines of a block, or those before the first block.
#[derive(Default)]
struct BlockLines {
    /// The codes that it takes. `None` before the first header, and for a block that has lost its characters.
    range: Option<CodeRange>,
    is_displaced: bool,
    header: String,
    opening: String,
    entries: Vec<EntryLines>,
    ending: String,
}

fn is_remark(line: &ListLine) -> bool {
    matches!(line.parsed(), Some(ParsedLine::Ignored))
}

/// How many of the lines after a name line belong to it. A remark at the end belongs to the next character.
pub(super) fn annotation_count(after: &[ListLine]) -> usize {
    let is_annotation =
        |line: &ListLine| matches!(line.parsed(), None | Some(ParsedLine::Annotation(_) | ParsedLine::Unmarked { .. }));
    let count = after.iter().take_while(|line| is_remark(line) || is_annotation(line)).count();
    after[..count].iter().rposition(is_annotation).map_or(0, |last| last + 1)
}

pub(super) fn put_in_order(text: &mut Splices, lines: &[ListLine], plan: &Plan) {
    let (mut blocks, headings) = split(text, lines, plan);
    let has_neighbour = plan.neighbour.is_none() || lines.iter().any(|line| line.character() == plan.neighbour);
    let added = plan.added_beside(plan.neighbour).into_iter().filter(|_| has_neighbour);
    let own = blocks.iter().position(|block| block.entries.iter().any(|entry| Some(entry.code) == plan.neighbour));
    let mut moved = Vec::from_iter(added.map(|(code, name)| {
        let text = format!("{code}\t{name}{}", text.line_end);
        (own.unwrap_or(blocks.len() - 1), EntryLines { code, is_moved: true, rank: usize::MAX, heading: None, text })
    }));
    for (index, block) in blocks.iter_mut().enumerate() {
        moved.extend(block.entries.extract_if(.., |entry| entry.is_moved).map(|entry| (index, entry)));
    }
    if !moved.is_empty() {
        relocate(&mut blocks, moved, plan, text.line_end);
        let mut new = print(&blocks, &headings, text.line_end);
        if !text.source.text.ends_with(['\r', '\n']) {
            new.truncate(new.strip_suffix(text.line_end).unwrap_or(&new).len());
        }
        text.replace(&text.source.text, new);
    }
}

/// Gives a header the new range of its block, and returns the codes that the block takes.
fn edit_header(text: &mut Splices, line: &ListLine, typed: CodeRange, plan: &Plan) -> Option<CodeRange> {
    // Over a base, a block is wider than its header says.
    let ranges = plan.document.blocks_over(typed).map(|block| block.range);
    let Some(old) = ranges.min_by_key(|range| *range != typed) else { return Some(typed) };
    let now = plan.blocks.iter().find(|block| block.old == old && !block.is_made)?.range;
    let arrivals = plan
        .moves
        .characters()
        .map(|(_, to)| to)
        .chain(plan.by_character.keys().copied())
        .filter(|code| now.contains(*code));
    let widened = |range: CodeRange, code| range.hull(CodeRange::single(code)).whole_columns();
    let new = if now == old { arrivals.filter(|code| !typed.contains(*code)).fold(typed, widened) } else { now };
    let places = |code: CodePoint| {
        words(line.text).filter(move |(_, word)| word.len() >= 4 && CodePoint::from_hex(word) == Some(code))
    };
    let (first, last) = (places(typed.first).next(), places(typed.last).last());
    for (place, old, new) in [(first, typed.first, new.first), (last, typed.last, new.last)] {
        place.into_iter().filter(|_| old != new).for_each(|(_, digits)| text.replace(digits, new.to_string()));
    }
    Some(now)
}

fn split<'a>(text: &mut Splices, lines: &[ListLine<'a>], plan: &Plan) -> (Vec<BlockLines>, Vec<Heading<'a>>) {
    let (mut blocks, mut starts) = (vec![BlockLines::default()], vec![0]);
    for (index, line) in lines.iter().enumerate() {
        if let Some(ParsedLine::BlockHeader(block)) = line.parsed() {
            let range = edit_header(text, line, block.range, plan);
            let is_displaced = range.is_some_and(|new| new.overlap(block.range).is_none());
            blocks.push(BlockLines { range, is_displaced, ..BlockLines::default() });
            starts.push(index);
        }
    }
    starts.push(lines.len());
    let offset =
        |index: usize| lines.get(index).map_or(text.source.text.len(), |line| text.source.span(line.text).start);
    let print = |numbers: Range<usize>| match text.print(text.slice(offset(numbers.start)..offset(numbers.end))) {
        last if numbers.end == lines.len() && !numbers.is_empty() && !text.source.text.ends_with(['\r', '\n']) => {
            last + text.line_end
        }
        printed => printed,
    };
    let mut headings = Vec::new();
    for (number, (block, bounds)) in blocks.iter_mut().zip(starts.windows(2)).enumerate() {
        let mut start = bounds[0] + usize::from(number > 0);
        block.header = print(bounds[0]..start);
        headings.push(Heading::default());
        for (index, old) in (start..bounds[1]).filter_map(|index| Some((index, lines[index].character()?))) {
            let titles = Vec::from_iter((start..index).filter_map(|at| Some((at, lines[at].subheader()?))));
            if block.entries.is_empty() {
                // Before the first header, the other subheaders are on the title page.
                let end = if number == 0 { titles.last() } else { titles.first() }.map_or(index, |(at, _)| *at);
                block.opening = print(std::mem::replace(&mut start, end)..end);
            }
            if let Some(&(at, title)) = titles.last() {
                // The remarks before a name line are about its character.
                let end = (at..index).rfind(|at| !is_remark(&lines[*at])).unwrap_or(at) + 1;
                let title = if title == OTHERS && !block.entries.is_empty() && start + 1 == end { "" } else { title };
                headings.push(Heading { title, title_line: print(at..at + 1), text: print(start..end) });
                start = end;
            }
            let end = index + 1 + annotation_count(&lines[index + 1..bounds[1]]);
            let (text, heading) = (print(std::mem::replace(&mut start, end)..end), Some(headings.len() - 1));
            let (rank, is_moved) =
                (block.entries.last().map_or(index, |last| last.rank + 1), plan.moves.target(old).is_some());
            block.entries.push(EntryLines { code: plan.moves.apply(old), is_moved, rank, heading, text });
        }
        *(if block.entries.is_empty() { &mut block.opening } else { &mut block.ending }) = print(start..bounds[1]);
    }
    (blocks, headings)
}

/// Puts each moved character and each moved block before the first one with a higher code. The others keep their order.
fn relocate(blocks: &mut Vec<BlockLines>, mut moved: Vec<(usize, EntryLines)>, plan: &Plan, line_end: &str) {
    // The characters come in code order, so the search for a place in a block goes on from the last one.
    let (mut last_places, mut heirs) = (FxHashMap::default(), FxHashMap::default());
    moved.sort_by_key(|(_, entry)| entry.code);
    for (own, entry) in moved {
        let holds = |index: &usize| blocks[*index].range.is_some_and(|range| range.contains(entry.code));
        let has_headers = own > 0 || (plan.neighbour.is_none() && blocks.len() > 1);
        let made =
            plan.block_at(entry.code).filter(|block| block.is_made && (has_headers || starts_script(entry.code, plan)));
        let index = [own].into_iter().chain(0..blocks.len()).find(holds).unwrap_or_else(|| match made {
            Some(block) => {
                let header = format!("@@\t{}\t{}\t{}{line_end}", block.range.first, block.name, block.range.last);
                let range = Some(block.range);
                blocks.push(BlockLines { range, is_displaced: true, header, ..BlockLines::default() });
                blocks.len() - 1
            }
            None if blocks[0].entries.is_empty() => own,
            None => 0,
        });
        heirs.entry(own).or_insert(index);
        let (entries, place) = (&mut blocks[index].entries, last_places.entry(index).or_insert(0));
        *place += entries[*place..].iter().take_while(|other| other.code <= entry.code).count();
        entries.insert(*place, entry);
    }
    // A block that has lost all its characters leaves its notices to the one that took the first of them.
    for own in 1..blocks.len() {
        let is_over =
            blocks[own].entries.is_empty() && (blocks[own].range.is_none() || plan.chart.content.base().is_some());
        if let Some(&heir) = heirs.get(&own).filter(|heir| **heir > 0 && is_over) {
            let BlockLines { opening, ending, .. } = std::mem::take(&mut blocks[own]);
            blocks[heir].opening += &opening;
            blocks[heir].ending += &ending;
        }
    }
    for block in Vec::from_iter(blocks.extract_if(.., |block| block.is_displaced)) {
        blocks.insert(blocks.iter().position(|other| other.range > block.range).unwrap_or(blocks.len()), block);
    }
}

/// Whether a new character is in no encoded block, so that it needs a header even in a proposal that has none.
fn starts_script(code: CodePoint, plan: &Plan) -> bool {
    let Some(Edit::AddCharacter { name, .. }) = plan.edit_of(code) else { return false };
    let has_host = if code.is_placeholder() {
        host_script(name).is_some()
    } else {
        unicode_block(code).is_some() && !code.is_private_use()
    };
    plan.chart.content.changes.is_declared && !has_host
}

fn print(blocks: &[BlockLines], headings: &[Heading], line_end: &str) -> String {
    // The notices of a heading stand before the first of its characters that stays, or else before the first of all.
    let (all, mut keepers) = (blocks.iter().flat_map(|block| &block.entries), FxHashMap::default());
    for entry in all.clone().filter(|entry| !entry.is_moved).chain(all) {
        keepers.entry(entry.heading).or_insert(entry.rank);
    }
    let mut text = String::new();
    for block in blocks {
        text.extend([&*block.header, &block.opening]);
        let mut current: Option<&str> = None;
        // A moved character joins the one after it if their subheaders agree, so that it comes under the notices.
        let heading_of = |entry: &EntryLines| entry.heading.map(|index| &headings[index]);
        let is_keeper = |entry: &EntryLines| entry.heading.is_some() && keepers[&entry.heading] == entry.rank;
        let joins_next = |entry: &EntryLines, next: &EntryLines| match heading_of(entry).zip(heading_of(next)) {
            Some((own, other)) => {
                entry.is_moved
                    && own.title == other.title
                    && (!is_keeper(entry) || own.text == own.title_line)
                    && (entry.heading == next.heading || entry.rank + 1 != next.rank)
            }
            None => entry.heading.is_none() && std::ptr::eq(entry, &block.entries[0]),
        };
        let mut last_rank = None;
        for group in block.entries.chunk_by(joins_next) {
            let keeper = group.iter().rfind(|entry| is_keeper(entry));
            if let Some(heading) = keeper.or(group.last()).and_then(heading_of) {
                let was_apart = keeper
                    .is_some_and(|own| last_rank.is_some_and(|last: usize| last.checked_add(1) == Some(own.rank)));
                let is_new_title = current.replace(heading.title).unwrap_or_default() != heading.title;
                match keeper.is_some() && (was_apart || heading.text != heading.title_line) {
                    true => text += &heading.text,
                    false if is_new_title && heading.title.is_empty() => text += &format!("@\t\t{OTHERS}{line_end}"),
                    false if is_new_title => text += &heading.title_line,
                    false => {}
                }
            }
            text.extend(group.iter().map(|entry| entry.text.as_str()));
            last_rank = group.last().map(|entry| entry.rank);
        }
        text += &block.ending;
    }
    text
}
