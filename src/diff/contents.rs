//! Gathers one side's characters and headings from the lines and glyphs of its pages.

use std::collections::BTreeMap;

use super::{
    edition::Scanned,
    facts::{Drawn, Owner, Role},
};
use crate::{document::CodePoint, export::BlockFacts};

#[derive(Debug, Clone, Default, serde::Serialize)]
pub(crate) struct Wording {
    pub name: String,
    pub annotations: Vec<String>,
}

/// A glyph and the page that it is on.
pub(super) type Placed<'a> = (usize, &'a Drawn);

#[derive(Default)]
pub(super) struct Character<'a> {
    pub is_character: bool,
    pub block: Option<&'a BlockFacts>,
    pub wording: Wording,
    /// In a source chart, one for each source.
    pub cells: Vec<Placed<'a>>,
    pub in_list: Option<Placed<'a>>,
    /// By the annotation that shows it.
    pub variants: Vec<(usize, Placed<'a>)>,
}

/// `subheader` or `notice`, and the text.
type Heading = (&'static str, String);

#[derive(Default)]
pub(super) struct Contents<'a> {
    pub characters: BTreeMap<CodePoint, Character<'a>>,
    /// By the block's first code.
    pub blocks: BTreeMap<CodePoint, (&'a BlockFacts, Vec<Heading>)>,
}

pub(super) fn gather<'a>(side: &'a Scanned) -> Contents<'a> {
    let mut contents = Contents::default();
    let (mut code, mut last_role) = (None, Role::Continued);
    for (index, page) in side.pages.iter().enumerate() {
        let findings = &page.facts.findings;
        let block = findings.block.as_ref();
        let mut headings = block
            .filter(|_| findings.is_mapped)
            .map(|block| &mut contents.blocks.entry(block.first).or_insert((block, Vec::new())).1);
        // For each line, its character and how many annotations that had by then.
        let mut owners = Vec::new();
        for line in &findings.lines {
            if let Role::Name { code: own, is_character } = line.role {
                let character = contents.characters.entry(own).or_default();
                (character.is_character, character.block, code) =
                    (character.is_character || is_character, block, Some(own));
            }
            let wording =
                code.and_then(|code| contents.characters.get_mut(&code)).map(|character| &mut character.wording);
            owners.push(code.zip(wording.as_ref().map(|wording| {
                wording.annotations.len()
                    - usize::from(
                        line.role == Role::Continued && last_role == Role::Note && !wording.annotations.is_empty(),
                    )
            })));
            let is_new = line.role != Role::Continued;
            last_role = if is_new { line.role } else { last_role };
            let text =
                match (last_role, wording, &mut headings) {
                    (Role::Name { .. }, Some(wording), _) => Some(&mut wording.name),
                    (Role::Note, Some(wording), _) => {
                        wording.annotations.extend(is_new.then(String::new));
                        wording.annotations.last_mut()
                    }
                    (Role::Subheader | Role::Notice, _, Some(headings)) => {
                        headings.extend(is_new.then(|| {
                            (if last_role == Role::Subheader { "subheader" } else { "notice" }, String::new())
                        }));
                        headings.last_mut().map(|(_, text)| text)
                    }
                    _ => None,
                };
            text.into_iter().for_each(|text| join(text, &line.text));
        }
        for glyph in &findings.glyphs {
            let owner = match glyph.owner {
                Owner::Cell(code) => Some((code, 0)),
                Owner::NameLine(line) | Owner::VariationLine(line) => owners.get(line).copied().flatten(),
            };
            let Some((code, note)) = owner else { continue };
            let character = contents.characters.entry(code).or_default();
            match glyph.owner {
                Owner::Cell(_) => {
                    (character.is_character, character.block) = (true, block);
                    character.cells.push((index, glyph));
                }
                Owner::NameLine(_) => character.in_list = Some((index, glyph)),
                Owner::VariationLine(_) => character.variants.push((note, (index, glyph))),
            }
        }
    }
    contents
}

pub(super) const DASHES: [char; 3] = ['-', '–', '—'];

/// Lines break at a space, which is dropped, or after a dash.
fn join(text: &mut String, more: &str) {
    if !text.is_empty() && (!text.ends_with(DASHES) || text.ends_with(" -")) {
        text.push(' ');
    }
    text.push_str(more);
}
