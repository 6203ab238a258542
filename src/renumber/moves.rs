//! Which codes move where, and what becomes of their blocks.

use std::collections::BTreeMap;

use crate::{
    compile::LoadedChart,
    document::{Entry, replace_codes},
    error::{Error, Result},
    unicode::{CodeMap, CodePoint, CodeRange, unicode_block},
};

pub(crate) struct Moves<'a> {
    pub(super) chart: &'a LoadedChart,
    /// The moves as the user gave them.
    asked: &'a [CodeMap],
    /// The new code of each code that moves. A character of the standard or of the base moves only if the list has it.
    targets: BTreeMap<CodePoint, CodePoint>,
}

/// The move that frees `code`: it and the characters after it go up by one, as far as the first free code.
pub(crate) fn gap_at(chart: &LoadedChart, code: CodePoint) -> Result<CodeMap> {
    let is_taken = |code: &CodePoint| chart.content.document.entry(*code).is_some_and(Entry::is_character);
    let last = CodeRange::new(code, code.last_of_its_kind()).codes().take_while(is_taken).last();
    let last =
        last.ok_or_else(|| Error::settings(format!("{code} is free already; add the new character to the list")))?;
    CodeMap::new(CodeRange::new(code, last), code.step(1)).map_err(Error::settings)
}

impl<'a> Moves<'a> {
    /// Fails if two characters would get one code.
    pub fn new(chart: &'a LoadedChart, asked: &'a [CodeMap]) -> Result<Self> {
        let mut moves = Self { chart, asked, targets: BTreeMap::new() };
        for (index, map) in asked.iter().enumerate() {
            if let Some(other) = asked[..index].iter().find(|other| other.from.overlap(map.from).is_some()) {
                return Err(Error::settings(format!("{other} and {map} move the same codes; move each code once")));
            } else if !map.from.codes().any(|code| moves.own_entry(code).is_some()) {
                return Err(Error::settings(format!(
                    "the list has no character in {}; a move is written OLD CODES=NEW FIRST CODE",
                    map.from
                )));
            }
            let is_free = |code: CodePoint| !code.is_encoded() && chart.content.document.entry(code).is_none();
            let pairs = Vec::from_iter(
                map.from
                    .codes()
                    .zip(map.to.codes())
                    .filter(|(from, to)| from != to && (is_free(*from) || moves.own_entry(*from).is_some())),
            );
            moves.targets.extend(pairs);
        }
        let mut owners = BTreeMap::new();
        for entry in chart.content.document.entries() {
            let code = moves.apply(entry.code);
            if let Some(other) = owners.insert(code, entry).filter(|other| other.code != entry.code) {
                let describe = |entry: &Entry| format!("{} {} ({})", entry.code, entry.name, entry.location);
                return Err(Error::settings(format!(
                    "{} and {} would both be at {code}; move both, or choose other codes",
                    describe(other),
                    describe(entry)
                )));
            }
        }
        Ok(moves)
    }

