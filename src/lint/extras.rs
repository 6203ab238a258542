//! Checks the look-alikes that the author has chosen, and the data of a radical-stroke index.

use super::list_codes;
use crate::{
    advice::{Advice, count_of},
    document::{Diagnostic, Located, Rule, SourceLocation},
    unicode::{CodePoint, Sequence},
};

pub(crate) fn chosen_look_alikes(
    chosen: &[Located<(CodePoint, Sequence)>],
    is_new: &dyn Fn(CodePoint) -> bool,
) -> Vec<Diagnostic> {
    let finding = |Located { value: (code, shown), location }: &Located<(CodePoint, Sequence)>| {
        let message = match shown.0.iter().find(|other| !other.is_encoded()) {
            _ if !is_new(*code) => {
                format!("{code} is not a proposed character, so its look-alikes are not shown; correct the code")
            }
            other => {
                format!("{} is not an encoded character, so it is not shown beside {code}; correct the code", other?)
            }
        };
        Some(Diagnostic::new(Rule::LookAlike, location, message))
    };
    chosen.iter().filter_map(finding).collect()
}

/// `left_out` has the characters that the index lacks, though it has others of their blocks.
pub(crate) fn radical_index(is_empty: bool, left_out: &[CodePoint], file: &str) -> Option<Diagnostic> {
    let message = match left_out {
        _ if is_empty => Advice::GiveProperty
            .after("there is no radical-stroke index, since no character has a property such as kRSUnicode; "),
        [] => return None,
        codes => format!(
            "the radical-stroke index lacks {} ({}); give each a radical and strokes, such as 120.5",
            count_of(codes.len(), "character"),
            list_codes(codes)
        )
        .into(),
    };
    Some(Diagnostic::new(Rule::RadicalIndex, &SourceLocation::whole_file(file), message))
}
