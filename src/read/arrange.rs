//! Puts every entry into a block that holds its code, in order.

use std::{collections::BTreeMap, sync::Arc};

use rustc_hash::FxHashSet;

use crate::document::{
    Block, CodePoint, CodeRange, Diagnostic, Document, Entry, EntryKind, Item, Located, Place, Rule, unicode_block,
};

/// Entries this many columns apart still share an inferred block.
const INFERRED_BLOCK_GAP: u32 = 8;

/// An entry with the lines that travel with it.
pub(super) struct Unit {
    /// Indexes the subheader and notices that the entry stands under.
    pub section: usize,
    pub lead: Vec<Item>,
    pub entry: Entry,
}

#[derive(Default)]
pub(super) struct Contents {
    pub introduction: Vec<Item>,
    pub units: Vec<Unit>,
    pub ending: Vec<Item>,
}

/// Adds the blocks that Blocks lines and UnicodeData ranges stand for, where the lists have none.
pub(super) fn add_data_blocks(document: &mut Document, blocks: Vec<Block>, ranges: Vec<Located<(CodeRange, String)>>) {
    let declared = CodeRange::merged(document.blocks.iter().map(|block| block.range));
    document.blocks.extend(blocks.into_iter().filter(|block| !block.range.touches_any(&declared)));
    for Located { value: (range, label), place } in joined(ranges) {
        match document.blocks.iter_mut().find(|block| block.range.contains(range.first)) {
            // As in the published lists, such a block ends with its last character.
            Some(block)
                if block.range.first == range.first
                    && !range.first.is_private_use()
                    && !declared.iter().any(|own| own.contains(range.first)) =>
            {
                block.range.last = range.last;
                block.shown = block.range;
            }
            Some(_) => {}
            None => {
                let name = unicode_block(range.first)
                    .filter(|(standard, _)| {
                        standard.contains(range.last) && (standard.first == range.first || range.first.is_standard())
                    })
                    .map_or(label, |(_, name)| name.into());
                document.blocks.push(Block::new(range, name, place));
            }
        }
    }
}

/// Several files, or lines out of order, may each give a part of one block.
fn joined(mut ranges: Vec<Located<(CodeRange, String)>>) -> Vec<Located<(CodeRange, String)>> {
    ranges.sort_by_key(|range| range.value.0.first);
    ranges.dedup_by(|Located { value: (next, _), .. }, Located { value: (range, _), .. }| {
        let shares_block =
            range.first.is_standard() && unicode_block(range.first).is_some_and(|(block, _)| block.contains(next.last));
        let belongs = next.first <= range.last || shares_block;
        if belongs {
            range.last = range.last.max(next.last);
        }
        belongs
    });
    ranges
}

/// A data line for a character that a names list also has only supplies its properties.
pub(super) fn drop_repeated_data(document: &Document, homeless: &mut Vec<Item>, data_files: &[Arc<str>]) {
    if !data_files.is_empty() {
        let is_data = |entry: &Entry| data_files.contains(&entry.place.file);
        let listed = document.entries().chain(homeless.iter().filter_map(Item::entry)).filter(|entry| !is_data(entry));
        let listed: FxHashSet<(CodePoint, String)> = listed.map(|entry| (entry.code, entry.name.clone())).collect();
        homeless.retain(|item| {
            item.entry().is_none_or(|entry| !is_data(entry) || !listed.contains(&(entry.code, entry.name.clone())))
        });
    }
}

pub(super) fn arrange(
    document: &mut Document,
    homeless: Vec<Item>,
    headerless: &[Arc<str>],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let is_tidy = |block: &Block| {
        block.entries().all(|entry| block.range.contains(entry.code))
            && block.entries().is_sorted_by_key(|entry| entry.code)
    };
    if !homeless.is_empty() || !document.blocks.iter().all(is_tidy) {
        rehouse(&mut document.blocks, homeless, headerless, diagnostics);
    }
    for pair in document.blocks.windows(2).filter(|pair| pair[0].place.file == pair[1].place.file) {
        if pair[1].range.first < pair[0].range.first && pair.iter().all(|block| block.place.line > 0) {
            let message = format!(
                "block {} comes after {}; it is printed in code order, so move it up",
                pair[1].range, pair[0].range
            );
            diagnostics.push(Diagnostic::new(Rule::OutOfOrder, &pair[1].place, message));
        }
    }
    document.blocks.sort_by_key(|block| block.range.first);
    for block in &mut document.blocks {
        let names_characters = block.entries().any(Entry::is_character);
        block.names_characters |= names_characters;
    }
}

