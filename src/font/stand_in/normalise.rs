//! Decomposes, orders and composes a run as a shaper would, but by the properties of the proposal.

use std::sync::Arc;

use icu_normalizer::ComposingNormalizerBorrowed;
use rustc_hash::FxHashMap;

use crate::{
    font::face::Face,
    unicode::{Properties, Property, Sequence},
};

/// A character, with the byte offset in the text that it comes from.
pub(super) type Unit = (usize, char);

pub(super) struct Normaliser {
    face: Arc<Face>,
    properties: Arc<Properties>,
    /// The proposed letters that two characters compose to.
    composites: FxHashMap<[char; 2], char>,
}

impl Normaliser {
    pub fn new(face: Arc<Face>, properties: Arc<Properties>, proposed: impl Iterator<Item = char>) -> Self {
        let mut normaliser = Self { face, properties, composites: FxHashMap::default() };
        let letters = proposed.filter(|character| !normaliser.is_mark(*character));
        let composites = letters.filter_map(|letter| Some((normaliser.parts(letter)?.try_into().ok()?, letter)));
        normaliser.composites = composites.collect();
        normaliser
    }

    /// `is_stand_in` says which characters the shaper does not see. It normalises none of the marks beside them.
    pub fn normalise(&self, text: &str, is_stand_in: impl Fn(char) -> bool) -> Vec<Unit> {
        let typed = Vec::from_iter(text.char_indices());
        let mut units = Vec::new();
        for cluster in typed.chunk_by(|_, (_, next)| self.is_mark(*next)) {
            if !cluster.iter().any(|(_, character)| is_stand_in(*character)) {
                units.extend(cluster);
                continue;
            }
            let mut parts = Vec::new();
            for &(at, character) in cluster {
                let is_split = is_stand_in(character) || self.is_mark(character) || never_composes(character);
                self.decompose((at, character), if is_split { Self::MAX_DEPTH } else { 0 }, &mut parts);
                // Khmer's shaper draws the left part of these vowels with the sign E. They have no decomposition.
                if matches!(character, '\u{17BE}'..='\u{17C0}' | '\u{17C4}' | '\u{17C5}') {
                    parts.insert(parts.len() - 1, (at, '\u{17C1}'));
                }
            }
            for marks in parts.chunk_by_mut(|(_, a), (_, b)| self.is_reordered(*a) && self.is_reordered(*b)) {
                marks.sort_by_key(|(_, mark)| self.class(*mark));
            }
            units.extend(self.composed(parts));
        }
        units
    }

    /// A draft's mappings may form a loop.
    const MAX_DEPTH: u8 = 4;

    fn decompose(&self, (at, character): Unit, depth: u8, units: &mut Vec<Unit>) {
        match self.parts(character).filter(|_| depth > 0) {
            Some(parts) => parts.into_iter().for_each(|part| self.decompose((at, part), depth - 1, units)),
            None => units.push((at, character)),
        }
    }

    /// The canonical decomposition, if the font has all of its parts.
    fn parts(&self, character: char) -> Option<Vec<char>> {
        const MAX_PARTS: usize = 4;
        let property = |property| self.properties.get(property, character.into());
        property(Property::DecompositionType).filter(|kind| kind == "can")?;
        let Sequence(codes) = property(Property::Decomposition)?.parse().ok()?;
        let parts = codes.iter().map(|code| self.face.glyph(*code).and(code.to_char()));
        parts.collect::<Option<Vec<_>>>().filter(|parts| (1..=MAX_PARTS).contains(&parts.len()))
    }

    /// Joins each mark to the letter before it, where the proposal has a letter for both and no mark blocks it.
    fn composed(&self, parts: Vec<Unit>) -> Vec<Unit> {
        let mut units: Vec<Unit> = Vec::new();
        for (at, character) in parts {
            let between = units.get(1..).unwrap_or_default();
            let is_blocked = between.iter().any(|(_, mark)| !(1..self.class(character)).contains(&self.class(*mark)));
            let composite = units.first().and_then(|(_, letter)| self.composites.get(&[*letter, character]));
            match composite.filter(|_| !is_blocked) {
                Some(composite) => units[0].1 = *composite,
                None => units.push((at, character)),
            }
        }
        units
    }

    fn is_mark(&self, character: char) -> bool {
        self.properties.is_mark(character.into(), true) == Some(true)
    }

    fn is_reordered(&self, character: char) -> bool {
        self.class(character) > 0 && self.properties.has_class_in_force(character.into())
    }

    fn class(&self, character: char) -> u8 {
        self.properties.combining_class(character.into()).0
    }
}

/// Whether a shaper draws this letter from its parts if a mark follows. The Indic shaper keeps two such letters whole.
fn never_composes(letter: char) -> bool {
    !matches!(letter, '\u{09DC}' | '\u{09DD}')
        && !ComposingNormalizerBorrowed::new_nfc().is_normalized(letter.encode_utf8(&mut [0; 4]))
}
