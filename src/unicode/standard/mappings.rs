//! The properties of the standard's characters that ICU does not give.

use icu_normalizer::{
    DecomposingNormalizerBorrowed,
    properties::{CanonicalDecompositionBorrowed, Decomposed},
};

use crate::unicode::{
    code::{CodePoint, Sequence},
    tables::{
        FIRST_STEPS, FLAGS, FOLDING, FULL_FOLDINGS, LOWERCASE, NUMBERS, POSITIONS, SEQUENCES, TAGS, TITLECASE,
        UPPERCASE,
    },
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

pub(super) fn value_in(runs: &[(u32, u32, &'static str)], code: CodePoint) -> Option<&'static str> {
    let &(first, _, value) = runs.get(runs.partition_point(|row| row.1 < code.value()))?;
    (first <= code.value()).then_some(value)
}

#[derive(Clone, Copy)]
pub(crate) enum Case {
    Upper,
    Lower,
    Title,
    Folded,
}

/// The mapping as UnicodeData gives it. A letter that has an uppercase may be its own titlecase.
pub(crate) fn simple_case(code: CodePoint, case: Case) -> Option<CodePoint> {
    let runs = match case {
        Case::Upper => UPPERCASE,
        Case::Lower => LOWERCASE,
        Case::Title => TITLECASE,
        Case::Folded => FOLDING,
    };
    let &(first, _, step, distance) = runs.get(runs.partition_point(|row| row.1 < code.value()))?;
    code.value().checked_sub(first)?.is_multiple_of(step).then(|| code.step(distance))
}

pub(crate) fn full_folding(code: CodePoint) -> Option<String> {
    match FULL_FOLDINGS.binary_search_by_key(&code.value(), |row| row.0) {
        Ok(index) => Some(FULL_FOLDINGS[index].1.into()),
        Err(_) => simple_case(code, Case::Folded).map(|folded| folded.to_string()),
    }
}

/// Whether `code` has the binary property with this short name, which must be one that ICU lacks.
pub(crate) fn has_flag(name: &str, code: CodePoint) -> bool {
    let row = FLAGS.get(FLAGS.partition_point(|row| (row.2, row.1) < (name, code.value())));
    row.is_some_and(|row| row.2 == name && row.0 <= code.value())
}

/// The selectors of the standardized variation sequences of `base`, other than those of compatibility ideographs.
pub(crate) fn standard_selectors(base: CodePoint) -> impl Iterator<Item = CodePoint> {
    let rest = &SEQUENCES[SEQUENCES.partition_point(|row| row.0 < base.value())..];
    rest.iter().take_while(move |row| row.0 == base.value()).filter_map(|row| CodePoint::new(row.1))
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
