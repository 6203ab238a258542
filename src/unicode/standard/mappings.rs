//! The numeric values, simple case mappings, decompositions and Indic positions of the standard's characters.

use std::sync::LazyLock;

use icu_normalizer::properties::{CanonicalDecompositionBorrowed, Decomposed};
use rustc_hash::FxHashMap;

use crate::unicode::{
    code::CodePoint,
    tables::{COMPATIBILITY, LOWERCASE, NUMBERS, POSITIONS, TITLECASE, UPPERCASE},
};

/// The value as UnicodeData writes it: a whole number, or a fraction such as `1/2`.
pub(crate) fn numeric_value(code: CodePoint) -> Option<String> {
    let &(first, _, numerator, denominator) = NUMBERS.get(NUMBERS.partition_point(|row| row.1 < code.value()))?;
    let numerator = numerator + i64::from(code.value().checked_sub(first)?);
    Some(if denominator == 1 { numerator.to_string() } else { format!("{numerator}/{denominator}") })
}

/// The Indic positional category, such as `Left`. `None` if it does not apply.
pub(crate) fn indic_position(code: CodePoint) -> Option<&'static str> {
    let &(first, _, position) = POSITIONS.get(POSITIONS.partition_point(|row| row.1 < code.value()))?;
    (first <= code.value()).then_some(position)
}

#[derive(Clone, Copy)]
pub(crate) enum Case {
    Upper,
    Lower,
    Title,
}

/// The mapping as UnicodeData gives it. A letter that has an uppercase may be its own titlecase.
pub(crate) fn simple_case(code: CodePoint, case: Case) -> Option<CodePoint> {
    let runs = match case {
        Case::Upper => UPPERCASE,
        Case::Lower => LOWERCASE,
        Case::Title => TITLECASE,
    };
    let &(first, _, step, distance) = runs.get(runs.partition_point(|row| row.1 < code.value()))?;
    code.value().checked_sub(first)?.is_multiple_of(step).then(|| code.step(distance))
}

/// The tag and the codes of one step of decomposition. A canonical decomposition has no tag.
pub(crate) fn decomposition(code: CodePoint) -> Option<(Option<&'static str>, String)> {
    static TAGGED: LazyLock<FxHashMap<CodePoint, (&str, &str)>> = LazyLock::new(|| {
        let of_tag = |&(tag, mappings): &(&'static str, &'static str)| {
            let pairs = mappings.split(',').filter_map(|mapping| mapping.split_once('='));
            pairs.filter_map(move |(code, codes)| Some((CodePoint::from_hex(code)?, (tag, codes))))
        };
        COMPATIBILITY.iter().flat_map(of_tag).collect()
    });
    match CanonicalDecompositionBorrowed::new().decompose(code.to_char()?) {
        Decomposed::Singleton(only) => Some((None, CodePoint::from(only).to_string())),
        Decomposed::Expansion(first, second) => {
            Some((None, format!("{} {}", CodePoint::from(first), CodePoint::from(second))))
        }
        Decomposed::Default => TAGGED.get(&code).map(|(tag, codes)| (Some(*tag), (*codes).into())),
    }
}
