//! The numeric values, simple case mappings, decompositions and Indic positions of the standard's characters.

use icu_normalizer::{
    DecomposingNormalizerBorrowed,
    properties::{CanonicalDecompositionBorrowed, Decomposed},
};

use crate::unicode::{
    code::{CodePoint, Sequence},
    tables::{FIRST_STEPS, LOWERCASE, NUMBERS, POSITIONS, TAGS, TITLECASE, UPPERCASE},
};

/// The value as UnicodeData writes it: a whole number, or a fraction such as `1/2`.
pub(crate) fn numeric_value(code: CodePoint) -> Option<String> {
    let &(first, _, numerator, denominator) = NUMBERS.get(NUMBERS.partition_point(|row| row.1 < code.value()))?;
    let numerator = numerator + i64::from(code.value().checked_sub(first)?);
    Some(if denominator == 1 { numerator.to_string() } else { format!("{numerator}/{denominator}") })
}

/// The Indic positional category, such as `Left`. `None` if it does not apply.
pub(crate) fn indic_position(code: CodePoint) -> Option<&'static str> {
    value_in(POSITIONS, code)
}

fn value_in(runs: &[(u32, u32, &'static str)], code: CodePoint) -> Option<&'static str> {
    let &(first, _, value) = runs.get(runs.partition_point(|row| row.1 < code.value()))?;
    (first <= code.value()).then_some(value)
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
    match CanonicalDecompositionBorrowed::new().decompose(code.to_char()?) {
        Decomposed::Singleton(only) => Some((None, CodePoint::from(only).to_string())),
        Decomposed::Expansion(first, second) => {
            Some((None, format!("{} {}", CodePoint::from(first), CodePoint::from(second))))
        }
        Decomposed::Default => {
            let (tag, nfkd) = (value_in(TAGS, code)?, DecomposingNormalizerBorrowed::new_nfkd());
            let codes = match FIRST_STEPS.binary_search_by_key(&code.value(), |row| row.0) {
                Ok(index) => FIRST_STEPS[index].1.into(),
                Err(_) => {
                    Sequence(nfkd.normalize_iter(code.to_char().into_iter()).map(Into::into).collect()).to_string()
                }
            };
            Some((Some(tag), codes))
        }
    }
}