fn rehouse(blocks: &mut Vec<Block>, homeless: Vec<Item>, headerless: &[Arc<str>], diagnostics: &mut Vec<Diagnostic>) {
    let mut headings = Vec::new();
    let mut contents = Vec::new();
    let loose = split(homeless, &mut headings);
    let mut strays: Vec<(Unit, Option<CodeRange>)> = loose.units.into_iter().map(|unit| (unit, None)).collect();
    let first_stray = strays.first().map(|(unit, _)| unit.entry.code);
    report_disorder(strays.iter().map(|(unit, _)| unit), diagnostics);
    for block in blocks.iter_mut() {
        let mut content = split(std::mem::take(&mut block.items), &mut headings);
        let outside = content.units.extract_if(.., |unit| !block.range.contains(unit.entry.code));
        strays.extend(outside.map(|unit| (unit, Some(block.range))));
        report_disorder(content.units.iter(), diagnostics);
        contents.push(content);
    }
    strays.sort_by_key(|(unit, _)| unit.entry.code);
    let declared = blocks.len();
    let mut by_start: BTreeMap<CodePoint, usize> =
        blocks.iter().enumerate().map(|(index, block)| (block.range.first, index)).collect();
    let mut arrivals: BTreeMap<usize, (usize, Option<CodeRange>)> = BTreeMap::new();
    for (unit, left) in strays {
        let home = find_home(blocks, &mut by_start, declared, &unit.entry);
        contents.resize_with(blocks.len(), Contents::default);
        arrivals.entry(home).or_insert((contents[home].units.len(), left));
        contents[home].units.push(unit);
    }
    for (home, (first, left)) in arrivals {
        let (block, moved) = (&blocks[home], &contents[home].units[first..]);
        let is_data = headerless.contains(&moved[0].entry.place.file);
        let is_standard = unicode_block(block.range.first).is_some_and(|(_, name)| name == block.name);
        if is_data && (home < declared || is_standard || moved[0].entry.kind == EntryKind::Noncharacter) {
            continue;
        }
        let advice = match is_data {
            true => format!("add the line `{}; {}`, or in XML a `block` element", block.range, block.name),
            false => format!("put it under `@@<tab>{}<tab>{}<tab>{}`", block.range.first, block.name, block.range.last),
        };
        let problem = left.map_or("has no block header".into(), |range| format!("is outside its block {range}"));
        let others = if moved.len() > 1 { format!(" with {} more", moved.len() - 1) } else { String::new() };
        let message = format!(
            "{} {problem}, and is printed in {} ({}){others}; {advice}",
            moved[0].entry.code, block.name, block.range
        );
        diagnostics.push(Diagnostic::new(Rule::OutsideBlock, &moved[0].entry.place, message));
    }
    let first_home = blocks.iter().position(|block| first_stray.is_some_and(|code| block.range.contains(code)));
    if let Some(content) = contents.get_mut(first_home.unwrap_or(0)) {
        content.introduction.extend(loose.introduction);
        content.ending.extend(loose.ending);
    }
    for (block, content) in blocks.iter_mut().zip(contents) {
        block.items = join(content, &headings);
    }
}

fn report_disorder<'a>(units: impl Iterator<Item = &'a Unit> + Clone, diagnostics: &mut Vec<Diagnostic>) {
    for (previous, unit) in units.clone().zip(units.skip(1)) {
        if unit.entry.code < previous.entry.code && unit.entry.place.file == previous.entry.place.file {
            let message = format!(
                "{} comes after {}; it is printed in code order, so move it",
                unit.entry.code, previous.entry.code
            );
            diagnostics.push(Diagnostic::new(Rule::OutOfOrder, &unit.entry.place, message));
        }
    }
}

