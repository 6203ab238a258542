//! Ranks the encoded characters by the words that their names share with a proposed name. A rare word counts most.

use std::{collections::BTreeMap, sync::LazyLock};

use rustc_hash::FxHashMap;

use super::ranking::{Shortlist, without_variants};
use crate::unicode::{CodePoint, CodeRange, range_label, standard_aliases};

/// A word as it is spelt, as it sounds, or as it sounds with the next. Each spelling and each sound has a number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Term {
    Spelt(u32),
    Heard(u32),
    Pair(u32, u32),
}

#[derive(Default)]
struct NameIndex {
    /// The number of each word, and that of its sound.
    words: FxHashMap<Box<str>, [u32; 2]>,
    sounds: FxHashMap<String, u32>,
    /// The character of each name or alias, and the weight of all its terms.
    names: Vec<(CodePoint, f32)>,
    /// Each term with each name that has it, sorted.
    postings: Vec<(Term, u32)>,
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split([' ', '-']).filter(|word| !word.is_empty())
}

/// `word` without what differs from one transcription to another, so that ALEPH meets ALEF, and QOPH meets KOF.
fn sound(word: &str) -> String {
    let plain = word.replace("PH", "F").replace(['C', 'Q'], "K").replace('Y', "I").replace('W', "V");
    let mut letters = Vec::from_iter(
        plain.char_indices().filter(|(at, letter)| *at == 0 || *letter != 'H').map(|(_, letter)| letter),
    );
    letters.dedup_by(|a, b| a == b && a.is_alphabetic());
    letters.into_iter().collect()
}

fn terms(words: &[[u32; 2]]) -> impl Iterator<Item = Term> {
    let single = words.iter().flat_map(|[spelt, heard]| [Term::Spelt(*spelt), Term::Heard(*heard)]);
    single.chain(words.windows(2).map(|pair| Term::Pair(pair[0][1], pair[1][1])))
}

/// The weight of a term that `count` names have. Roots stand for the logarithm, which may differ between systems.
fn weight(term: Term, count: usize) -> f32 {
    const ALL_NAMES: f32 = 50_000.0;
    let share = match term {
        Term::Spelt(_) => 0.3,
        Term::Heard(_) => 0.7,
        Term::Pair(..) => 0.25,
    };
    ((ALL_NAMES / (count + 1) as f32).sqrt().sqrt().sqrt() - 1.0) * share
}

static INDEX: LazyLock<NameIndex> = LazyLock::new(|| {
    let mut index = NameIndex::default();
    // The names in a range, such as those of the unified ideographs, only repeat the code.
    for code in CodeRange::ALL.codes().filter(|code| code.is_encoded() && range_label(*code).is_none()) {
        code.standard_name().inspect(|name| index.add(code, name));
        standard_aliases(code)
            .filter(|(kind, _)| *kind != "abbreviation")
            .for_each(|(_, alias)| index.add(code, alias));
    }
    index.postings.sort_unstable();
    index.postings.dedup();
    for same in index.postings.chunk_by(|a, b| a.0 == b.0) {
        let weight = weight(same[0].0, same.len());
        same.iter().for_each(|(_, name)| index.names[*name as usize].1 += weight);
    }
    index
});

impl NameIndex {
    fn add(&mut self, code: CodePoint, name: &str) {
        let numbers = Vec::from_iter(words(name).map(|word| {
            self.words.get(word).copied().unwrap_or_else(|| {
                let next = self.words.len() as u32;
                let heard = *self.sounds.entry(sound(word)).or_insert(next);
                *self.words.entry(word.into()).or_insert([next, heard])
            })
        }));
        self.postings.extend(terms(&numbers).map(|term| (term, self.names.len() as u32)));
        self.names.push((code, 0.0));
    }

    fn with_term(&self, term: Term) -> &[(Term, u32)] {
        let rest = &self.postings[self.postings.partition_point(|(own, _)| *own < term)..];
        &rest[..rest.partition_point(|(own, _)| *own == term)]
    }

    /// The sounds of the words that differ in a letter or two from one that no name has.
    fn spellings(&self, word: &str) -> impl Iterator<Item = u32> {
        let most_edits = (word.len() / 4).min(2);
        let is_near = move |other: &str| {
            other.len().abs_diff(word.len()) <= most_edits
                && (other.as_bytes().first() == word.as_bytes().first()
                    || other.as_bytes().last() == word.as_bytes().last())
                && strsim::levenshtein(word, other) <= most_edits
        };
        self.words.iter().filter(move |(other, _)| is_near(other)).map(|(_, [_, heard])| *heard)
    }
}

/// The `count` characters whose names are closest to `name`, without `itself`. Each shares at least one word with it.
pub(crate) fn closest_names(name: &str, itself: Option<CodePoint>, count: usize) -> Vec<CodePoint> {
    const SHARE_OF_SPELLINGS: f32 = 0.6;
    const UNKNOWN: u32 = u32::MAX;
    let name = name.to_uppercase();
    let unseen = |word: &str| [UNKNOWN, INDEX.sounds.get(&sound(word)).copied().unwrap_or(UNKNOWN)];
    let numbers =
        Vec::from_iter(words(&name).map(|word| INDEX.words.get(word).copied().unwrap_or_else(|| unseen(word))));
    let unknown = words(&name).zip(&numbers).filter(|(_, [spelt, _])| *spelt == UNKNOWN);
    let spellings =
        unknown.flat_map(|(word, _)| INDEX.spellings(word)).map(|heard| (Term::Heard(heard), SHARE_OF_SPELLINGS));
    let (mut shared, mut whole) = (vec![0.0; INDEX.names.len()], 0.0);
    for (term, share) in BTreeMap::from_iter(spellings.chain(terms(&numbers).map(|term| (term, 1.0)))) {
        let names = INDEX.with_term(term);
        let weight = weight(term, names.len()) * share;
        names.iter().for_each(|(_, name)| shared[*name as usize] += weight);
        whole += if share < 1.0 { 0.0 } else { weight };
    }
    let matching = INDEX.names.iter().zip(shared).filter(|((code, _), shared)| *shared > 0.0 && Some(*code) != itself);
    let mut shortlist = Shortlist::new(count);
    matching
        .for_each(|((code, own), shared)| shortlist.offer(((1.0 - 2.0 * shared / (own + whole)) * 1e6) as u32, *code));
    without_variants(&shortlist.in_order(), 0, count)
}
