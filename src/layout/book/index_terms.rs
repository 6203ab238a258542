//! The terms by which an index finds a character: its name, its aliases, and the significant words of its name.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    document::{Annotation, Block, Entry},
    layout::context::Context,
    unicode::{CodePoint, CodeRange, split_script_name},
};

/// Words that nobody would look a character up by.
const COMMON_WORDS: &str = "ABOVE AND AT BELOW BETWEEN BY CAPITAL CHARACTER CONSONANT DIGIT DOWN FINAL FOR FORM FROM \
    HIEROGLYPH IDEOGRAM IDEOGRAPH IN INITIAL ISOLATED LEFT LETTER LIGATURE LOWER MARK MEDIAL NUMBER OF ON OR OVER RADICAL \
    RIGHT SIGN SMALL SYLLABLE SYMBOL THE THROUGH TO UNDER UP UPPER VOWEL WITH WITHOUT";

/// The aliases of `entry`. A line may list several, with commas between them.
pub(crate) fn aliases(entry: &Entry, with_informal: bool) -> impl Iterator<Item = &str> {
    entry.annotation_values().flat_map(move |annotation| {
        let (text, mut depth) = match annotation {
            Annotation::FormalAlias(text) => (text.as_str(), 0),
            Annotation::Alias(text) if with_informal || entry.name.starts_with('<') => (text.as_str(), 0),
            _ => ("", 0),
        };
        let parts = text.split(move |c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == ',' && depth == 0
        });
        parts.map(str::trim).filter(|part| !part.is_empty())
    })
}

/// `name` turned round at each significant word, as in "ACUTE, LATIN SMALL LETTER A WITH".
fn turned(name: &str, common: &FxHashSet<&str>) -> Vec<String> {
    // The name itself stands under its script. Its catalogue number, if it has one, is no word.
    let script_length = split_script_name(name).map_or(0, |(_, rest)| name.len() - rest.len() - 1);
    let is_significant = |word: &str| {
        !common.contains(word) && word.starts_with(char::is_alphabetic) && !word.contains(char::is_numeric)
    };
    let parts =
        name.match_indices(' ').filter(|(at, _)| *at >= script_length).map(|(at, _)| (&name[..at], &name[at + 1..]));
    let parts = parts.filter(|(_, rest)| rest.split(' ').next().is_some_and(is_significant));
    parts.map(|(start, rest)| format!("{rest}, {start}")).collect()
}

/// The common words of a list in another language are those that many of its names have.
fn frequent_words<'a>(entries: &[&'a Entry]) -> impl Iterator<Item = &'a str> + use<'a> {
    let (mut counts, limit) = (FxHashMap::<&str, usize>::default(), (entries.len() / 50).max(40));
    entries.iter().flat_map(|entry| entry.name.split(' ')).for_each(|word| *counts.entry(word).or_default() += 1);
    counts.into_iter().filter(move |(_, count)| *count > limit).map(|(word, _)| word)
}

/// The terms of Index.txt for the codes of `blocks`.
pub(crate) fn given_terms<'a>(
    context: Context<'a>,
    blocks: &[Block],
) -> impl Iterator<Item = &'a (String, CodePoint)> + use<'a> {
    let (properties, printed) = (context.properties, CodeRange::merged(blocks.iter().flat_map(Block::printed)));
    // Where a draft has borrowed a code, the term is for the standard's character.
    let is_borrowed = |code: CodePoint| code.is_encoded() && properties.is_draft(code);
    properties
        .data
        .index_terms
        .iter()
        .filter(move |(_, code)| CodeRange::single(*code).overlaps_any(&printed) && !is_borrowed(*code))
}

/// The key that sorts `term` in an index. It ignores accents, case, and punctuation other than hyphens.
pub(crate) fn sort_key(term: &str) -> String {
    let plain = icu_normalizer::DecomposingNormalizerBorrowed::new_nfd().normalize(term);
    let key = plain.chars().filter(|c| c.is_alphanumeric() || *c == ' ' || *c == '-').flat_map(char::to_uppercase);
    key.skip_while(|c| !c.is_alphanumeric()).collect()
}

pub(super) fn terms(context: Context, blocks: &[Block]) -> Vec<(String, CodePoint)> {
    let (style, entries) = (&context.template.index, Vec::from_iter(blocks.iter().flat_map(Block::characters)));
    let mut common = FxHashSet::from_iter(COMMON_WORDS.split(' '));
    common.extend(context.properties.is_translated.then(|| frequent_words(&entries)).into_iter().flatten());
    let mut all = Vec::from_iter(given_terms(context, blocks).cloned());
    for entry in entries {
        let name = Some(entry.name.as_str()).filter(|name| !name.starts_with('<'));
        let turned = name.filter(|_| style.words).map(|name| turned(name, &common)).unwrap_or_default();
        let own = name.into_iter().chain(aliases(entry, style.aliases)).map(String::from).chain(turned);
        all.extend(own.map(|term| (term, entry.code)));
    }
    all
}
