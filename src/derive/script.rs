//! Sorts the proposed characters by script, and holds what the characters of one script have in common.

use std::{collections::BTreeMap, sync::Arc};

use icu_properties::props::{NamedEnumeratedProperty, Script};
use rayon::prelude::*;

use super::{
    derived::{Derived, doubtful, like, sure},
    kin::{Closeness, Kin, Relative},
    precedents::Precedents,
    stated::listed_value,
    subject::{Subject, has_words},
};
use crate::{
    document::{Annotation, Block, Entry, Item},
    unicode::{CodePoint, CodeRange, Properties, Property, encoded_script, split_script_name},
};

/// Words that follow the name of the script in the name of a letter.
#[rustfmt::skip]
pub(super) const LETTER_WORDS: [&str; 11] = [
    "LETTER", "CAPITAL", "SMALL", "SYLLABLE", "SYLLABICS", "CONSONANT", "CHARACTER", "LOGOGRAM", "IDEOGRAPH",
    "HIEROGLYPH", "LIGATURE",
];

pub(super) struct ProposedScript<'a> {
    /// The script that the characters are added to, if it is encoded.
    pub encoded: Option<Script>,
    /// Whether the characters are symbols or marks for use with any script.
    pub is_common: bool,
    pub subjects: Vec<Subject<'a>>,
    /// The notices of the script's blocks, in lowercase.
    pub notices: String,
    pub precedents: Precedents,
}

impl<'a> ProposedScript<'a> {
    fn new(name: &str, precedents: Precedents) -> Self {
        Self {
            encoded: encoded_script(name),
            is_common: is_general(name),
            subjects: Vec::new(),
            notices: String::new(),
            precedents,
        }
    }

    /// Characters that have a glyph and no name. They go with the script of their neighbours in a text.
    pub fn nameless(entries: &'a [Entry], precedents: Precedents) -> Self {
        let subject = |entry| Subject {
            entry,
            tail: String::new(),
            subheader: "".into(),
            glyph: None,
            host: None,
            kin: None,
            values: Vec::new(),
        };
        Self { subjects: entries.iter().map(subject).collect(), ..Self::new("", precedents) }
    }

    /// Whether its characters are added to encoded ones.
    fn has_kin(&self) -> bool {
        self.encoded.is_some() || self.is_common
    }

    /// Kin take much memory, so they are found only when the script's turn comes.
    pub fn find_kin(&mut self) {
        let precedents = self.precedents;
        if self.has_kin() {
            let without = self.subjects.par_iter_mut().filter(|subject| subject.kin.is_none());
            without.for_each(|subject| subject.kin = Some(kin_of(subject.entry, subject.host, precedents)));
        }
    }

    /// The subject and its neighbours. Rules look no further, so that their work grows in step with the draft.
    pub fn near(&self, subject: &Subject) -> &[Subject<'_>] {
        const REACH: usize = 64;
        let index = self.subjects.partition_point(|other| other.code() < subject.code());
        &self.subjects[index.saturating_sub(REACH)..(index + REACH).min(self.subjects.len())]
    }

    pub fn find(&self, code: CodePoint) -> Option<&Subject<'_>> {
        self.subjects.binary_search_by_key(&code, Subject::code).ok().map(|index| &self.subjects[index])
    }
}

/// The proposed characters of `blocks`, by script. Each has the script that its name shows, but no glyph yet.
pub(super) fn sort_by_script<'a>(
    blocks: &'a [Block],
    properties: &Properties,
    stated_script: impl Fn(CodePoint) -> Option<Derived>,
    precedents: Precedents,
) -> impl Iterator<Item = ProposedScript<'a>> {
    /// With more additions than this, an encoded script comes in parts of whole blocks, which bounds the memory.
    const MAX_ADDITIONS: usize = 10_000;
    let (mut blocks, mut scripts) = (blocks.iter(), BTreeMap::<String, ProposedScript>::new());
    let next_script = move || loop {
        let is_full =
            |_: &String, script: &mut ProposedScript| script.has_kin() && script.subjects.len() > MAX_ADDITIONS;
        if let Some(full) = scripts.extract_if(.., is_full).next() {
            return Some(full);
        }
        let Some(block) = blocks.next() else { return scripts.pop_first() };
        for (notices, subject) in subjects_of(block, properties, &stated_script, precedents) {
            let name = subject.get(Property::Script);
            let script = scripts.entry(name.into()).or_insert_with(|| ProposedScript::new(name, precedents));
            script.notices += &notices;
            script.subjects.push(subject);
        }
    };
    std::iter::from_fn(next_script).map(|(_, mut script)| {
        script.subjects.sort_by_key(Subject::code);
        script.subjects.dedup_by_key(|subject| subject.code());
        script
    })
}

