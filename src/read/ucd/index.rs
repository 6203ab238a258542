//! Reads Index.txt, whose lines each have a term and the code that it leads to.

use crate::{
    document::Rule,
    read::{collected::Collected, text::Source},
    unicode::CodePoint,
};

fn term_and_code(line: &str) -> Option<(&str, CodePoint)> {
    let (term, code) = line.trim().rsplit_once('\t')?;
    Some((term.trim(), CodePoint::from_standard_hex(code.trim())?))
}

fn is_content(line: &str) -> bool {
    !line.trim().is_empty() && !line.starts_with('#')
}

/// A table of names and codes has the same form, so the file must also have the name or the turned terms of an index.
pub(crate) fn is_index(source: &Source) -> bool {
    const MAX_SAMPLE: usize = 50;
    let lines = Vec::from_iter(source.line_texts().filter(|line| is_content(line)).take(MAX_SAMPLE));
    let terms = lines.iter().filter_map(|line| term_and_code(line)).map(|(term, _)| term);
    let terms = Vec::from_iter(terms.filter(|term| !term.contains('\t')));
    let file = source.name.rsplit(['/', '\\']).next().unwrap_or_default();
    let is_turned = terms.iter().filter(|term| term.contains(", ")).count() * 3 > terms.len();
    terms.len() * 3 > lines.len() * 2 && (is_turned || file.to_lowercase().starts_with("index"))
}

pub(crate) fn read_index(source: &Source, collected: &mut Collected) {
    /// A longer file counts as the standard's, in which a few lines are jokes that lead to no code.
    const MAX_OWN_LINES: usize = 1000;
    collected.has_property_file = true;
    let lines = Vec::from_iter(source.lines().filter(|(_, line)| is_content(line)));
    let is_own = lines.len() <= MAX_OWN_LINES;
    for (location, line) in lines {
        match term_and_code(line) {
            Some((term, code)) => collected.data.index_terms.push((term.into(), code)),
            None if is_own => collected.report(Rule::Syntax, &location, "write this line as a term, a tab and a code"),
            None => {}
        }
    }
}
