//! Writes one line of a cell in the syntax of a names list.

use super::{code_cells::typed_code, columns::Column, names::Names, typing::plain};
use crate::{
    document::Rule,
    unicode::{CodePoint, has_derived_name},
};

/// The lines of a names list for `line` in `column`. `names` has the names of the spreadsheet's characters.
pub(crate) fn annotation_lines(column: &Column, line: &str, names: &Names) -> Vec<String> {
    // Prose keeps its no-break spaces and joiners. Among codes and names, they are accidents.
    let is_of_codes = matches!(column, Column::FormalAliases | Column::Decomposition | Column::Variations);
    let cleaned = (is_of_codes && !line.is_ascii()).then(|| plain(line));
    let line = cleaned.as_deref().unwrap_or(line);
    // Some authors type the marker too.
    let without = |markers: &[char]| {
        line.strip_prefix(markers).filter(|rest| rest.starts_with(char::is_whitespace)).unwrap_or(line).trim()
    };
    vec![match column {
        Column::TitlePage | Column::LinesBefore | Column::OtherLines if line.starts_with(['@', ';', '\t']) => {
            line.into()
        }
        Column::TitlePage | Column::LinesBefore | Column::OtherLines => format!("\t{line}"),
        _ if line.is_empty() => return Vec::new(),
        Column::Notices => format!("@+\t{line}"),
        Column::Aliases => format!("\t= {}", without(&['='])),
        Column::FormalAliases => format!("\t% {}", without(&['%', '※'])),
        Column::Comments => format!("\t* {}", without(&['*', '•'])),
        Column::Variations => format!("\t~ {}", without_prefixes(without(&['~']))),
        Column::Decomposition => match with_codes(without(&[':', '≡'])) {
            mapping if mapping.starts_with("# ") => format!("\t{mapping}"),
            mapping if mapping.starts_with('<') => format!("\t# {}", mapping.trim_start_matches("<compat>")),
            mapping => format!("\t: {mapping}"),
        },
        Column::CrossReferences if line.starts_with("x ") => format!("\t{}", without_prefixes(line)),
        Column::CrossReferences => return cross_references(&reference_text(line), names),
        _ => return Vec::new(),
    }]
}

fn without_prefixes(text: &str) -> String {
    let words =
        text.split(' ').map(|word| word.strip_prefix("U+").filter(|_| typed_code(word).is_some()).unwrap_or(word));
    Vec::from_iter(words).join(" ")
}

/// A decomposition with bare codes, where it has prefixes, commas or the characters themselves.
fn with_codes(text: &str) -> String {
    let text = without_prefixes(text);
    let (tag, rest) = text.split_at(text.find('>').filter(|_| text.starts_with('<')).map_or(0, |end| end + 1));
    let bare = rest.replace("U+", "").replace("u+", "").replace('\u{25CC}', "");
    let codes = |word: &str| {
        let is_characters = word.chars().count() == 1 || !word.contains(|c: char| c.is_ascii());
        let typed = typed_code(word).filter(|_| word.contains(|c: char| !c.is_ascii_lowercase()));
        typed.map(|code| vec![code]).or_else(|| is_characters.then(|| word.chars().map(CodePoint::from).collect()))
    };
    let words = bare.split([' ', ',', ';', '+']).filter(|word| !word.is_empty());
    match words.map(codes).collect::<Option<Vec<_>>>().filter(|codes| !codes.is_empty() && !text.starts_with("# ")) {
        Some(codes) => codes.concat().iter().fold(tag.into(), |text, code| format!("{text} {code}")).trim().into(),
        None => text,
    }
}

fn reference_text(line: &str) -> String {
    plain(line.trim_start_matches('→').trim_start())
}

fn parts(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', ';']).map(str::trim).filter(|part| !part.is_empty())
}

/// The characters that one part of a list of references means.
fn targets(part: &str, names: &Names) -> Option<Vec<CodePoint>> {
    let character = |word: &str| word.parse().or_else(|_| word.replace('\u{25CC}', "").parse::<char>()).ok();
    let target = |word: &str| typed_code(word).or_else(|| character(word).map(CodePoint::from));
    let listed = |read: &dyn Fn(&str) -> Option<CodePoint>| part.split_whitespace().map(read).collect::<Option<_>>();
    listed(&typed_code)
        .or_else(|| Some(vec![target(part).or_else(|| names.code_of(part))?]))
        .or_else(|| listed(&target))
}

/// The warning for a line that should name characters and does not, so that it is printed as a comment would be.
pub(super) fn printed_as_text(column: &Column, line: &str, names: &Names) -> Option<(Rule, String)> {
    let (text, fault, cure) = match column {
        Column::CrossReferences => {
            (unknown_reference(line, names)?, "no code, and no name in this spreadsheet or in Unicode", "the code")
        }
        Column::Variations if !line.is_empty() && !has_code(&plain(line)) => {
            (line.into(), "no variation sequence", "the two codes before it")
        }
        _ => return None,
    };
    Some((
        Rule::ReferenceTarget,
        format!("`{text}` is {fault}, so it is printed as plain text; correct it, or write {cure}"),
    ))
}

fn has_code(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '+');
    words.any(|word| typed_code(word).is_some() && word.contains(|c: char| !c.is_ascii_lowercase()))
}

/// What a line of cross references names that is no character: the whole line, or a name in capitals among others.
fn unknown_reference(line: &str, names: &Names) -> Option<String> {
    let text = reference_text(line);
    let is_unknown = |part: &&str| !has_code(part) && targets(part, names).is_none();
    let is_meant = |part: &&str| !has_code(&text) || !part.contains(char::is_lowercase);
    let is_known = text.starts_with("x ") || targets(&text, names).is_some();
    parts(&text).filter(|_| !is_known).filter(is_unknown).find(is_meant).map(Into::into)
}

/// The cross references for a list of codes, characters or names. Each gets the name of its target.
fn cross_references(text: &str, names: &Names) -> Vec<String> {
    let line = |code: CodePoint| {
        let standard = || code.standard_name().filter(|name| !has_derived_name(code, name));
        match names.by_code.get(&code).cloned().or_else(standard) {
            Some(name) => format!("\tx ({} - {code})", name.to_lowercase()),
            None => format!("\tx {code}"),
        }
    };
    let (parts, targets) = (|| parts(text), |part: &str| targets(part, names));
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
