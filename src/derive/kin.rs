//! Finds the encoded characters that an addition is most like, and lets them vote on its properties.

use std::{
    cmp::Ordering,
    hash::{BuildHasher, Hash},
    sync::LazyLock,
};

use icu_properties::{
    CodePointMapData,
    props::{GeneralCategory, NamedEnumeratedProperty, Script},
};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::derived::{Derived, like};
use crate::{
    document::Entry,
    unicode::{Age, CodePoint, CodeRange, Property, has_derived_name, split_script_name},
};

/// What counts most for a property.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Closeness {
    /// What a character is shows in its name.
    Name,
    /// Its width, its line breaks and its direction are those of its block and its script.
    Place,
}

/// The weight of each kind of likeness, by name and by place. They are fitted to the additions of Unicode 6.0 to 18.0.
mod weight {
    pub const SHARED_WORDS: [f32; 2] = [3.9, 1.3];
    pub const FIRST_WORDS: [[f32; 2]; 3] = [[2.5, 1.1], [2.1, 1.4], [0.8, 0.7]];
    pub const LAST_WORDS_OF_HEAD: [[f32; 2]; 2] = [[1.5, 0.1], [1.4, 0.8]];
    pub const LAST_WORD: [f32; 2] = [0.6, 0.8];
    /// Few names have it, so it is probably the local name of one kind of sign.
    pub const RARE_NOUN: [f32; 2] = [2.0, 0.0];
    pub const WHOLE_HEAD: [f32; 2] = [0.9, 0.0];
    pub const DECOMPOSITION_TYPE: [f32; 2] = [3.2, 0.8];
    pub const SCRIPT: [f32; 2] = [1.2, 3.0];
    pub const BLOCK: [f32; 2] = [2.2, 3.0];
    pub const NEARBY_CODE: [f32; 2] = [2.2, 1.0];
    /// A later character shows the newer practice.
    pub const RECENCY: [f32; 2] = [1.3, 2.0];
}

fn key(of: impl Hash) -> u32 {
    (FxBuildHasher.hash_one(of) >> 32) as u32
}

/// What two characters are compared by.
struct Features {
    code: CodePoint,
    /// The script that the name starts with.
    script: Option<Script>,
    /// The keys of the other words.
    words: SmallVec<[u32; 6]>,
    /// How many words come before WITH, FOR or OF. The others do not say what the character is.
    head: usize,
    decomposition_type: u32,
    category: GeneralCategory,
    version: Version,
}

/// The major and the minor version that encoded a character.
type Version = (u8, u8);

impl Features {
    fn new(code: CodePoint, name: &str, decomposition_type: Option<String>) -> Self {
        let (script, tail) = split_script_name(name).map_or((None, name), |(script, tail)| (Some(script), tail));
        let words = || tail.split([' ', '-']).filter(|word| !word.is_empty());
        let head = words().skip(1).take_while(|word| !["WITH", "FOR", "OF"].contains(word)).count() + 1;
        let version = Age::of(code).map_or((0, 0), |Age(major, minor)| (major as u8, minor as u8));
        let (words, decomposition_type) = (SmallVec::from_iter(words().map(key)), key(decomposition_type));
        Self {
            code,
            script,
            head: head.min(words.len()),
            words,
            decomposition_type,
            category: code.category(),
            version,
        }
    }

    fn head(&self) -> &[u32] {
        &self.words[..self.head]
    }

    /// The keys under which the index has it.
    fn keys(&self) -> impl Iterator<Item = u32> {
        let pairs = [self.words.first_chunk::<2>(), self.head().last_chunk()].into_iter().flatten().map(key);
        self.words.iter().copied().chain(pairs).chain(self.script.map(|script| key(("", script.short_name()))))
    }

