//! Keeps the variants of one character, such as its mathematical and fullwidth forms, from filling a list.

use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::unicode::{CodePoint, Property};

/// The character that `code` is only a style, a width or a joining form of, or else `code` itself.
pub(super) fn plain_form(code: CodePoint) -> CodePoint {
    const STYLES: [&str; 8] = ["can", "font", "wide", "nar", "iso", "init", "med", "fin"];
    let is_variant = Property::DecompositionType.built_in(code).is_some_and(|kind| STYLES.contains(&kind.as_str()));
    let base = is_variant.then(|| CodePoint::from_hex(&Property::Decomposition.built_in(code)?)).flatten();
    base.map_or(code, plain_form)
}

/// The first `count` of `ranked`, which has each code with its distance, the closest first. Of the variants of a
/// character only the closest is kept, and the plain form takes its place unless it is further by more than `margin`.
pub(super) fn without_variants(ranked: &[(u32, CodePoint)], margin: u32, count: usize) -> Vec<CodePoint> {
    let distances = FxHashMap::from_iter(ranked.iter().rev().map(|(distance, code)| (*code, *distance)));
    let (mut kept, mut families, mut seen) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
    for &(distance, code) in ranked {
        let plain = plain_form(code);
        if kept.len() < count && (families.insert(plain) || code == plain) {
            let is_as_close = distances.get(&plain).is_some_and(|own| *own <= distance + margin);
            kept.extend(Some(if is_as_close { plain } else { code }).filter(|shown| seen.insert(*shown)));
        }
    }
    kept
}

/// The closest characters so far. They are enough for a list of `count`, though many may be variants.
pub(super) struct Shortlist {
    length: usize,
    closest: BinaryHeap<(u32, CodePoint)>,
}

impl Shortlist {
    pub fn new(count: usize) -> Self {
        Self { length: count.saturating_mul(12).max(200), closest: BinaryHeap::new() }
    }

    /// No character that is further than this can get in.
    pub fn limit(&self) -> u32 {
        self.closest.peek().filter(|_| self.closest.len() == self.length).map_or(u32::MAX, |(distance, _)| *distance)
    }

    pub fn offer(&mut self, distance: u32, code: CodePoint) {
        if distance <= self.limit() {
            self.closest.push((distance, code));
            (self.closest.len() > self.length).then(|| self.closest.pop());
        }
    }

    pub fn in_order(self) -> Vec<(u32, CodePoint)> {
        self.closest.into_sorted_vec()
    }
}