/// The proposed characters of `block`, each with the notices that stand between it and the one before.
fn subjects_of<'a>(
    block: &'a Block,
    properties: &Properties,
    stated_script: impl Fn(CodePoint) -> Option<Derived>,
    precedents: Precedents,
) -> Vec<(String, Subject<'a>)> {
    let is_proposed = |entry: &&Entry| entry.is_character() && properties.draft_names.contains_key(&entry.code);
    if !block.entries().any(|entry| is_proposed(&entry)) {
        return Vec::new();
    }
    let naming = Naming::of(block, block.entries().filter(is_proposed), precedents);
    let (mut subheader, mut notices, mut subjects): (Arc<str>, _, _) = ("".into(), String::new(), Vec::new());
    for item in block.items.iter() {
        let entry = match item {
            Item::Entry(entry) if is_proposed(&entry) => entry,
            Item::Subheader(text) => {
                subheader = text.value.to_lowercase().into();
                continue;
            }
            Item::Annotation(note) => {
                if let Annotation::Notice { text, .. } | Annotation::Comment { text, .. } = &note.value {
                    notices += &(text.to_lowercase() + "\n");
                }
                continue;
            }
            _ => continue,
        };
        let name = entry.name.to_uppercase();
        let ((by_name, tail), host, mut kin) = (naming.split(&name), naming.host, None);
        let by_kin = || script_of_kin(entry, &name, kin.insert(kin_of(entry, host, precedents)), host.is_some());
        let script = stated_script(entry.code).or(by_name).unwrap_or_else(by_kin);
        let has_kin = encoded_script(&script.value).is_some() || is_general(&script.value);
        let (kin, values) = (kin.filter(|_| has_kin), vec![(Property::Script, script)]);
        let subject =
            Subject { entry, tail: tail.into(), subheader: subheader.clone(), glyph: None, host, kin, values };
        subjects.push((std::mem::take(&mut notices), subject));
    }
    subjects
}

fn is_general(script: &str) -> bool {
    ["Common", "Inherited"].contains(&script)
}

fn kin_of(entry: &Entry, host: Option<CodeRange>, precedents: Precedents) -> Kin {
    Kin::of(entry, listed_value(Property::DecompositionType, entry), host, |code| precedents.knows(code))
}

/// How the proposed characters of one block are named.
struct Naming {
    /// The words with which the names of a new script start.
    prefix: Option<String>,
    block_name: String,
    /// The encoded block that they are added to.
    host: Option<CodeRange>,
}

impl Naming {
    fn of<'a>(block: &Block, entries: impl Iterator<Item = &'a Entry>, precedents: Precedents) -> Self {
        const MAX_SAMPLE: usize = 300;
        let is_suffix =
            |word: &&str| word.starts_with("EXTEN") || word.starts_with("SUPPLEMENT") || *word == "ADDITIONS";
        let upper = block.name.to_uppercase();
        let block_name = Vec::from_iter(upper.split(' ').take_while(|word| !is_suffix(word))).join(" ");
        if let Some((host, _)) = block.in_standard() {
            return Self { prefix: None, block_name, host: Some(host) };
        }
        let entries = Vec::from_iter(entries.take(MAX_SAMPLE));
        let names = Vec::from_iter(entries.iter().map(|entry| entry.name.to_uppercase()));
        let commonest = |start: fn(&str) -> Option<&str>, share: f32| {
            let mut starts = Vec::from_iter(names.iter().filter_map(|name| start(name)));
            starts.sort_unstable();
            let most = starts.chunk_by(|a, b| a == b).max_by_key(|same| same.len())?;
            (most.len() as f32 >= names.len() as f32 * share).then(|| most[0].to_owned())
        };
        let by_block =
            names.iter().filter(|name| name.starts_with(&format!("{block_name} "))).count() * 2 > names.len();
        let prefix = (by_block.then(|| block_name.clone()))
            .or_else(|| commonest(before_letter_word, 0.2))
            .or_else(|| commonest(|name| Some(name.split_once(' ')?.0), 0.8).filter(|_| names.len() > 1))
            .filter(|prefix| !prefix.starts_with("COMBINING") && prefix != "MODIFIER");
        let has_letters = commonest(before_letter_word, 0.2).is_some();
        let prefix = prefix.filter(|_| has_letters || !are_symbols(&entries, by_block, precedents));
        Self { prefix, block_name, host: None }
    }

    /// The script that the name shows, if any, and the rest of the name.
    fn split<'a>(&self, name: &'a str) -> (Option<Derived>, &'a str) {
        let own = self.prefix.as_ref().and_then(|prefix| Some((prefix, name.strip_prefix(prefix)?.strip_prefix(' ')?)));
        // A new script may be named after an encoded one, if its block has that longer name too.
        let is_new =
            |tail: &str| own.is_some_and(|(prefix, rest)| *prefix == self.block_name && rest.len() < tail.len());
        if let Some((script, tail)) = split_script_name(name).filter(|(_, tail)| !is_new(tail)) {
            return (Some(sure(script.long_name(), "its name starts with the name of this script")), tail);
        }
        let is_modifier = name.starts_with("MODIFIER LETTER ");
        let script = match (own, &self.prefix) {
            _ if self.host.is_some() => None,
            (Some((prefix, _)), _) => Some(sure(script_name(prefix), "its name starts with the name of this script")),
            (_, Some(prefix)) if has_words(name, prefix) => {
                Some(sure(script_name(prefix), "its name contains the name of this script"))
            }
            _ if name.starts_with("COMBINING ") => {
                Some(sure("Inherited", "it is a combining mark that names no script"))
            }
            (_, Some(prefix)) => {
                Some(doubtful(script_name(prefix), "the other characters of its block have this script"))
            }
            _ if has_words(name, "LETTER") && !is_modifier => {
                Some(doubtful(script_name(&self.block_name), "this is the name of its block"))
            }
            _ => None,
        };
        (script, own.map_or(name, |(_, tail)| tail))
    }
}

