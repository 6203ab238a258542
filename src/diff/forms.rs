//! Compares the tables of joining forms, syllables and conjuncts of two sets of PDFs.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::{
    characters::{Change, GlyphPair},
    contents::ScannedContents,
    glyphs::compare_placed,
    pdfs::ScannedSet,
};
use crate::{frame::FormCodes, unicode::CodePoint};

#[derive(Debug, serde::Serialize)]
pub(crate) struct SequenceChange {
    pub codes: FormCodes,
    pub changes: Vec<Change>,
    /// The form in words, such as "medial form of ADLAM SMALL LETTER BA".
    pub name: String,
    #[serde(skip)]
    pub(super) glyphs: GlyphPair,
}

pub(super) fn compare([old, new]: [&ScannedSet; 2], [before, after]: [&ScannedContents; 2]) -> Vec<SequenceChange> {
    // Tables that only one side prints are added or removed pages.
    if before.forms.is_empty() || after.forms.is_empty() {
        return Vec::new();
    }
    let compare_form = |codes: FormCodes| {
        let (a, b) = (before.forms.get(&codes).copied(), after.forms.get(&codes).copied());
        let change = match (a, b) {
            (Some(a), Some(b)) => Change::of_glyphs(compare_placed(old, new, a, b))?,
            (None, _) => Change::Added,
            (_, None) => Change::Removed,
        };
        let name = describe(codes, if b.is_some() { after } else { before });
        Some(SequenceChange { codes, changes: vec![change], name, glyphs: GlyphPair::of(a, b) })
    };
    let all: BTreeSet<FormCodes> = before.forms.keys().chain(after.forms.keys()).copied().collect();
    all.into_par_iter().filter_map(compare_form).collect()
}

fn describe(form: FormCodes, contents: &ScannedContents) -> String {
    let name = |code: &CodePoint| {
        let printed = contents.characters.get(code).map(|character| character.entry_text.name.clone());
        printed.filter(|name| !name.is_empty()).unwrap_or_else(|| code.to_string())
    };
    let is_joiner = |code: &CodePoint| *code == '\u{200D}'.into();
    let (position, letter) = match form.codes() {
        [letter] => ("isolated", letter),
        [before, letter, after] if is_joiner(before) && is_joiner(after) => ("medial", letter),
        [before, letter] if is_joiner(before) => ("final", letter),
        [letter, after] if is_joiner(after) => ("initial", letter),
        codes => return Vec::from_iter(codes.iter().map(name)).join(" + "),
    };
    format!("{position} form of {}", name(letter))
}
