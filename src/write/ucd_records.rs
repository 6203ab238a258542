//! Writes the files of the UCD in which a character may have several lines: aliases and sequences.

use std::collections::{BTreeMap, BTreeSet};

use super::character::{all_variations, field};
use crate::{
    document::{Annotation, Block, Document, DraftChanges, NamedSequence, Selector, Variation},
    read::REMOVAL,
    unicode::{CodePoint, CodeRange, Discouraged, Properties, standard_aliases},
};

/// All that the files of the UCD are written from.
pub(crate) struct Records<'a> {
    pub document: &'a Document,
    /// The selected blocks of `document`.
    pub blocks: &'a [Block],
    pub base: Option<&'a Document>,
    pub changes: &'a DraftChanges,
    pub properties: &'a Properties,
    pub is_new: &'a dyn Fn(CodePoint) -> bool,
}

impl Records<'_> {
    fn is_printed(&self, code: CodePoint) -> bool {
        self.blocks.iter().any(|block| block.overlaps(CodeRange::single(code)))
    }

    /// False for a code of the list that is not selected. A change may well concern a code outside the list.
    pub(super) fn is_asked_for(&self, code: CodePoint) -> bool {
        self.document.block_of(code).is_none() || self.is_printed(code)
    }

    fn is_in_base(&self, code: CodePoint, annotation: &Annotation) -> Option<bool> {
        Some(self.base?.entry(code)?.annotation_values().any(|own| own == annotation))
    }

    pub(super) fn alias_lines(&self) -> String {
        let mut aliases: BTreeMap<CodePoint, Vec<(&str, &str)>> = BTreeMap::new();
        let mut add = |code, (kind, alias)| {
            let known = aliases.entry(code).or_default();
            known.extend(known.iter().all(|(_, own)| *own != alias).then_some((kind, alias)));
        };
        let entries = || self.blocks.iter().flat_map(Block::characters);
        for entry in entries().filter(|entry| (self.is_new)(entry.code) && !self.properties.is_draft(entry.code)) {
            standard_aliases(entry.code).for_each(|alias| add(entry.code, alias));
        }
        for code in self.properties.data.aliased_codes().filter(|code| self.is_asked_for(*code)) {
            let exists = code.is_encoded() || self.document.has_character(code);
            self.properties.new_aliases(code).filter(|_| exists).for_each(|alias| add(code, alias));
        }
        for (code, annotation) in entries().flat_map(|entry| entry.annotation_values().map(|own| (entry.code, own))) {
            let Annotation::FormalAlias(alias) = annotation else { continue };
            let standard = standard_aliases(code).find(|(_, own)| own == alias);
            if !self.is_in_base(code, annotation).unwrap_or(standard.is_some()) {
                // A names list gives no types, and prints only corrections.
                add(code, standard.unwrap_or(("correction", alias)));
            }
        }
        let lines = aliases
            .iter()
            .flat_map(|(code, all)| all.iter().map(move |(kind, alias)| format!("{code};{};{kind}\n", field(alias))));
        lines.collect()
    }

    pub(super) fn sequence_lines(&self, is_provisional: bool) -> String {
        let sequences = |blocks| <[Block]>::iter(blocks).flat_map(|block| &block.sequences);
        let published = self.base.into_iter().flat_map(|base| sequences(&base.blocks));
        let mut seen = BTreeSet::from_iter(published.map(|old| (&old.name, &old.codes.0)));
        let new = sequences(self.blocks)
            .filter(|own| own.is_provisional == is_provisional && seen.insert((&own.name, &own.codes.0)));
        new.map(|NamedSequence { name, codes, .. }| format!("{};{codes}\n", field(name))).collect()
    }

    pub(super) fn discouraged_lines(&self) -> String {
        let is_wanted = |line: &&Discouraged| {
            let mut codes = line.sequence.0.iter().chain(&line.replacement.0).copied();
            match line.is_standard {
                true => codes
                    .any(|code| self.document.entry(code).is_some() && (self.is_new)(code) && self.is_printed(code)),
                false => codes.any(|code| self.is_asked_for(code)),
            }
        };
        let line = |Discouraged { sequence, replacement, kind, .. }: &Discouraged| {
            format!("{sequence}; {replacement}; {kind}\n")
        };
        let mut seen = BTreeSet::new();
        self.properties
            .data
            .discouraged
            .iter()
            .filter(is_wanted)
            .map(line)
            .filter(|line| seen.insert(line.clone()))
            .collect()
    }

    pub(super) fn variant_lines(&self) -> String {
        let is_wanted = |own: &&Variation| {
            let is_listed =
                || self.document.entry(own.base).is_some_and(|entry| entry.variations().any(|other| other == *own));
            let in_base = || is_listed().then(|| self.is_in_base(own.base, &Annotation::Variation((*own).clone())))?;
            let is_whole =
                (self.is_new)(own.base) && self.document.has_character(own.base) && self.is_printed(own.base);
            is_whole || !in_base().unwrap_or_else(|| own.is_published())
        };
        let of_data = self.changes.new_variations.iter().filter(|own| self.is_asked_for(own.base));
        let mut contexts: BTreeMap<(CodePoint, CodePoint, &str), Vec<&str>> = BTreeMap::new();
        for variation in self.blocks.iter().flat_map(all_variations).filter(is_wanted).chain(of_data) {
            if let Selector::Code(selector) = variation.selector {
                let known = contexts.entry((variation.base, selector, variation.label.as_str())).or_default();
                known.extend(variation.context.as_deref().filter(|context| !known.contains(context)));
            }
        }
        let removals = self.changes.removed_annotations.iter().filter_map(|(_, annotation)| match annotation {
            Annotation::Variation(Variation { base, selector: Selector::Code(selector), .. })
                if self.is_printed(*base) =>
            {
                contexts
                    .keys()
                    .all(|key| (key.0, key.1) != (*base, *selector))
                    .then(|| format!("{REMOVAL}{base} {selector}\n"))
            }
            _ => None,
        });
        let line = |((base, selector, label), contexts): (&(CodePoint, CodePoint, &str), &Vec<&str>)| {
            let contexts = String::from_iter(contexts.iter().map(|context| field(context) + " "));
            format!(
                "{base} {selector}; {}; {contexts}# {}\n",
                field(label),
                self.properties.name(*base).unwrap_or_default()
            )
        };
        contexts.iter().map(line).chain(removals).collect()
    }
}