    /// The entry for `code`, unless it comes from the base.
    pub(super) fn own_entry(&self, code: CodePoint) -> Option<&'a Entry> {
        self.chart.content.document.entry(code).filter(|_| self.chart.is_proposed(code))
    }

    /// The characters that move, each with its new code.
    pub fn characters(&self) -> impl Iterator<Item = (&'a Entry, CodePoint)> {
        self.targets
            .iter()
            .filter_map(|(from, to)| Some((self.own_entry(*from).filter(|entry| entry.is_character())?, *to)))
    }

    pub(super) fn target(&self, code: CodePoint) -> Option<CodePoint> {
        self.targets.get(&code).copied()
    }

    pub(super) fn apply(&self, code: CodePoint) -> CodePoint {
        self.target(code).unwrap_or(code)
    }

    /// Free text with its codes and characters replaced.
    pub(super) fn in_text(&self, text: &str) -> String {
        replace_codes(text, &|code| self.target(code))
    }

    /// `range` in parts that each move as a whole. A free code that a character moves to is no longer part of it.
    pub(super) fn parts(&self, range: CodeRange) -> Vec<CodeMap> {
        let arrivals =
            self.characters().map(|(_, to)| to).filter(|to| self.target(*to).is_none()).map(CodeRange::single);
        let kept = CodeRange::without(&[range], &Vec::from_iter(arrivals)).into_iter().flat_map(CodeRange::codes);
        // Counting from the range's start keeps each code printed as the range is.
        let codes = kept.map(|code| range.first.step((code.value() - range.first.value()) as i32));
        CodeMap::runs(codes.map(|code| (code, self.apply(code))))
    }

    /// Whether any character of `range` moves.
    pub(super) fn touches(&self, range: CodeRange) -> bool {
        self.targets.range(range.first..=range.last).any(|(code, _)| self.own_entry(*code).is_some())
    }

    /// The new ranges that hold the characters of `range`.
    pub(super) fn ranges(&self, range: CodeRange) -> Vec<CodeRange> {
        if self.touches(range) { CodeRange::merged(self.parts(range).iter().map(|part| part.to)) } else { vec![range] }
    }

    /// The new range of a block. It follows its characters if they all leave, and grows if they pass its end.
    pub(super) fn block_range(&self, old: CodeRange) -> CodeRange {
        let codes = Vec::from_iter(
            self.chart
                .content
                .document
                .blocks_over(old)
                .flat_map(|block| block.entries())
                .map(|entry| entry.code)
                .filter(|code| old.contains(*code)),
        );
        let columns = CodeRange::merged(codes.iter().map(|code| CodeRange::single(self.apply(*code)).whole_columns()));
        let is_free = |range: CodeRange| {
            self.chart.content.document.blocks_over(range).all(|other| {
                other.range == old || self.asked.iter().any(|map| map.from.overlap(other.range) == Some(other.range))
            })
        };
        let distance = |code: CodePoint| self.apply(code).value() as i32 - code.value() as i32;
        let leaves = codes.first().is_some_and(|first| distance(*first).abs() >= 16)
            && codes.iter().all(|code| {
                self.asked.iter().any(|map| {
                    map.from.contains(*code)
                        && self.target(*code).is_some()
                        && distance(*code).abs_diff(distance(codes[0])) < 256
                })
            });
        if let (true, Some(first), Some(last)) = (leaves, columns.first(), columns.last()) {
            // The empty columns at the ends move too, if there is room for them.
            let (needed, shift) = (CodeRange::new(first.first, last.last), distance(codes[0]));
            let start = needed.first.step(old.first.value() as i32 + shift - needed.first.value() as i32);
            let whole = CodeMap::new(old, start)
                .ok()
                .map(|map| map.to)
                .filter(|to| shift % 16 == 0 && to.overlap(needed) == Some(needed) && to.check_ends().is_ok());
            return whole.into_iter().chain([needed]).find(|range| is_free(*range)).unwrap_or(old);
        }
        let touches_end = |range: &&CodeRange| range.first <= old.last.step(1) && range.last >= old.first.step(-1);
        let is_standard = unicode_block(old.first).is_some_and(|(range, _)| range == old);
        let grown = columns
            .iter()
            .filter(touches_end)
            .fold(old, |all, range| CodeRange::new(all.first.min(range.first), all.last.max(range.last)));
        if self.touches(old) && !is_standard && is_free(grown) { grown } else { old }
    }

    /// The range and the name of the block that gets `entry`, if it leaves its own. `others` leave with it.
    pub(super) fn destination(&self, entry: CodePoint, others: impl Iterator<Item = CodePoint>) -> (CodeRange, String) {
        /// Characters that are this far apart get separate blocks.
        const MAX_GAP: u32 = 128;
        let (document, code) = (&self.chart.content.document, self.apply(entry));
        let mut listed = document
            .blocks
            .iter()
            .filter(|block| self.touches(block.range) || block.range.contains(code))
            .map(|block| (self.block_range(block.range), block.name.clone()));
        let standard =
            || unicode_block(code).filter(|_| !code.is_private_use()).map(|(range, name)| (range, name.into()));
        listed.find(|(range, _)| range.contains(code)).or_else(standard).unwrap_or_else(|| {
            let mut columns = CodeRange::merged(
                others.chain([entry]).map(|other| CodeRange::single(self.apply(other)).whole_columns()),
            );
            columns.dedup_by(|next, kept| {
                let is_near = next.first.value() - kept.last.value() <= MAX_GAP;
                kept.last = if is_near { next.last } else { kept.last };
                is_near
            });
            let range = columns.into_iter().find(|range| range.contains(code)).unwrap_or(CodeRange::single(code));
            (range, document.block_of(entry).map(|block| block.name.clone()).unwrap_or_default())
        })
    }
}
