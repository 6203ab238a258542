//! Finds what the standard gives to characters of any script whose names are like that of a proposed one.

use std::sync::{LazyLock, OnceLock};

use icu_properties::{
    CodePointMapData,
    props::{GeneralCategory, IndicSyllabicCategory, Script},
};
use rustc_hash::FxHashMap;

use super::{
    derived::{Derived, like},
    subject::Subject,
};
use crate::unicode::{CodePoint, Property, split_script_name};

/// The properties on which precedents vote.
#[rustfmt::skip]
const VOTED: [Property; 10] = [
    Property::Category, Property::CombiningClass, Property::LineBreak, Property::Syllabic, Property::Positional,
    Property::Alphabetic, Property::Diacritic, Property::Extender, Property::TerminalPunctuation,
    Property::SentenceTerminal,
];

pub(super) struct Precedent {
    code: CodePoint,
    /// The script that the character is named after, or else the one that it has.
    pub script: Script,
    values: OnceLock<Box<[String; VOTED.len()]>>,
}

impl Precedent {
    pub fn get(&self, property: Property) -> &str {
        let values = self.values.get_or_init(|| Box::new(VOTED.map(|own| own.built_in(self.code).unwrap_or_default())));
        VOTED.iter().position(|own| *own == property).map_or("", |index| &values[index])
    }

    pub fn is_mark(&self) -> bool {
        self.get(Property::Category).starts_with('M')
    }
}

/// How much of two names agrees, from the most to the least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Likeness {
    Whole,
    LastTwoWords,
    FirstTwoWords,
    LastWord,
    FirstWord,
}

/// The parts of a name by which it is looked up. A number after a hyphen, as in TONE-2, does not count.
fn keys(tail: &str) -> Vec<(Likeness, String)> {
    let words = Vec::from_iter(tail.split(' ').map(|word| match word.rsplit_once('-') {
        Some((stem, number)) if number.parse::<u32>().is_ok() => stem,
        _ => word,
    }));
    let head = words.split(|word| *word == "WITH").next().unwrap_or_default();
    let keys = [
        (Likeness::Whole, Some(&words[..])),
        (Likeness::LastTwoWords, head.len().checked_sub(2).map(|start| &head[start..])),
        (Likeness::FirstTwoWords, head.get(..2)),
        (Likeness::LastWord, head.len().checked_sub(1).map(|start| &head[start..])),
        (Likeness::FirstWord, head.get(..1)),
    ];
    keys.into_iter().filter_map(|(likeness, words)| Some((likeness, words?.join(" ")))).collect()
}

struct Index {
    precedents: Vec<Precedent>,
    by_key: FxHashMap<(Likeness, String), Vec<usize>>,
}

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    /// So that a script with many similar names does not outvote the others.
    const MAX_PER_SCRIPT: usize = 2;
    let mut index = Index { precedents: Vec::new(), by_key: FxHashMap::default() };
    for code in instructive_codes() {
        let Some(name) = code.standard_name() else { continue };
        let own_script = CodePointMapData::<Script>::new().get32(code.value());
        let (script, tail) = split_script_name(&name).unwrap_or((own_script, &name));
        for key in keys(tail) {
            let voters = index.by_key.entry(key).or_default();
            if voters.iter().filter(|voter| index.precedents[**voter].script == script).count() < MAX_PER_SCRIPT {
                voters.push(index.precedents.len());
            }
        }
        index.precedents.push(Precedent { code, script, values: OnceLock::new() });
    }
    index
});

/// The encoded characters, without the many plain letters, ideographs and symbols from which nothing can be learnt.
fn instructive_codes() -> impl Iterator<Item = CodePoint> {
    /// A longer run of letters is an alphabet or a syllabary.
    const MAX_RUN_OF_SIGNS: usize = 4;
    let runs = CodePointMapData::<GeneralCategory>::new().iter_ranges();
    runs.flat_map(|run| {
        use GeneralCategory::*;
        let is_short = run.range.clone().count() <= MAX_RUN_OF_SIGNS;
        let is_instructive = move |code: &u32| match run.value {
            OtherLetter => {
                is_short
                    || CodePointMapData::<IndicSyllabicCategory>::new().get32(*code) != IndicSyllabicCategory::Other
            }
            OtherSymbol | MathSymbol => CodePointMapData::<Script>::new().get32(*code) != Script::Common,
            _ => true,
        };
        let is_skipped = matches!(
            run.value,
            Unassigned | PrivateUse | Surrogate | Control | UppercaseLetter | LowercaseLetter | TitlecaseLetter
        );
        (!is_skipped).then_some(run.range).into_iter().flatten().filter(is_instructive).filter_map(CodePoint::new)
    })
}