    /// How close `other` is, by name and by place. `block` is the encoded block that this character is added to.
    fn closeness(&self, other: &Self, block: Option<CodeRange>, has_rare_noun: bool) -> [f32; 2] {
        let mut sum = [0.0; 2];
        let mut add = |weight: [f32; 2], share: f32| sum = [0, 1].map(|index| sum[index] + weight[index] * share);
        let shared = self.words.iter().filter(|word| other.words.contains(word)).count().min(other.words.len());
        add(weight::SHARED_WORDS, 2.0 * shared as f32 / (self.words.len() + other.words.len()).max(1) as f32);
        let first = self.words.iter().zip(&other.words).take_while(|(a, b)| a == b).count();
        let last = self.head().iter().rev().zip(other.head().iter().rev()).take_while(|(a, b)| a == b).count();
        let of_words = weight::FIRST_WORDS.iter().take(first).chain(weight::LAST_WORDS_OF_HEAD.iter().take(last));
        of_words.for_each(|weight| add(*weight, 1.0));
        let is_in_block = block.is_some_and(|block| block.contains(other.code));
        let distance = self.code.value().abs_diff(other.code.value()) as f32;
        add(weight::LAST_WORD, (self.words.last() == other.words.last()).into());
        add(weight::RARE_NOUN, (has_rare_noun && last > 0).into());
        add(weight::WHOLE_HEAD, (self.head() == other.head()).into());
        add(weight::DECOMPOSITION_TYPE, (self.decomposition_type == other.decomposition_type).into());
        add(weight::SCRIPT, (self.script == other.script).into());
        add(weight::BLOCK, is_in_block.into());
        add(weight::NEARBY_CODE, f32::from(is_in_block) / (1.0 + distance / 8.0));
        add(weight::RECENCY, f32::from(other.version.0) / 15.0);
        sum
    }
}

struct Index {
    /// In code order.
    characters: Vec<Features>,
    by_key: FxHashMap<u32, Vec<u32>>,
}

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    /// The middle of a long run of letters teaches nothing that its ends do not.
    const END_OF_RUN: u32 = 64;
    let mut index = Index { characters: Vec::new(), by_key: FxHashMap::default() };
    for run in CodePointMapData::<GeneralCategory>::new().iter_ranges() {
        use GeneralCategory::*;
        let (first, last) = run.range.into_inner();
        let codes = match run.value {
            Unassigned | PrivateUse | Surrogate | Control => continue,
            OtherLetter if last - first > 2 * END_OF_RUN => (first..first + END_OF_RUN).chain(last - END_OF_RUN..=last),
            _ => (first..last).chain(last..=last),
        };
        for code in codes.filter_map(CodePoint::new) {
            // A few ideographs and syllables with derived names stand for all.
            let is_instructive = |name: &String| code.value() == last || !has_derived_name(code, name);
            let Some(name) = code.standard_name().filter(is_instructive) else { continue };
            let features = Features::new(code, &name, Property::DecompositionType.built_in(code));
            features.keys().for_each(|key| index.by_key.entry(key).or_default().push(index.characters.len() as u32));
            index.characters.push(features);
        }
    }
    index
});

/// An encoded character that is like the proposed one.
#[derive(Debug, Clone, Copy)]
pub(super) struct Relative {
    pub code: CodePoint,
    pub is_in_block: bool,
    /// Whether both names start with one script's name, or with none.
    pub has_same_script: bool,
    /// Whether both are of one script, and start and end alike, as SIGN NUKTA and SIGN DOUBLE NUKTA do.
    is_variant: bool,
    /// Whether both names have the same word before WITH, or at their end.
    pub has_same_noun: bool,
    /// Whether that word is in few other names.
    pub has_rare_noun: bool,
    closeness: [f32; 2],
    category: GeneralCategory,
    version: Version,
}

impl Relative {
    pub fn category(self) -> &'static str {
        self.category.short_name()
    }

    pub fn name(self) -> String {
        self.code.standard_name().unwrap_or_default()
    }

    pub fn get(self, property: Property) -> String {
        property.built_in(self.code).unwrap_or_else(|| property.default_value().into())
    }
}

/// The closest relatives of a proposed character, among them some of each general category.
pub(super) struct Kin {
    /// The closest by name first.
    closest: Box<[Relative]>,
    /// Indices in `closest`, the closest by place first.
    by_place: Box<[u16]>,
    /// The characters of its block, or those around it in a long block.
    neighbours: Vec<CodePoint>,
}

