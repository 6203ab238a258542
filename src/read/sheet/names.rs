//! Reads the cells of names, and finds the character that a name in another cell means.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::cells::Cell;
use crate::{
    document::{EntryKind, Rule},
    read::bracketed_name::{BRACKETS_ADVICE, name_in_brackets},
    unicode::{CodePoint, loose_name},
};

/// The names of the characters of a spreadsheet.
#[derive(Default)]
pub(crate) struct Names {
    pub(super) by_code: BTreeMap<CodePoint, String>,
    by_name: FxHashMap<String, CodePoint>,
}

impl FromIterator<(CodePoint, String)> for Names {
    fn from_iter<T: IntoIterator<Item = (CodePoint, String)>>(names: T) -> Self {
        let by_code = BTreeMap::from_iter(names);
        Self { by_name: by_code.iter().rev().map(|(code, name)| (key(name), *code)).collect(), by_code }
    }
}

impl Names {
    /// The character with this name in the spreadsheet, or else in the standard.
    pub(super) fn code_of(&self, name: &str) -> Option<CodePoint> {
        self.by_name.get(&key(name)).copied().or_else(|| CodePoint::named(&with_hyphens(name)))
    }
}

fn key(name: &str) -> String {
    loose_name(&with_hyphens(name))
}

/// Programs correct a hyphen to a dash.
fn with_hyphens(name: &str) -> String {
    name.replace(['\u{2010}', '\u{2011}', '–', '—', '−'], "-")
}

/// The name in the cell of `code`, and what to say about its angle brackets.
pub(super) fn read_name(code: CodePoint, cell: &Cell) -> (String, Option<(Rule, String)>) {
    // These look like one space and a hyphen.
    let name = Vec::from_iter(cell.one_line().split_whitespace()).join(" ").replace(['\u{2010}', '\u{2011}'], "-");
    if !name.starts_with('<') {
        return (name, None);
    }
    // Only a known label makes something else of an encoded letter.
    let is_known = EntryKind::of('A'.into(), &name) != EntryKind::Character;
    if is_known || code.is_control() || code.is_noncharacter() {
        (name, None)
    } else if let Some(bare) = name_in_brackets(code, &name) {
        (bare.into(), Some((Rule::NameSyntax, BRACKETS_ADVICE.into())))
    } else {
        let is_reserved = EntryKind::of(code, &name) == EntryKind::Reserved;
        let read = if is_reserved { "is shown as reserved" } else { "has no name" };
        let message =
            format!("{code} {read}, because `{name}` is in brackets; remove the brackets, or write `<reserved>`");
        (name, Some((Rule::UnusedCells, message)))
    }
}
