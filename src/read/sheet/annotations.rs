//! Writes one line of a cell in the syntax of a names list.

use std::collections::BTreeMap;

use super::{code_cells::typed_code, columns::Column};
use crate::unicode::{CodePoint, has_derived_name};

/// The lines of a names list for `line` in `column`. `names` has the names of the spreadsheet's characters.
pub(crate) fn annotation_lines(column: &Column, line: &str, names: &BTreeMap<CodePoint, String>) -> Vec<String> {
    // Some authors type the marker too.
    let without = |markers: &[&str]| markers.iter().find_map(|marker| line.strip_prefix(marker)).unwrap_or(line).trim();
    vec![match column {
        Column::TitlePage | Column::LinesBefore | Column::OtherLines if line.starts_with(['@', ';', '\t']) => {
            line.into()
        }
        Column::TitlePage | Column::LinesBefore | Column::OtherLines => format!("\t{line}"),
        _ if line.is_empty() => return Vec::new(),
        Column::Notices => format!("@+\t{line}"),
        Column::Aliases => format!("\t= {}", without(&["= "])),
        Column::FormalAliases => format!("\t% {}", without(&["% ", "※ "])),
        Column::Comments => format!("\t* {}", without(&["* ", "• "])),
        Column::Variations => format!("\t~ {}", without_prefixes(without(&["~ "]))),
        Column::Decomposition => match without_prefixes(without(&[": ", "≡ "])) {
            mapping if mapping.starts_with("# ") => format!("\t{mapping}"),
            mapping if mapping.starts_with('<') => format!("\t# {}", mapping.trim_start_matches("<compat>")),
            mapping => format!("\t: {mapping}"),
        },
        Column::CrossReferences if line.starts_with("x ") => format!("\t{}", without_prefixes(line)),
        Column::CrossReferences => return cross_references(without(&["→"]), names),
        _ => return Vec::new(),
    }]
}

fn without_prefixes(text: &str) -> String {
    let words =
        text.split(' ').map(|word| word.strip_prefix("U+").filter(|_| typed_code(word).is_some()).unwrap_or(word));
    Vec::from_iter(words).join(" ")
}

/// The cross references for a list of codes, characters or names. Each gets the name of its target.
fn cross_references(text: &str, names: &BTreeMap<CodePoint, String>) -> Vec<String> {
    let target = |word: &str| {
        let listed = || names.iter().filter(|(_, name)| name.eq_ignore_ascii_case(word)).map(|(code, _)| *code).min();
        typed_code(word)
            .or_else(|| word.parse::<char>().ok().map(CodePoint::from))
            .or_else(listed)
            .or_else(|| CodePoint::named(word))
    };
    let line = |code: CodePoint| {
        let standard = || code.standard_name().filter(|name| !has_derived_name(code, name));
        match names.get(&code).cloned().or_else(standard) {
            Some(name) => format!("\tx ({} - {code})", name.to_lowercase()),
            None => format!("\tx {code}"),
        }
    };
    let parts = || text.split([',', ';']).map(str::trim).filter(|part| !part.is_empty());
    let targets = |part: &str| -> Option<Vec<CodePoint>> {
        part.split_whitespace().map(typed_code).collect::<Option<_>>().or_else(|| Some(vec![target(part)?]))
    };
    let starts_with_code = |part: &str| part.split(' ').next().and_then(typed_code).is_some() || part.starts_with('(');
    let lines = |part: &str| match targets(part) {
        Some(codes) => codes.into_iter().map(line).collect(),
        None => vec![format!("\tx {}", without_prefixes(part))],
    };
    if parts().next().is_some() && parts().all(|part| targets(part).is_some() || starts_with_code(part)) {
        parts().flat_map(lines).collect()
    } else {
        lines(text)
    }
}