impl Kin {
    /// `kind` is the type of its decomposition. Only the characters that are `known` can be kin.
    pub fn of(
        entry: &Entry,
        kind: Option<String>,
        block: Option<CodeRange>,
        known: impl Fn(CodePoint) -> bool,
    ) -> Self {
        const MAX_PER_KEY: usize = 300;
        const KEPT_PER_CATEGORY: usize = 12;
        const MAX_RARE: usize = 6;
        let own = Features::new(entry.code, &entry.name.to_uppercase(), kind);
        let with_noun = own.head().last().and_then(|noun| INDEX.by_key.get(noun));
        let has_rare_noun = with_noun.is_some_and(|all| all.len() <= MAX_RARE);
        let before = |code: CodePoint| INDEX.characters.partition_point(|other| other.code < code);
        let in_block = block.into_iter().flat_map(|block| {
            let (start, end) = (before(block.first), before(block.last.step(1)));
            let middle = before(entry.code).clamp(start, end);
            middle.saturating_sub(MAX_PER_KEY).max(start)..end.min(middle + MAX_PER_KEY)
        });
        let by_key = own.keys().filter_map(|key| INDEX.by_key.get(&key));
        let by_key = by_key.flat_map(|all| all.iter().rev().step_by(all.len().div_ceil(MAX_PER_KEY)));
        let mut candidates = Vec::from_iter(in_block.chain(by_key.map(|index| *index as usize)));
        // The candidates come in long runs, which this sort merges.
        candidates.sort();
        candidates.dedup();
        let candidates = candidates.into_iter().map(|index| &INDEX.characters[index]);
        let mut all = Vec::from_iter(candidates.filter(|other| known(other.code)).map(|other| Relative {
            code: other.code,
            is_in_block: block.is_some_and(|block| block.contains(other.code)),
            has_same_script: own.script == other.script,
            is_variant: own.script.is_some()
                && own.script == other.script
                && own.head.min(other.head) > 1
                && own.words.first() == other.words.first()
                && own.head().last() == other.head().last(),
            has_same_noun: own.head().last() == other.head().last(),
            has_rare_noun: has_rare_noun && own.head().last() == other.head().last(),
            closeness: own.closeness(other, block, has_rare_noun),
            category: other.category,
            version: other.version,
        }));
        let neighbours = Vec::from_iter(all.iter().filter(|own| own.is_in_block).map(|own| own.code));
        let mut closest = best(all.iter().copied(), Closeness::Name, KEPT_PER_CATEGORY, |own| own.category);
        closest.sort_unstable_by_key(|own| own.code);
        all.retain(|own| closest.binary_search_by_key(&own.code, |kept| kept.code).is_err());
        let speakers = best(all, Closeness::Place, VOTERS_PER_VERSION, |own| (own.category, own.version));
        closest.extend(best(speakers, Closeness::Place, KEPT_PER_CATEGORY, |own| own.category));
        closest.sort_unstable_by(|a, b| closer_first(a, b, Closeness::Name));
        let mut by_place = Box::<[u16]>::from_iter(0..closest.len() as u16);
        by_place.sort_unstable_by(|a, b| closer_first(&closest[*a as usize], &closest[*b as usize], Closeness::Place));
        Self { closest: closest.as_slice().into(), by_place, neighbours }
    }

    /// The closest of those that `accept` takes, the closest first.
    pub fn closest(&self, by: Closeness, accept: impl Fn(Relative) -> bool) -> Vec<Relative> {
        const VOTERS: usize = 8;
        let mut voters: Vec<Relative> = Vec::with_capacity(VOTERS);
        for (by_name, by_place) in self.by_place.iter().enumerate() {
            let own = self.closest[if by == Closeness::Name { by_name } else { *by_place as usize }];
            let of_version = voters.iter().filter(|voter| voter.version == own.version);
            if (by == Closeness::Name || of_version.count() < VOTERS_PER_VERSION) && accept(own) {
                voters.push(own);
                if voters.len() == VOTERS {
                    break;
                }
            }
        }
        voters
    }

    pub fn vote(&self, by: Closeness, property: Property, accept: impl Fn(Relative) -> bool) -> Option<Derived> {
        vote_of(&self.closest(by, accept), by, |voter| voter.get(property))
    }

