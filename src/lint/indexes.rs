//! Checks the data of a radical-stroke index.

use super::list_codes;
use crate::{
    advice::{Advice, count_of},
    document::{Diagnostic, Rule, SourceLocation},
    unicode::CodePoint,
};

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