/// Whether most of a block's names are those of symbols or numbers, whatever word they start with. Where the block
/// `has_their_name`, a name such as TOVA FISH is not enough.
fn are_symbols(entries: &[&Entry], has_their_name: bool, precedents: Precedents) -> bool {
    const MAX_SAMPLE: usize = 24;
    let sample = Vec::from_iter(entries.iter().step_by(entries.len().div_ceil(MAX_SAMPLE).max(1)));
    let is_symbol = |entry: &Entry| {
        let kin = kin_of(entry, None, precedents).closest(Closeness::Name, |own| own.has_same_noun);
        let is_telling = |own: &&Relative| {
            own.get(Property::Script) == "Common"
                && (["Sm", "Sc"].contains(&own.category())
                    || (!has_their_name && own.category().starts_with(['S', 'P'])))
        };
        ["SYMBOL", "NUMERAL", "NOTATION"].iter().any(|word| has_words(&entry.name, word))
            || kin.iter().filter(is_telling).count() * 2 > kin.len()
    };
    sample.iter().filter(|entry| is_symbol(entry)).count() * 2 > sample.len()
}

/// The script of a character whose name starts with none.
fn script_of_kin(entry: &Entry, name: &str, kin: &Kin, has_host: bool) -> Derived {
    let raised =
        listed_value(Property::DecompositionType, entry).filter(|kind| ["sup", "sub"].contains(&kind.as_str()));
    let letter = raised.and_then(|_| CodePoint::from_hex(&listed_value(Property::Decomposition, entry)?));
    if let Some((letter, script)) =
        letter.filter(|code| code.is_encoded()).and_then(|code| Some((code, Property::Script.built_in(code)?)))
    {
        return like(script, letter);
    }
    let mentioned = name.match_indices(' ').find_map(|(at, _)| split_script_name(&name[at + 1..]));
    let mentioned = mentioned.map(|(script, _)| script.long_name());
    if let Some(script) = mentioned.filter(|_| name.starts_with("MODIFIER LETTER ")) {
        return sure(script, "its name contains the name of this script");
    }
    let is_possible = |own: Relative| {
        let script = own.get(Property::Script);
        own.is_in_block
            || is_general(&script)
            || Some(&*script) == mentioned
            || (own.has_same_script && script == "Latin")
    };
    let is_letter = has_words(name, "LETTER") && !name.starts_with("MODIFIER ") && !name.starts_with("COMBINING ");
    // In a block for one script, such as Latin Extended-D, the signs without that word in their names are Common.
    let has_own_block = |vote: &Derived| {
        let name = vote.model.and_then(CodePoint::standard_name).unwrap_or_default();
        split_script_name(&name).is_none() && !name.starts_with("MODIFIER ")
    };
    let in_block = || kin.vote(Closeness::Place, Property::Script, |own| own.is_in_block).filter(|_| is_letter);
    match in_block().or_else(|| kin.vote(Closeness::Place, Property::Script, is_possible)) {
        // The name of a script's character nearly always starts with that script.
        Some(vote)
            if !is_general(&vote.value)
                && !is_letter
                && !name.contains(" LETTER ")
                && mentioned.is_none()
                && !has_own_block(&vote) =>
        {
            doubtful("Common", "its name does not name a script")
        }
        Some(vote) if !is_general(&vote.value) && !name.starts_with("MODIFIER ") => {
            Derived { is_doubtful: true, ..vote }
        }
        Some(vote) => Derived { is_doubtful: vote.is_doubtful || (!has_host && vote.value != "Inherited"), ..vote },
        None => doubtful("Common", "its name does not name a script"),
    }
}

fn before_letter_word(name: &str) -> Option<&str> {
    let is_letter_word =
        |rest: &str| LETTER_WORDS.iter().chain(&["VOWEL"]).any(|word| rest.split(' ').next() == Some(word));
    name.match_indices(' ').take(4).find(|(at, _)| is_letter_word(&name[at + 1..])).map(|(at, _)| &name[..at])
}

/// `OLD PERMIC` as a value of the Script property: `Old_Permic`.
fn script_name(words: &str) -> String {
    let words = words.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = Vec::from_iter(words.map(|word| word[..1].to_owned() + &word[1..].to_lowercase())).join("_");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { "Common".into() }
}
