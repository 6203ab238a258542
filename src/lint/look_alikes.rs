//! Checks the look-alikes that the author has chosen.

use crate::{
    document::{Diagnostic, Located, Rule},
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
