//! Gathers one side's characters and headings from the lines and glyphs of its pages.

use std::collections::BTreeMap;

use super::{
    page::{DrawnGlyph, GlyphOwner, LineRole},
    pdfs::ScannedSet,
};
use crate::{
    frame::{FormCodes, MappedBlock},
    unicode::CodePoint,
};

/// The text of a character's entry, as it is printed.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct EntryText {
    /// The character's name.
    pub name: String,
    /// The lines under the name, each with its marker.
    pub annotations: Vec<String>,
}

impl EntryText {
    pub(super) fn is_empty(&self) -> bool {
        self.name.is_empty() && self.annotations.is_empty()
    }
}

/// The index of a page, and a glyph on that page.
pub(super) type PlacedOnPage<'a> = (usize, &'a DrawnGlyph);

#[derive(Clone, Default)]
pub(super) struct ScannedCharacter<'a> {
    /// False for a code that is listed but is not a character, such as a reserved one.
    pub is_character: bool,
    /// Whether the character is known only from the range of a block that has neither names nor cells.
    pub is_implied: bool,
    pub block: Option<&'a MappedBlock>,
    pub entry_text: EntryText,
    /// The character's glyphs in cells. A source chart has one for each source.
    pub cells: Vec<PlacedOnPage<'a>>,
    /// The glyph beside the character's name in the names list.
    pub in_list: Option<PlacedOnPage<'a>>,
    /// The glyph of each variant, with the index of the annotation that shows it.
    pub variants: Vec<(usize, PlacedOnPage<'a>)>,
}

/// A heading's kind (`subheader` or `notice`) and its text.
type Heading = (&'static str, String);

#[derive(Default)]
pub(super) struct ScannedContents<'a> {
    pub characters: BTreeMap<CodePoint, ScannedCharacter<'a>>,
    /// The glyphs in the tables of forms.
    pub forms: BTreeMap<FormCodes, PlacedOnPage<'a>>,
    /// Each block with its headings, by the block's first code.
    pub blocks: BTreeMap<CodePoint, (&'a MappedBlock, Vec<Heading>)>,
}

pub(super) fn gather_contents<'a>(side: &'a ScannedSet) -> ScannedContents<'a> {
    let mut contents = ScannedContents::default();
    let (mut code, mut last_role) = (None, LineRole::Continued);
    for (index, page) in side.pages.iter().enumerate() {
        let structure = &page.digest.structure;
        let block = structure.block.as_ref();
        let mut headings = block
            .filter(|_| structure.is_mapped)
            .map(|block| &mut contents.blocks.entry(block.first).or_insert((block, Vec::new())).1);
        // For each line: the character that it belongs to, and the index of its annotation.
        let mut owners = Vec::new();
        for line in &structure.lines {
            if let LineRole::Name { code: line_code, is_character } = line.role {
                let character = contents.characters.entry(line_code).or_default();
                (character.is_character, character.block, code) =
                    (character.is_character || is_character, block, Some(line_code));
            }
            let entry_text =
                code.and_then(|code| contents.characters.get_mut(&code)).map(|character| &mut character.entry_text);
            let continues_note = line.role == LineRole::Continued && last_role == LineRole::Note;
            let annotation =
                entry_text.as_ref().map(|text| text.annotations.len().saturating_sub(continues_note.into()));
            owners.push(code.zip(annotation));
            let is_new = line.role != LineRole::Continued;
            last_role = if is_new { line.role } else { last_role };
            let text = match (last_role, entry_text, &mut headings) {
                (LineRole::Name { .. }, Some(entry_text), _) => Some(&mut entry_text.name),
                (LineRole::Note, Some(entry_text), _) => {
                    entry_text.annotations.extend(is_new.then(String::new));
                    entry_text.annotations.last_mut()
                }
                (LineRole::Subheader | LineRole::Notice, _, Some(headings)) => {
                    let kind = if last_role == LineRole::Subheader { "subheader" } else { "notice" };
                    headings.extend(is_new.then(|| (kind, String::new())));
                    headings.last_mut().map(|(_, text)| text)
                }
                _ => None,
            };
            text.into_iter().for_each(|text| append_line(text, &line.text));
        }
        for glyph in &structure.glyphs {
            let placed = (index, glyph);
            match glyph.owner {
                GlyphOwner::Form(codes) => _ = contents.forms.insert(codes, placed),
                GlyphOwner::Cell(code) => {
                    let character = contents.characters.entry(code).or_default();
                    (character.is_character, character.block) = (true, block);
                    character.cells.push(placed);
                }
                GlyphOwner::NameLine(line) | GlyphOwner::VariationLine(line) => {
                    let Some(&Some((code, annotation))) = owners.get(line) else { continue };
                    let character = contents.characters.entry(code).or_default();
                    match glyph.owner {
                        GlyphOwner::NameLine(_) => character.in_list = Some(placed),
                        _ => character.variants.push((annotation, placed)),
                    }
                }
            }
        }
    }
    let is_bare = |block: &&MappedBlock| {
        let mut inside = contents.characters.range(block.first..=block.last.max(block.first));
        !block.has_names && inside.all(|(_, character)| !character.is_character)
    };
    for block in Vec::from_iter(contents.blocks.values().map(|(block, _)| *block).filter(is_bare)) {
        let implied =
            || ScannedCharacter { is_character: true, is_implied: true, block: Some(block), ..Default::default() };
        // The range of such a block ends at its last character. Areas such as private use have no characters.
        let is_character =
            |code: &CodePoint| !code.is_private_use() && !code.is_noncharacter() && code.to_char().is_some();
        let has_characters = block.first.is_encoded() || block.range().codes().all(|code| is_character(&code));
        for code in block.range().codes().filter(|code| has_characters && is_character(code)) {
            contents.characters.entry(code).or_insert_with(implied);
        }
    }
    contents
}

pub(super) const DASHES: [char; 3] = ['-', '–', '—'];

/// Appends a continuation line to `text`. Lines break at a space, which is restored here, or after a dash.
fn append_line(text: &mut String, more: &str) {
    if !text.is_empty() && (!text.ends_with(DASHES) || text.ends_with(" -")) {
        text.push(' ');
    }
    text.push_str(more);
}
