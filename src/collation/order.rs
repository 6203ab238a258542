//! A sort order as chains of proposed characters, and the author's changes to it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rule::{Level, SortRule};
use crate::unicode::{CodePoint, Sequence, Weight};

/// A part of the standard's order, at whose end a chain can stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Group {
    Scripts,
    Accents,
    Numbers,
    Punctuation,
    Symbols,
    Ignored,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Anchor {
    Group(Group),
    /// An encoded character, or a sequence of any characters.
    After(Sequence),
    /// The same, with the level by which it follows the chain. The first link has that level too.
    Before(Sequence, Level),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Link {
    pub level: Level,
    pub text: Sequence,
}

/// Texts that sort one after the other.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Chain {
    pub anchor: Anchor,
    pub links: Vec<Link>,
}

/// Each proposed character is a link of one chain. A chain comes after those that have the characters of its anchor.
#[derive(Debug, Clone, Default)]
pub(crate) struct SortOrder {
    pub chains: Vec<Chain>,
    /// The small letter of each capital, if both are proposed.
    pub(super) small_letters: FxHashMap<CodePoint, CodePoint>,
}

impl Anchor {
    pub fn text(&self) -> Option<&Sequence> {
        match self {
            Self::Group(_) => None,
            Self::After(text) | Self::Before(text, _) => Some(text),
        }
    }
}

impl Chain {
    /// The links and the anchor in their order. Each text has the sign before it, and whether it is the anchor.
    pub fn items(&self) -> Vec<(&'static str, &Sequence, bool)> {
        let mut items = Vec::from_iter(self.links.iter().map(|link| (link.level.sign(), &link.text, false)));
        match &self.anchor {
            Anchor::Group(_) => {}
            Anchor::After(text) => items.insert(0, ("", text, true)),
            Anchor::Before(text, level) => items.push((level.sign(), text, true)),
        }
        items.iter_mut().take(1).for_each(|first| first.0 = "");
        items
    }
}

impl SortOrder {
    pub fn links(&self) -> impl Iterator<Item = &Link> {
        self.chains.iter().flat_map(|chain| &chain.links)
    }

    /// The index of the chain that has `text`, and that of its link.
    fn find(&self, text: &Sequence) -> Option<(usize, usize)> {
        let in_chain =
            |(index, chain): (usize, &Chain)| Some((index, chain.links.iter().position(|link| link.text == *text)?));
        self.chains.iter().enumerate().find_map(in_chain)
    }

    fn weight(&self, anchor: &Anchor) -> Weight {
        let of_code = |code: &CodePoint| match self.find(&Sequence(vec![*code])) {
            None => Weight::of(*code),
            Some((chain, link)) => {
                let Chain { anchor, links } = &self.chains[chain];
                let is_weighed = links[..=link].iter().any(|link| link.level != Level::Same);
                match self.weight(anchor) {
                    Weight::Ignored if is_weighed => Weight::Accent,
                    weight => weight,
                }
            }
        };
        match anchor {
            Anchor::Group(Group::Accents) => Weight::Accent,
            Anchor::Group(Group::Ignored) => Weight::Ignored,
            Anchor::Group(_) => Weight::Letter,
            Anchor::After(text) | Anchor::Before(text, _) => {
                let weights = Vec::from_iter(text.0.iter().map(of_code));
                [Weight::Letter, Weight::Accent]
                    .into_iter()
                    .find(|own| weights.contains(own))
                    .unwrap_or(Weight::Ignored)
            }
        }
    }

    /// Makes the order follow `rule`, or says why it cannot and leaves the order as it is.
    /// The rule's encoded character stays where it is, or else its first item. The others move.
    pub fn apply(&mut self, rule: &SortRule) -> Result<(), String> {
        let proposed = FxHashSet::from_iter(self.links().filter_map(|link| link.text.single()));
        let mut codes = rule.items.iter().flat_map(|(_, text)| &text.0);
        if let Some(code) = codes.find(|code| !proposed.contains(code) && !code.is_encoded()) {
            return Err(format!("there is no character {code}; correct the code"));
        }
        let is_encoded = |index: &usize| rule.items[*index].1.0.iter().all(|code| !proposed.contains(code));
        let fixed = match Vec::from_iter((0..rule.items.len()).filter(is_encoded))[..] {
            [] => 0,
            [only] => only,
            [first, second, ..] => {
                let [first, second] = [first, second].map(|index| &rule.items[index].1);
                return Err(format!(
                    "{first} and {second} are both encoded, and keep their places; name only one of them"
                ));
            }
        };
        let (rule, mut new) = (&self.by_small_letters(rule, fixed), self.clone());
        if fixed > 0 {
            new.put_before(rule, fixed)?;
        }
        for pair in rule.items[fixed..].windows(2) {
            let moved = new.take(&pair[1].1, pair[1].0, rule);
            new.put_after(&pair[0].1, moved);
            new.arrange()?;
        }
        *self = new;
        Ok(())
    }