    /// The vote by name, in which other forms of the same sign outweigh its block.
    pub fn vote_by_noun(
        &self,
        accept: impl Fn(Relative) -> bool,
        ballot: impl Fn(Relative) -> String,
    ) -> Option<Derived> {
        let vote = |accept: &dyn Fn(Relative) -> bool| {
            vote_of(&self.closest(Closeness::Name, accept), Closeness::Name, &ballot)
        };
        let all = vote(&accept)?;
        let of_noun = vote(&|own| accept(own) && own.is_variant);
        Some(of_noun.filter(|own| own.value != all.value).map_or(all, |own| Derived { is_doubtful: true, ..own }))
    }

    /// The value that nearly all characters of `category` in its block have, and the nearest to `code` that has it.
    pub fn usual_in_block(&self, property: Property, category: &str, code: CodePoint) -> Option<Derived> {
        const MIN_VOTERS: usize = 10;
        const USUAL_PERCENT: usize = 85;
        let voters = self.neighbours.iter().filter(|own| own.category().short_name() == category);
        let mut ballots = Vec::from_iter(voters.filter_map(|own| Some((property.built_in(*own)?, *own))));
        ballots.sort_by_key(|(value, own)| (value.clone(), own.value().abs_diff(code.value())));
        let most = ballots.chunk_by(|a, b| a.0 == b.0).max_by_key(|same| same.len())?;
        let (value, model) = most.first()?.clone();
        (most.len() >= MIN_VOTERS && most.len() * 100 >= ballots.len() * USUAL_PERCENT).then(|| like(value, model))
    }
}

/// Characters that came together got their values together, so by place a few of them speak for all.
const VOTERS_PER_VERSION: usize = 2;

/// The `count` closest of each group.
fn best<G: Hash + Eq>(
    all: impl IntoIterator<Item = Relative>,
    by: Closeness,
    count: usize,
    group: impl Fn(&Relative) -> G,
) -> Vec<Relative> {
    let mut groups = FxHashMap::<G, SmallVec<[Relative; 3]>>::default();
    for own in all {
        let kept = groups.entry(group(&own)).or_default();
        let is_closer = |other: &Relative| closer_first(other, &own, by).is_lt();
        if !kept.get(count - 1).is_some_and(is_closer) {
            kept.insert(kept.partition_point(is_closer), own);
            kept.truncate(count);
        }
    }
    groups.into_values().flatten().collect()
}

fn closer_first(a: &Relative, b: &Relative, by: Closeness) -> Ordering {
    b.closeness[by as usize].total_cmp(&a.closeness[by as usize]).then(a.code.cmp(&b.code))
}

/// The value that `voters` give, of whom a closer one counts far more. It is doubtful if close ones disagree.
fn vote_of(voters: &[Relative], by: Closeness, ballot: impl Fn(Relative) -> String) -> Option<Derived> {
    const CLEAR_SHARE: f32 = 0.95;
    let (closest, mut tally) = (voters.first()?.closeness[by as usize], Vec::<(String, CodePoint, f32)>::new());
    for voter in voters {
        // `exp` may differ between systems, and the same inputs must give the same values.
        let (value, weight) =
            (ballot(*voter), (0..8).fold(1.0, |all, _| all / (1.0 + (closest - voter.closeness[by as usize]) / 8.0)));
        match tally.iter_mut().find(|(own, ..)| *own == value) {
            Some((.., sum)) => *sum += weight,
            None => tally.push((value, voter.code, weight)),
        }
    }
    tally.sort_by(|a, b| b.2.total_cmp(&a.2));
    let total: f32 = tally.iter().map(|(.., weight)| weight).sum();
    let (value, model, weight) = tally.first()?.clone();
    let derived = like(value, model);
    Some(match tally.get(1).filter(|_| weight < total * CLEAR_SHARE) {
        Some((_, rival, _)) => {
            let reason =
                format!("{}, but unlike U+{rival} {}", derived.reason, rival.standard_name().unwrap_or_default());
            Derived { reason: reason.into(), is_doubtful: true, ..derived }
        }
        None => derived,
    })
}
