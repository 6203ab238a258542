//! Which codes move where.

use std::collections::BTreeMap;

use crate::{
    compile::LoadedChart,
    document::Entry,
    error::{Error, Result},
    unicode::{CodeMap, CodePoint, CodeRange, Sequence},
};

#[derive(Clone, Default)]
pub(super) struct Moves {
    /// The new code for all that the files say about a code. With `None`, that is dropped: its character is removed,
    /// or another one arrives there.
    fates: BTreeMap<CodePoint, Option<CodePoint>>,
    /// The old code of each character that moves, by its new code.
    origins: BTreeMap<CodePoint, CodePoint>,
}

/// The move that frees `code`: it and the characters after it go up by one, as far as the first free code.
pub(super) fn gap_at(chart: &LoadedChart, code: CodePoint) -> Result<CodeMap> {
    let is_taken = |code: &CodePoint| chart.content.document.entry(*code).is_some_and(Entry::is_character);
    let last = CodeRange::new(code, code.last_of_its_kind()).codes().take_while(is_taken).last();
    let last =
        last.ok_or_else(|| Error::settings(format!("{code} is free already; add the new character to the list")))?;
    CodeMap::new(CodeRange::new(code, last), code.step(1)).map_err(Error::settings)
}

impl Moves {
    /// Fails if two characters would get one code. A character of the base does not move.
    pub fn new(chart: &LoadedChart, asked: &[CodeMap]) -> Result<Self> {
        let (document, mut moves) = (&chart.content.document, Self::default());
        let is_own = |code: CodePoint| {
            document.entry(code).is_some() && (chart.content.base().is_none() || chart.is_proposed(code))
        };
        for (index, map) in asked.iter().enumerate() {
            if let Some(other) = asked[..index].iter().find(|other| other.from.overlap(map.from).is_some()) {
                return Err(Error::settings(format!("{other} and {map} move the same codes; move each code once")));
            } else if !map.from.codes().any(is_own) {
                let problem = format!("the list has no character in {}", map.from);
                return Err(Error::settings(problem + "; a move is written OLD CODES=NEW FIRST CODE"));
            }
        }
        let pairs =
            || asked.iter().flat_map(|map| map.from.codes().zip(map.to.codes())).filter(|(from, to)| from != to);
        moves.fates.extend(pairs().filter(|(from, _)| is_own(*from)).map(|(from, to)| (from, Some(to))));
        for (from, to) in pairs().filter(|(from, _)| is_own(*from)) {
            let staying = document.entry(to).filter(|_| moves.target(to).is_none());
            let in_base = chart.content.base().and_then(|base| base.entry(to)).filter(|old| old.is_character());
            let arriving = moves.origins.insert(to, from).and_then(|other| document.entry(other));
            if let Some(both) = staying.or(in_base).or(arriving).zip(document.entry(from)) {
                let [first, second] =
                    [both.0, both.1].map(|one| format!("{} {} ({})", one.code, one.name, one.location));
                let problem = format!("{first} and {second} would both be at {to}; move both, or choose other codes");
                return Err(Error::settings(problem));
            } else if to.is_encoded() && chart.content.changes.is_declared && chart.content.base().is_none() {
                let name = to.standard_name().unwrap_or("a control character".into());
                return Err(Error::settings(format!("{to} is {name} already; choose free codes")));
            }
        }
        // A free code moves too, so that a range of the whole block stays whole. It never lands on a character.
        let is_free = |code: CodePoint| !is_own(code) && !code.is_encoded() && !document.has_character(code);
        let is_taken = |code| moves.origins.contains_key(&code) || (is_own(code) && moves.target(code).is_none());
        let free = Vec::from_iter(pairs().filter(|(from, to)| is_free(*from) && !is_taken(*to)));
        moves.fates.extend(free.into_iter().map(|(from, to)| (from, Some(to))));
        moves.origins.keys().for_each(|to| _ = moves.fates.entry(*to).or_insert(None));
        Ok(moves)
    }

    pub fn removing(code: CodePoint) -> Self {
        Self { fates: BTreeMap::from([(code, None)]), ..Self::default() }
    }

    /// These moves without those of the codes for which `stays` is true.
    pub fn except(&self, stays: impl Fn(CodePoint) -> bool) -> Self {
        let mut rest = self.clone();
        rest.origins.retain(|_, from| !stays(*from));
        rest.fates.retain(|code, fate| fate.map_or(!self.origins.contains_key(code), |_| !stays(*code)));
        rest.origins.keys().for_each(|to| _ = rest.fates.entry(*to).or_insert(None));
        rest
    }

    /// These moves, where each free code that is taken goes to the one that becomes free. So nothing is dropped.
    pub fn as_exchanges(&self) -> Self {
        let origins = BTreeMap::from_iter(self.fates.iter().filter_map(|(from, to)| Some(((*to)?, *from))));
        let mut all = self.clone();
        for taken in origins.keys().filter(|code| self.target(**code).is_none()) {
            all.fates.insert(*taken, std::iter::successors(Some(taken), |code| origins.get(code)).last().copied());
        }
        all
    }

    /// The old and the new code of each character that moves, in the order of the new codes.
    pub fn characters(&self) -> impl Iterator<Item = (CodePoint, CodePoint)> {
        self.origins.iter().map(|(to, from)| (*from, *to))
    }

    pub fn origin(&self, code: CodePoint) -> Option<CodePoint> {
        self.origins.get(&code).copied()
    }

    pub fn target(&self, code: CodePoint) -> Option<CodePoint> {
        *self.fates.get(&code)?
    }

    pub fn apply(&self, code: CodePoint) -> CodePoint {
        self.target(code).unwrap_or(code)
    }

    pub fn is_dropped(&self, code: CodePoint) -> bool {
        self.fates.get(&code) == Some(&None)
    }

    /// Whether what is said about a sequence is dropped with its first character.
    pub fn drops_base(&self, sequence: &Sequence) -> bool {
        sequence.0.first().is_some_and(|base| self.is_dropped(*base))
    }

    /// `range` in parts that each move as a whole.
    pub fn parts(&self, range: CodeRange) -> Vec<CodeMap> {
        // Counting from the range's start keeps each code printed as the range is.
        let at = |value: u32| range.first.step((value - range.first.value()) as i32);
        let staying = |start: u32, end: u32| {
            (start < end).then(|| CodeRange::new(at(start), at(end - 1))).map(|from| CodeMap { from, to: from })
        };
        let (mut parts, mut next) = (Vec::new(), range.first.value());
        for (code, fate) in self.fates.range(range.first..=range.last) {
            parts.extend(staying(std::mem::replace(&mut next, code.value() + 1), code.value()));
            parts.extend(fate.map(|to| CodeMap::single(*code, to)));
        }
        CodeMap::joined(parts.into_iter().chain(staying(next, range.last.value() + 1)))
    }

    /// The ranges that hold the characters of `range` afterwards, and no others. `None` if `range` still does.
    pub fn ranges(&self, range: CodeRange) -> Option<Vec<CodeRange>> {
        let codes = range.first..=range.last;
        let stays_inside = |(code, fate): (&CodePoint, &Option<CodePoint>)| {
            fate.map_or(self.origins.contains_key(code), |to| range.contains(to))
        };
        let is_closed = self.fates.range(codes.clone()).all(stays_inside)
            && self.origins.range(codes).all(|(_, from)| range.contains(*from));
        (!is_closed).then(|| CodeRange::merged(self.parts(range).iter().map(|part| part.to)))
    }
}
