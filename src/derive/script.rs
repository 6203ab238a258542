//! Sorts the proposed characters by script, and holds what the characters of one script have in common.

use std::{cell::RefCell, collections::BTreeMap, sync::Arc};

use icu_properties::{
    CodePointMapData,
    props::{NamedEnumeratedProperty, Script},
};
use rustc_hash::FxHashMap;

use super::{
    precedents::Precedents,
    subject::{Derived, Subject, doubtful, has_words, sure},
};
use crate::{
    document::{Annotation, Block, Entry, Item},
    unicode::{CodePoint, Properties, Property, encoded_script, script_of_block, split_script_name},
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
    /// A cache of [`Self::as_in_script`].
    usual: RefCell<FxHashMap<(Property, String), Option<String>>>,
}

impl<'a> ProposedScript<'a> {
    fn new(name: &str, precedents: Precedents) -> Self {
        Self {
            encoded: encoded_script(name),
            is_common: ["Common", "Inherited"].contains(&name),
            subjects: Vec::new(),
            notices: String::new(),
            precedents,
            usual: RefCell::default(),
        }
    }

    /// Characters that have a glyph and no name. They go with the script of their neighbours in a text.
    pub fn nameless(entries: &'a [Entry], precedents: Precedents) -> Self {
        let subject =
            |entry| Subject { entry, tail: String::new(), subheader: "".into(), glyph: None, values: Vec::new() };
        Self { subjects: entries.iter().map(subject).collect(), ..Self::new("", precedents) }
    }

    /// The value that most characters of the subject's category have in the encoded script.
    pub fn as_in_script(&self, subject: &Subject, property: Property) -> Option<Derived> {
        const MAX_SAMPLE: usize = 600;
        let (script, category) = (self.encoded?, subject.category());
        let commonest = || {
            let codes = CodePointMapData::<Script>::new().iter_ranges_for_value(script).flatten().take(MAX_SAMPLE);
            let codes = codes.filter_map(CodePoint::new).filter(|code| code.category().short_name() == category);
            let mut values = Vec::from_iter(codes.filter_map(|code| property.built_in(code)));
            values.sort_unstable();
            Some(values.chunk_by(|a, b| a == b).max_by_key(|same| same.len())?[0].clone())
        };
        let value = self.usual.borrow_mut().entry((property, category.into())).or_insert_with(commonest).clone()?;
        Some(sure(value, format!("most such characters of {} have this value", script.long_name())))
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
) -> Vec<ProposedScript<'a>> {
    let mut scripts: BTreeMap<String, ProposedScript> = BTreeMap::new();
    let is_proposed = |entry: &&Entry| entry.is_character() && properties.draft_names.contains_key(&entry.code);
    for block in blocks.iter().filter(|block| block.entries().any(|entry| is_proposed(&entry))) {
        let naming = Naming::of(block, block.entries().filter(is_proposed));
        let (mut subheader, mut notices): (Arc<str>, _) = ("".into(), String::new());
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
            let (by_name, tail) = naming.split(&name);
            let value = stated_script(entry.code).unwrap_or(by_name);
            let script =
                scripts.entry(value.value.to_string()).or_insert_with(|| ProposedScript::new(&value.value, precedents));
            script.notices += &std::mem::take(&mut notices);
            let (subheader, values) = (subheader.clone(), vec![(Property::Script, value)]);
            script.subjects.push(Subject { entry, tail: tail.into(), subheader, glyph: None, values });
        }
    }
    for script in scripts.values_mut() {
        script.subjects.sort_by_key(Subject::code);
        script.subjects.dedup_by_key(|subject| subject.code());
    }
    scripts.into_values().collect()
}

/// How the proposed characters of one block are named.
struct Naming {
    /// The words with which the names of a new script start.
    prefix: Option<String>,
    block_name: String,
    /// The script of the encoded block that has these codes.
    host: Option<Script>,
}

impl Naming {
    fn of<'a>(block: &Block, entries: impl Iterator<Item = &'a Entry>) -> Self {
        const MAX_SAMPLE: usize = 300;
        let is_suffix =
            |word: &&str| word.starts_with("EXTEN") || word.starts_with("SUPPLEMENT") || *word == "ADDITIONS";
        let upper = block.name.to_uppercase();
        let block_name = Vec::from_iter(upper.split(' ').take_while(|word| !is_suffix(word))).join(" ");
        let names = Vec::from_iter(entries.take(MAX_SAMPLE).map(|entry| entry.name.to_uppercase()));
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
        let is_new_block = prefix.as_ref() == Some(&block_name);
        Self { prefix, block_name, host: script_of_block(block.range.first).filter(|_| !is_new_block) }
    }

    /// The script of the character with this name, and the rest of the name.
    fn split<'a>(&self, name: &'a str) -> (Derived, &'a str) {
        let own = self.prefix.as_ref().and_then(|prefix| Some((prefix, name.strip_prefix(prefix)?.strip_prefix(' ')?)));
        // A new script may be named after an encoded one, if its block has that longer name too.
        let is_new =
            |tail: &str| own.is_some_and(|(prefix, rest)| *prefix == self.block_name && rest.len() < tail.len());
        if let Some((script, tail)) = split_script_name(name).filter(|(_, tail)| !is_new(tail)) {
            return (sure(script.long_name(), "its name starts with the name of this script"), tail);
        }
        let tail = own.map_or(name, |(_, tail)| tail);
        let script = match (self.host, own, &self.prefix) {
            (Some(host), ..) => doubtful(host.long_name(), "most characters of its block have this script"),
            (_, Some((prefix, _)), _) => sure(script_name(prefix), "its name starts with the name of this script"),
            (.., Some(prefix)) if has_words(name, prefix) => {
                sure(script_name(prefix), "its name contains the name of this script")
            }
            _ if name.starts_with("COMBINING ") => sure("Inherited", "it is a combining mark that names no script"),
            (.., Some(prefix)) => doubtful(script_name(prefix), "the other characters of its block have this script"),
            _ if name.starts_with("MODIFIER LETTER ") => doubtful("Latin", "most modifier letters are Latin"),
            _ if has_words(name, "LETTER") => doubtful(script_name(&self.block_name), "this is the name of its block"),
            _ => doubtful("Common", "its name does not name a script"),
        };
        (script, tail)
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