    /// `rule` with the small letter in place of a capital that moves as a letter, so that the two move together.
    fn by_small_letters(&self, rule: &SortRule, fixed: usize) -> SortRule {
        let mut items = rule.items.clone();
        for (index, (_, text)) in items.iter_mut().enumerate().filter(|(index, _)| *index != fixed) {
            let Some(small) = text.single().and_then(|code| self.small_letters.get(&code)) else { continue };
            let mut signs = rule.items[index.max(1)..].iter().take(if index == 0 { 1 } else { 2 });
            let is_named = rule.items.iter().any(|(_, other)| other.0.contains(small));
            let small = Sequence(vec![*small]);
            let follows_small = self.find(&small).zip(self.find(text)).is_some_and(|((chain, link), capital)| {
                capital == (chain, link + 1)
                    && self.chains[chain].links[link].level < Level::Variant
                    && self.chains[chain].links[link + 1].level == Level::Variant
            });
            if follows_small && !is_named && signs.all(|(level, _)| *level < Level::Variant) {
                *text = small;
            }
        }
        SortRule { items }
    }

    /// Takes `text` out, and gives it `level`. Its capital and its other forms go with it, unless `rule` places them.
    fn take(&mut self, text: &Sequence, level: Level, rule: &SortRule) -> Vec<Link> {
        let mut taken = vec![Link { level, text: text.clone() }];
        let Some((chain, index)) = self.find(text) else { return taken };
        let links = &mut self.chains[chain].links;
        let old_level = links.remove(index).level;
        let end = index + links[index..].iter().take_while(|link| link.level > old_level).count();
        taken.extend(links.extract_if(index..end, |link| rule.items.iter().all(|(_, named)| *named != link.text)));
        if let Some(next) = links.get_mut(index) {
            next.level = next.level.min(old_level);
        }
        taken
    }

    /// The index of the chain with `anchor`, which is made if there is none.
    fn chain_at(&mut self, anchor: Anchor) -> usize {
        self.chains.iter().position(|chain| chain.anchor == anchor).unwrap_or_else(|| {
            self.chains.push(Chain { anchor, links: Vec::new() });
            self.chains.len() - 1
        })
    }

    fn put_after(&mut self, earlier: &Sequence, mut moved: Vec<Link>) {
        let (chain, start) = match self.find(earlier) {
            Some((chain, index)) => match self.chains[chain].anchor.clone() {
                // The anchor is only a form of `earlier`, and nothing of a higher level fits between them.
                Anchor::Before(anchor, level) if moved[0].level < level => (self.chain_at(Anchor::After(anchor)), 0),
                _ => (chain, index + 1),
            },
            None => (self.chain_at(Anchor::After(earlier.clone())), 0),
        };
        // What follows an accent is an accent.
        if self.weight(&self.chains[chain].anchor) != Weight::Letter {
            moved.iter_mut().for_each(|link| link.level = link.level.max(Level::Accent));
        }
        let links = &mut self.chains[chain].links;
        let at = start + links[start..].iter().take_while(|link| link.level > moved[0].level).count();
        links.splice(at..at, moved);
    }

    /// Puts the items of `rule` that come before the encoded one, at `fixed`, in their place.
    fn put_before(&mut self, rule: &SortRule, fixed: usize) -> Result<(), String> {
        let (level, encoded) = &rule.items[fixed];
        let anchor = Anchor::After(encoded.clone());
        let highest = match self.weight(&anchor) {
            Weight::Letter => Level::Letter,
            Weight::Accent => Level::Accent,
            Weight::Ignored => Level::Same,
        };
        let (level, before) = (highest.max(*level), &rule.items[..fixed]);
        if highest == Level::Same && rule.items[1..=fixed].iter().any(|(own, _)| *own != Level::Same) {
            return Err(format!("sorting ignores {encoded}, so nothing can come before it; name another character"));
        } else if before[1..].iter().any(|(own, _)| highest.max(*own) < level) {
            return Err(format!(
                "what stands before `{} {encoded}` cannot differ by more than that; split the line",
                level.sign()
            ));
        }
        let first = self.take(&before[0].1, level, rule);
        if level == Level::Same {
            self.put_after(encoded, first);
        } else {
            let chain = self.chain_at(Anchor::Before(encoded.clone(), level));
            self.chains[chain].links.extend(first);
        }
        for pair in before.windows(2) {
            let moved = self.take(&pair[1].1, highest.max(pair[1].0), rule);
            self.put_after(&pair[0].1, moved);
        }
        self.arrange()
    }

    /// Puts each chain after those that it depends on. Fails if some depend on each other.
    pub(super) fn arrange(&mut self) -> Result<(), String> {
        let mut waiting = std::mem::take(&mut self.chains);
        waiting.retain(|chain| !chain.links.is_empty());
        waiting.sort_by(|a, b| a.anchor.cmp(&b.anchor));
        while let Some(first) = waiting.first() {
            let problem = first
                .anchor
                .text()
                .map(|text| format!("the place of {text} would depend on itself; name another character"));
            let unplaced =
                FxHashSet::from_iter(waiting.iter().flat_map(|chain| &chain.links).map(|link| link.text.0.clone()));
            let is_ready = |chain: &mut Chain| {
                let codes = chain.anchor.text().map_or(&[][..], |text| &text.0);
                (1..=codes.len()).flat_map(|length| codes.windows(length)).all(|part| !unplaced.contains(part))
            };
            let count = self.chains.len();
            self.chains.extend(waiting.extract_if(.., is_ready));
            if self.chains.len() == count {
                return Err(problem.unwrap_or_default());
            }
        }
        Ok(())
    }
}
