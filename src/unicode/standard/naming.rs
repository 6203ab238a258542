//! The aliases of the standard's characters, and the ranges whose names follow from a rule.

use crate::unicode::{
    code::CodePoint,
    tables::{ALIASES, OLD_NAMES, RANGES, range_of},
};

/// The aliases that the standard gives `code`, as (type, alias).
pub(crate) fn standard_aliases(code: CodePoint) -> impl Iterator<Item = (&'static str, &'static str)> {
    let rest = &ALIASES[ALIASES.partition_point(|row| row.0 < code.value())..];
    rest.iter().take_while(move |row| row.0 == code.value()).map(|&(_, kind, alias)| (kind, alias))
}

/// The name that `code` had in Unicode 1.0, if that was another.
pub(crate) fn old_name(code: CodePoint) -> Option<&'static str> {
    let start = format!("{code};");
    OLD_NAMES.lines().find_map(|line| line.strip_prefix(&start))
}

/// The label of the range that holds `code` in UnicodeData, such as `Hangul Syllable`.
pub(crate) fn range_label(code: CodePoint) -> Option<&'static str> {
    range_of(code.value()).map(|(label, _)| label)
}

/// The name of `code` in a range that has `label`. The range may be a proposed one, such as a further CJK extension.
pub(crate) fn name_in_range(label: &str, code: CodePoint) -> Option<String> {
    match RANGES.iter().find(|row| label.starts_with(row.2))? {
        (.., known, "") => code.standard_name().filter(|_| range_label(code) == Some(known)),
        (.., prefix) => Some(format!("{prefix}{code}")),
    }
}

/// Whether `name` is derived by rule, as for ideographs and Hangul syllables. Such characters get no name lines.
pub(crate) fn has_derived_name(code: CodePoint, name: &str) -> bool {
    RANGES.iter().any(|(.., prefix)| !prefix.is_empty() && name.starts_with(prefix))
        || (name.starts_with("HANGUL SYLLABLE ") && code.is_encoded())
}
