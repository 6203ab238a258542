//! Which codes move where.

use std::{cell::RefCell, collections::BTreeMap};

use crate::{
    compile::LoadedChart,
    document::{Entry, replace_codes},
    error::{Error, Result},
    unicode::{CodeMap, CodePoint, CodeRange},
};

pub(crate) struct Moves<'a> {
    pub(super) chart: &'a LoadedChart,
    /// The moves as the user gave them.
    pub(super) asked: &'a [CodeMap],
    /// The new code of each code that moves. A character of the standard or of the base moves only if the list has it.
    targets: BTreeMap<CodePoint, CodePoint>,
    /// The codes that a character moves to, and that nothing moves away from.
    arrivals: Vec<CodeRange>,
    /// A cache of the new range of each block, by its old ends. Finding one walks the whole block.
    pub(super) block_ranges: RefCell<BTreeMap<(CodePoint, CodePoint), CodeRange>>,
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
        let (targets, arrivals, block_ranges) = Default::default();
        let mut moves = Self { chart, asked, targets, arrivals, block_ranges };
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
        let arrivals = moves.characters().map(|(_, to)| to).filter(|to| moves.target(*to).is_none());
        moves.arrivals = CodeRange::merged(arrivals.map(CodeRange::single));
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
        let kept = CodeRange::without(&[range], &self.arrivals).into_iter().flat_map(CodeRange::codes);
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
}
