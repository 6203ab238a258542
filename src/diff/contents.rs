//! Gathers one side's characters and headings from the lines and glyphs of its pages.

use std::collections::BTreeMap;

use super::{
    page::{DASHES, DrawnGlyph, GlyphOwner, LineRole},
    pdfs::ScannedSet,
};
use crate::{
    document::EntryKind,
    frame::{FormCodes, MappedBlock},
    unicode::{CodePoint, CodeRange},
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
    /// Whether the chart is printed without its names list, and so says nothing about annotations.
    pub is_unlisted: bool,
    /// The entry as the list has it, if both sides are lists.
    pub typed: Option<Box<EntryText>>,
    /// The name of each source, with the index of the annotation that is its reference.
    pub sources: Vec<(&'a str, usize)>,
    /// The character's glyphs in cells. A source chart has one for each source.
    pub cells: Vec<PlacedOnPage<'a>>,
    /// The glyph beside the character's name in the names list.
    pub in_list: Option<PlacedOnPage<'a>>,
    /// The glyph of each variant, with the index of the annotation that shows it.
    pub variants: Vec<(usize, PlacedOnPage<'a>)>,
}

/// A line that belongs to a block or to the whole list, and not to a character.
#[derive(Clone)]
pub(super) struct Heading {
    pub kind: &'static str,
    pub text: String,
    /// The entry that follows it.
    pub before: Option<CodePoint>,
}

impl Heading {
    pub fn new(kind: &'static str, text: impl Into<String>) -> Self {
        Self { kind, text: text.into(), before: None }
    }

    /// Notes that the entry of `code` follows the last headings.
    pub fn close_all(headings: &mut [Self], code: CodePoint) {
        headings.iter_mut().rev().take_while(|own| own.before.is_none()).for_each(|own| own.before = Some(code));
    }
}

#[derive(Clone)]
pub(super) struct ScannedBlock {
    pub block: MappedBlock,
    pub headings: Vec<Heading>,
}

#[derive(Default)]
pub(super) struct ScannedContents<'a> {
    pub characters: BTreeMap<CodePoint, ScannedCharacter<'a>>,
    /// The glyphs in the tables of forms.
    pub forms: BTreeMap<FormCodes, PlacedOnPage<'a>>,
    /// The blocks, by their range and name.
    pub blocks: BTreeMap<(CodeRange, String), ScannedBlock>,
}

impl ScannedContents<'_> {
    pub fn block_of(&self, code: CodePoint) -> Option<&MappedBlock> {
        let (_, last) = self.blocks.range(..=(CodeRange::new(code, CodePoint::MAX), char::MAX.into())).next_back()?;
        last.block.range().contains(code).then_some(&last.block)
    }

    /// The headings of `block`, which is added if it is new.
    pub fn headings_of(&mut self, block: &MappedBlock) -> &mut Vec<Heading> {
        let new = || ScannedBlock { block: block.clone(), headings: Vec::new() };
        &mut self.blocks.entry((block.range(), block.name.clone())).or_insert_with(new).headings
    }
}

pub(super) fn gather_contents<'a>(side: &'a ScannedSet) -> ScannedContents<'a> {
    let mut contents = ScannedContents::default();
    let (mut code, mut last_role, mut nameless) = (None, LineRole::Continued, Vec::new());
    for (index, page) in side.pages.iter().enumerate() {
        let structure = &page.digest.structure;
        let block = structure.block.as_ref();
        let mapped = block.filter(|_| structure.is_mapped);
        let mut headings = mapped.map(|block| std::mem::take(contents.headings_of(block))).unwrap_or_default();
        nameless.extend(mapped.filter(|block| !block.has_names && nameless.last() != Some(block)));
        // For each line: the character that it belongs to, and the index of its annotation.
        let mut owners = Vec::new();
        for line in &structure.lines {
            if let LineRole::Name { code: line_code, is_character } = line.role {
                let character = contents.characters.entry(line_code).or_default();
                (character.is_character, character.block, code) =
                    (character.is_character || is_character, block, Some(line_code));
                Heading::close_all(&mut headings, line_code);
            }
            let character = code.and_then(|code| contents.characters.get_mut(&code));
            let continues_note = line.role == LineRole::Continued && last_role == LineRole::Note;
            let count = character.as_ref().map(|character| character.entry_text.annotations.len());
            owners.push(code.zip(count.map(|count| count.saturating_sub(continues_note.into()))));
            let is_new = line.role != LineRole::Continued;
            last_role = if is_new { line.role } else { last_role };
            let text = match (last_role, character, code) {
                // In a source chart, the name is the first line under the sources.
                (LineRole::Note, Some(character), Some(code))
                    if character.entry_text.name.is_empty() && block.is_some_and(|block| block.has_names) =>
                {
                    character.is_character = EntryKind::of(code, &line.text) != EntryKind::Reserved;
                    last_role = LineRole::Name { code, is_character: character.is_character };
                    Some(&mut character.entry_text.name)
                }
                (LineRole::Name { .. }, Some(character), _) => Some(&mut character.entry_text.name),
                (LineRole::Note | LineRole::Caption, Some(ScannedCharacter { entry_text, sources, .. }), _) => {
                    sources.extend(line.source.as_deref().zip(count));
                    entry_text.annotations.extend(is_new.then(String::new));
                    entry_text.annotations.last_mut()
                }
                (LineRole::Subheader | LineRole::Notice, ..) => {
                    let kind = if last_role == LineRole::Subheader { "subheader" } else { "notice" };
                    headings.extend(is_new.then(|| Heading::new(kind, "")));
                    headings.last_mut().map(|heading| &mut heading.text)
                }
                _ => None,
            };
            text.into_iter().for_each(|text| append_line(text, &line.text));
        }
        if let Some(block) = mapped {
            *contents.headings_of(block) = headings;
        }
        for glyph in &structure.glyphs {
            let placed = (index, glyph);
            match glyph.owner {
                GlyphOwner::Form(codes) => _ = contents.forms.insert(codes, placed),
                GlyphOwner::Cell(code) => {
                    let character = contents.characters.entry(code).or_default();
                    let is_reserved = !character.is_character && character.entry_text.name.starts_with('<');
                    (character.is_character, character.block) = (!is_reserved, block);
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
    for character in contents.characters.values_mut() {
        let has_names = character.block.is_some_and(|block| block.has_names);
        character.is_unlisted = character.is_character && character.entry_text.is_empty() && has_names;
    }
    let is_bare = |block: &&MappedBlock| {
        let mut inside = contents.characters.range(block.first..=block.last.max(block.first));
        inside.all(|(_, character)| !character.is_character)
    };
    nameless.retain(is_bare);
    for block in nameless {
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

/// Appends a continuation line to `text`. Lines break at a space, which is restored here, or after a dash.
fn append_line(text: &mut String, more: &str) {
    if !text.is_empty() && (!text.ends_with(DASHES) || text.ends_with(" -")) {
        text.push(' ');
    }
    text.push_str(more);
}