/// The value that most precedents have.
pub(super) struct Vote {
    pub value: &'static str,
    pub likeness: Likeness,
    pub agreeing: usize,
    pub voters: usize,
    pub example: CodePoint,
}

impl Vote {
    pub fn is_clear(&self) -> bool {
        self.agreeing * 5 >= self.voters * 4 && (self.likeness == Likeness::Whole || self.agreeing >= 3)
    }

    pub fn derived(&self) -> Derived {
        let derived = Derived { is_doubtful: !self.is_clear(), ..like(self.value, self.example) };
        let names = if self.likeness == Likeness::Whole { "this name" } else { "a similar name" };
        match self.voters {
            1 => derived,
            voters => {
                let reason = format!("{}; {} of {voters} characters with {names} agree", derived.reason, self.agreeing);
                Derived { reason: reason.into(), ..derived }
            }
        }
    }
}

/// The encoded characters that the rules may learn from.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Precedents {
    /// A script that is not consulted, for measuring the rules on it.
    #[cfg(test)]
    pub without: Option<Script>,
    /// The first version that is not consulted, for measuring the rules on history.
    #[cfg(test)]
    pub before: Option<crate::unicode::Age>,
}

impl Precedents {
    /// Builds the index, so that another thread can do that ahead of the first vote.
    pub(super) fn prepare() {
        LazyLock::force(&INDEX);
    }

    pub(super) fn knows(self, code: CodePoint) -> bool {
        #[cfg(test)]
        if self.before.is_some_and(|age| crate::unicode::Age::of(code) >= Some(age))
            || self.without == Some(CodePointMapData::<Script>::new().get32(code.value()))
        {
            return false;
        }
        code.is_encoded()
    }

    /// The encoded character with this name.
    pub(super) fn named(self, name: &str) -> Option<CodePoint> {
        CodePoint::named(name).filter(|code| self.knows(*code))
    }

    /// The vote of the precedents that `accept` takes, among those whose names are most like the subject's.
    /// An alias counts as a whole name, if the name itself has no precedent.
    pub(super) fn vote(
        self,
        subject: &Subject,
        property: Property,
        accept: impl Fn(&Precedent) -> bool,
    ) -> Option<Vote> {
        self.vote_on(subject, |precedent| accept(precedent).then(|| precedent.get(property)))
    }

    /// Like `vote`, but `ballot` says what each precedent votes for, if it votes.
    pub(super) fn vote_on(
        self,
        subject: &Subject,
        ballot: impl Fn(&'static Precedent) -> Option<&'static str>,
    ) -> Option<Vote> {
        if subject.tail.is_empty() {
            return None;
        }
        let mut keys = keys(&subject.tail);
        let aliases = subject.aliases().flat_map(|alias| [format!("SIGN {alias}"), alias]);
        keys.splice(1..1, aliases.map(|alias| (Likeness::Whole, alias)));
        keys.into_iter().find_map(|key| {
            let voters = INDEX.by_key.get(&key)?.iter().map(|index| &INDEX.precedents[*index]);
            #[cfg(test)]
            let voters = voters.filter(|voter| Some(voter.script) != self.without && self.knows(voter.code));
            let mut ballots = Vec::from_iter(voters.filter_map(|voter| Some((ballot(voter)?, voter.code))));
            ballots.sort_unstable();
            // In a tie, the later character wins, since it shows the newer practice.
            let most = ballots.chunk_by(|a, b| a.0 == b.0).max_by_key(|same| (same.len(), same[same.len() - 1].1))?;
            let (value, example) = most[0];
            Some(Vote { value, likeness: key.0, agreeing: most.len(), voters: ballots.len(), example })
        })
    }
}
