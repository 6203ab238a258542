//! The order that holds unless the author corrects it: that of the list for a script, and beside its kin for an addition.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    kin::{Class, kin},
    order::{Anchor, Chain, Group, Link, SortOrder},
    rule::Level,
};
use crate::unicode::{CodePoint, CodeRange, Properties, Property, Sequence, Weight, blocks_of_script, encoded_script};

struct Proposal<'a> {
    properties: &'a Properties,
    codes: FxHashSet<CodePoint>,
    /// Whether each script has characters that are not proposed.
    is_encoded: FxHashMap<String, bool>,
}

/// `characters` are the proposed ones with their names, in the order of the list.
pub(crate) fn default_order(characters: &[(CodePoint, &str)], properties: &Properties) -> SortOrder {
    let codes = characters.iter().map(|(code, _)| *code).collect();
    let mut proposal = Proposal { properties, codes, is_encoded: FxHashMap::default() };
    let mut attached: BTreeMap<Anchor, Vec<Link>> = BTreeMap::new();
    for &(code, name) in characters {
        let (text, is_addition) = (Sequence(vec![code]), proposal.is_addition(code));
        let (anchor, level) = proposal.place(code, name, is_addition);
        // In a script, a composed character keeps its place in the list, and its parts must sort there too.
        if let Some((parts, Level::Same)) = proposal.parts(code).filter(|(parts, _)| parts.0.len() > 1 && !is_addition)
        {
            attached.entry(Anchor::After(text.clone())).or_default().push(Link { level: Level::Same, text: parts });
        }
        attached.entry(anchor).or_default().push(Link { level, text });
    }
    let is_proposed =
        |anchor: &Anchor| anchor.text().and_then(Sequence::single).is_some_and(|code| proposal.codes.contains(&code));
    let anchors = Vec::from_iter(attached.keys().filter(|anchor| !is_proposed(anchor)).cloned());
    let chain = |anchor: Anchor| Chain { links: followers(&anchor, &mut attached), anchor };
    let with_small = |code: &CodePoint| Some((*code, proposal.partner(Property::Lowercase, *code)?));
    let pairs = characters.iter().filter_map(|(code, _)| with_small(code));
    let small_letters = pairs.filter(|(_, small)| proposal.codes.contains(small)).collect();
    let mut order = SortOrder { chains: anchors.into_iter().map(chain).collect(), small_letters };
    // Mappings that lead in a circle are reported elsewhere. Their characters still need a place.
    let is_sound = attached.is_empty() && order.arrange().is_ok();
    if !is_sound {
        let links = characters.iter().map(|(code, _)| Link { level: Level::Letter, text: Sequence(vec![*code]) });
        order.chains = vec![Chain { anchor: Anchor::Group(Group::Scripts), links: links.collect() }];
    }
    order
}

/// Takes what is attached to `anchor`, with all that is attached to that in turn.
fn followers(anchor: &Anchor, attached: &mut BTreeMap<Anchor, Vec<Link>>) -> Vec<Link> {
    let mut take = |anchor: &Anchor| {
        let mut links = attached.remove(anchor).unwrap_or_default();
        links.sort_by_key(|link| std::cmp::Reverse(link.level));
        links.into_iter().rev()
    };
    let (mut waiting, mut all) = (Vec::from_iter(take(anchor)), Vec::new());
    while let Some(link) = waiting.pop() {
        if link.text.single().is_some() {
            waiting.extend(take(&Anchor::After(link.text.clone())));
        }
        all.push(link);
    }
    all
}

impl Proposal<'_> {
    fn get(&self, property: Property, code: CodePoint) -> String {
        self.properties.get_or_default(property, code)
    }

    fn exists(&self, code: CodePoint) -> bool {
        code.is_encoded() || self.codes.contains(&code)
    }

    fn is_addition(&mut self, code: CodePoint) -> bool {
        let (script, codes) = (self.get(Property::Script, code), &self.codes);
        *self.is_encoded.entry(script).or_insert_with_key(|name| {
            let blocks = encoded_script(name).into_iter().flat_map(blocks_of_script).map(|(range, _)| range);
            let is_known =
                |code: CodePoint| !codes.contains(&code) && Property::Script.built_in(code).as_ref() == Some(name);
            ["Common", "Inherited"].contains(&name.as_str()) || blocks.flat_map(CodeRange::codes).any(is_known)
        })
    }

    /// The decomposition of `code`, and how it differs from that.
    fn parts(&self, code: CodePoint) -> Option<(Sequence, Level)> {
        let parts: Sequence = self.properties.get(Property::Decomposition, code)?.parse().ok()?;
        let level = if self.get(Property::DecompositionType, code) == "can" { Level::Same } else { Level::Variant };
        (!parts.0.is_empty() && parts.0.iter().all(|part| *part != code && self.exists(*part)))
            .then_some((parts, level))
    }

    fn partner(&self, property: Property, code: CodePoint) -> Option<CodePoint> {
        CodePoint::from_hex(&self.properties.get(property, code)?).filter(|other| *other != code && self.exists(*other))
    }

    fn place(&self, code: CodePoint, name: &str, is_addition: bool) -> (Anchor, Level) {
        let (category, after) = (self.get(Property::Category, code), |code| Anchor::After(Sequence(vec![code])));
        let class = Class::of(&category);
        let digit = self.get(Property::NumericValue, code).parse::<char>().ok().filter(char::is_ascii_digit);
        let raised = || CodePoint::named(name.strip_prefix("COMBINING ").filter(|rest| rest.contains(" LETTER "))?);
        let is_known = |other: CodePoint| other.is_encoded() && !self.codes.contains(&other);
        if let Some((parts, level)) =
            self.parts(code).filter(|(parts, level)| is_addition || *level != Level::Same || parts.0.len() == 1)
        {
            (Anchor::After(parts), level)
        } else if let Some(small) = self.partner(Property::Lowercase, code).or_else(raised) {
            (after(small), Level::Variant)
        } else if let Some(capital) = self.partner(Property::Uppercase, code).filter(|other| is_known(*other)) {
            (Anchor::Before(Sequence(vec![capital]), Level::Variant), Level::Variant)
        } else if let Some(digit) = digit.filter(|_| class == Class::Number) {
            (after(digit.into()), Level::Same)
        } else if let Some(kin) = is_addition.then(|| kin(code, name, self.properties, &is_known)).flatten() {
            match Weight::of(kin) {
                Weight::Letter => (after(kin), Level::Letter),
                Weight::Accent => (after(kin), Level::Accent),
                Weight::Ignored => (Anchor::Group(Group::Ignored), Level::Same),
            }
        } else {
            let (group, level) = match class {
                Class::Mark if !self.is_spelling_mark(code) => (Group::Accents, Level::Accent),
                Class::Letter | Class::Modifier | Class::Mark => (Group::Scripts, Level::Letter),
                Class::Number => (Group::Numbers, Level::Letter),
                Class::Punctuation => (Group::Punctuation, Level::Letter),
                Class::Currency | Class::Symbol => (Group::Symbols, Level::Letter),
                Class::Invisible => (Group::Ignored, Level::Same),
            };
            (Anchor::Group(group), level)
        }
    }

    /// Whether a mark is a vowel, a consonant or a virama. The standard sorts those as letters.
    fn is_spelling_mark(&self, code: CodePoint) -> bool {
        let kind = self.get(Property::Syllabic, code);
        ["Vowel", "Consonant", "Virama", "Pure_Killer", "Invisible_Stacker"].iter().any(|start| kind.starts_with(start))
    }
}
