//! The steps that turn one sequence into another.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use similar::{Algorithm, DiffOp, capture_diff_slices};

/// The items are numbered first. Otherwise `similar` would be compiled for each type, which adds 0.2 MB each time.
pub(crate) fn edit_steps<T: Hash + Eq>(algorithm: Algorithm, old: &[T], new: &[T]) -> Vec<DiffOp> {
    let mut numbers = FxHashMap::default();
    let mut number = |item| {
        let next = numbers.len();
        *numbers.entry(item).or_insert(next)
    };
    let [old, new] = [old, new].map(|items| Vec::from_iter(items.iter().map(&mut number)));
    capture_diff_slices(algorithm, &old, &new)
}