/// A declared block, else the standard's block, else one made of whole columns.
fn find_home(
    blocks: &mut Vec<Block>,
    by_start: &mut BTreeMap<CodePoint, usize>,
    declared: usize,
    entry: &Entry,
) -> usize {
    let code = entry.code;
    let before = by_start.range(..=code).next_back().map(|(_, &index)| index);
    if let Some(index) = before.filter(|&index| blocks[index].range.contains(code)) {
        return index;
    }
    let next_start = by_start.range(code..).next().map(|(start, _)| *start);
    let free = CodeRange::new(
        before.map_or(CodePoint::from('\0'), |index| blocks[index].range.last.step(1)),
        next_start.map_or(CodePoint::MAX, |start| start.step(-1)),
    );
    let standard = |code: CodePoint| unicode_block(code).filter(|_| !code.is_private_use());
    let is_plane_end = entry.kind == EntryKind::Noncharacter && code.is_noncharacter();
    let (range, name) = standard(code)
        .unwrap_or((CodeRange::single(code).whole_columns(), if is_plane_end { "Unassigned" } else { "" }));
    let range = range.overlap(free).unwrap_or(CodeRange::single(code));
    if let Some(index) = before.filter(|&index| index >= declared && name.is_empty()) {
        let block = &mut blocks[index];
        if standard(block.range.first).is_none() && code.value() - block.range.last.value() <= INFERRED_BLOCK_GAP * 16 {
            block.range.last = range.last;
            block.shown = block.range;
            return index;
        }
    }
    let name = if name.is_empty() { script_name(&entry.name) } else { name.into() };
    by_start.insert(range.first, blocks.len());
    blocks.push(Block::new(range, name, Place::whole_file(&entry.place.file)));
    blocks.len() - 1
}

/// "Tahano Veno" from TAHANO VENO LETTER P.
fn script_name(character_name: &str) -> String {
    const KINDS: [&str; 13] = [
        "LETTER",
        "CAPITAL",
        "SMALL",
        "SIGN",
        "VOWEL",
        "CONSONANT",
        "DIGIT",
        "NUMBER",
        "SYLLABLE",
        "SYMBOL",
        "CHARACTER",
        "IDEOGRAPH",
        "MARK",
    ];
    let words: Vec<&str> = character_name.split(' ').collect();
    let script = &words[..words.iter().position(|word| KINDS.contains(word)).unwrap_or(0)];
    let capitalise = |word: &&str| -> String {
        word.chars().take(1).chain(word.chars().skip(1).flat_map(char::to_lowercase)).collect()
    };
    if script.is_empty() {
        "Untitled Block".into()
    } else {
        script.iter().map(capitalise).collect::<Vec<_>>().join(" ")
    }
}

pub(super) fn split(items: Vec<Item>, headings: &mut Vec<Vec<Item>>) -> Contents {
    let mut contents = Contents::default();
    let mut pending = Vec::new();
    headings.push(Vec::new());
    for item in items {
        let Item::Entry(entry) = item else {
            pending.push(item);
            continue;
        };
        let subheader = pending.iter().position(|item| matches!(item, Item::Subheader(_)));
        if contents.units.is_empty() {
            contents.introduction = pending.drain(..subheader.unwrap_or(pending.len())).collect();
        }
        if subheader.is_some() {
            headings.push(std::mem::take(&mut pending));
        }
        contents.units.push(Unit { section: headings.len() - 1, lead: std::mem::take(&mut pending), entry });
    }
    if contents.units.is_empty() {
        contents.introduction = pending;
    } else {
        contents.ending = pending;
    }
    contents
}

pub(super) fn join(mut contents: Contents, headings: &[Vec<Item>]) -> Vec<Item> {
    contents.units.sort_by_key(|unit| unit.entry.code);
    let mut items = contents.introduction;
    let mut seen = FxHashSet::default();
    let mut current = None;
    for unit in contents.units {
        let heading = &headings[unit.section];
        if seen.insert(unit.section) {
            items.extend(heading.iter().cloned());
        } else if current != Some(unit.section) {
            // The section resumes after another: repeat its title, but not its notices.
            items.extend(heading.iter().rfind(|item| matches!(item, Item::Subheader(_))).cloned());
        }
        current = Some(unit.section);
        items.extend(unit.lead);
        items.push(Item::Entry(unit.entry));
    }
    items.extend(contents.ending);
    items
}
