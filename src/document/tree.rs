//! The root of the tree: a title page and blocks.

use super::{annotation::Annotation, block::Block, entry::Entry, location::Located};
use crate::unicode::{CodePoint, CodeRange};

/// How many earlier blocks a search by code checks. A few are enough, because blocks overlap only by mistake.
pub(crate) const MAX_OVERLAP_DEPTH: usize = 4;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Document {
    pub title_page: Vec<Located<TitleLine>>,
    pub blocks: Vec<Block>,
    /// Where the list says that the user's fonts have the glyphs of its characters.
    pub glyphs: Vec<Located<GlyphReference>>,
}

/// A character, and how a spreadsheet names its glyph. If the text can be a name and a code, the font decides.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct GlyphReference {
    pub character: CodePoint,
    pub name: Option<String>,
    pub code: Option<CodePoint>,
}

impl Document {
    pub fn title(&self) -> Option<&str> {
        self.title_page.iter().find_map(|line| match &line.value {
            TitleLine::Title(text) => Some(text.as_str()),
            _ => None,
        })
    }

    pub fn subtitle(&self) -> Option<&str> {
        self.title_page.iter().find_map(|line| match &line.value {
            TitleLine::Subtitle(text) => Some(text.as_str()),
            _ => None,
        })
    }

    /// The indices of the blocks that overlap `range`.
    fn block_indices_over(&self, range: CodeRange) -> impl DoubleEndedIterator<Item = usize> {
        let up_to = |code| self.blocks.partition_point(|block| block.range.first <= code && block.code_page.is_none());
        let near = up_to(range.first).saturating_sub(MAX_OVERLAP_DEPTH)..up_to(range.last);
        near.filter(move |index| self.blocks[*index].range.overlap(range).is_some())
    }

    pub fn blocks_over(&self, range: CodeRange) -> impl Iterator<Item = &Block> {
        self.block_indices_over(range).map(|index| &self.blocks[index])
    }

    pub fn block_index(&self, code: CodePoint) -> Option<usize> {
        let with_entry = || self.blocks.iter().position(|block| block.entry(code).is_some());
        let by_range = self.block_indices_over(CodeRange::single(code)).next_back();
        // A placeholder may stand in an encoded block.
        let is_elsewhere =
            code.is_placeholder() && by_range.is_none_or(|index| self.blocks[index].entry(code).is_none());
        is_elsewhere.then(with_entry).flatten().or(by_range)
    }

    pub fn block_of(&self, code: CodePoint) -> Option<&Block> {
        self.blocks.get(self.block_index(code)?)
    }

    pub fn entry(&self, code: CodePoint) -> Option<&Entry> {
        self.block_of(code)?.entry(code)
    }

    /// Whether the document has a character at `code`, either as an entry or in a block that lists no names.
    pub fn has_character(&self, code: CodePoint) -> bool {
        self.block_of(code).is_some_and(|block| {
            block.entry(code).map_or(!block.has_names && !block.items.has_entries(), Entry::is_character)
        })
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.blocks.iter().flat_map(Block::entries)
    }

    /// This document with the default for each location in its names list, to compare only what it says.
    #[cfg(test)]
    pub fn without_locations(mut self) -> Self {
        use super::items::Item;

        let mut locations = Vec::from_iter(self.title_page.iter_mut().map(|line| &mut line.location));
        for Block { location, items, summaries, .. } in &mut self.blocks {
            locations.push(location);
            for item in items.iter_mut().chain(summaries.iter_mut().flat_map(|summary| &mut summary.items)) {
                match item {
                    Item::Entry(Entry { location, annotations, .. }) => {
                        locations.extend(annotations.iter_mut().map(|own| &mut own.location).chain([location]));
                    }
                    Item::Subheader(Located { location, .. }) | Item::Annotation(Located { location, .. }) => {
                        locations.push(location);
                    }
                    Item::ColumnBreak => {}
                }
            }
        }
        locations.into_iter().for_each(|location| *location = Default::default());
        self
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum TitleLine {
    Title(String),
    Subtitle(String),
    Subheader(String),
    Annotation(Annotation),
    PageBreak,
}
