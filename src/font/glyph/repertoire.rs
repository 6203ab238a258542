//! Decides what each cell of a block shows.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::representative::{RepresentativeGlyph, representative_glyph};
use crate::{
    document::{Block, EntryKind},
    font::select::FontSet,
    unicode::{CodePoint, CodeRange, Properties},
};

/// The representative glyphs of one block, and the kind of each of its cells.
pub(crate) struct Repertoire<'a> {
    block: &'a Block,
    /// The glyph of each character, in code order.
    pub glyphs: Vec<(CodePoint, RepresentativeGlyph)>,
    /// Whether the block gets a grid: it has entries, or a font covers it.
    pub has_grid: bool,
    /// Codes that the list itself calls noncharacters.
    noncharacters: Vec<CodePoint>,
    /// The encoded characters that an excerpt does not mention.
    left_out: Vec<CodeRange>,
    /// Whether only the given fonts decide which cells have a glyph, as in a proof.
    /// An encoded character may then have none.
    follows_fonts: bool,
}

pub(crate) enum Cell<'a> {
    Character(&'a RepresentativeGlyph),
    Reserved,
    Noncharacter,
    /// A cell with a code and no glyph: a private-use code that no font has, or a character that a proofed font lacks.
    Blank,
    /// A code outside the range that the user selected, or a character that an excerpt leaves out.
    Omitted,
}

impl<'a> Repertoire<'a> {
    pub fn of(block: &'a Block, fonts: &FontSet, properties: &Properties) -> Self {
        let with_glyph = |code| (code, representative_glyph(fonts, code, properties));
        let follows_fonts = !fonts.has_fallback();
        let has_entries = block.items.has_entries();
        let glyphs_of =
            |codes: Vec<CodePoint>| codes.into_par_iter().with_min_len(512).map(with_glyph).collect::<Vec<_>>();
        let (mut glyphs, has_grid) = if let Some(page) = &block.code_page {
            (glyphs_of(BTreeSet::from_iter(page.codes()).into_iter().collect()), true)
        } else if follows_fonts {
            (glyphs_of(block.shown.codes().filter(|code| fonts.is_given(*code)).collect()), true)
        } else if block.has_names {
            let around = block.unmentioned().into_iter().filter(|_| block.draws_left_out);
            let around = around.filter_map(|codes| codes.overlap(block.shown)).flat_map(CodeRange::codes);
            let mut codes = Vec::from_iter(block.characters().map(|entry| entry.code).chain(around));
            codes.sort();
            (glyphs_of(codes), true)
        } else {
            let (by_user, by_any) = fonts.count_covered(block.shown);
            // A block such as 40,000 ideographs gets no grid just because an installed font has a few of them.
            let has_grid = has_entries || by_user > 0 || by_any * 2 >= block.shown.count();
            let codes = block.unnamed_codes().filter(|code| has_grid && !code.is_noncharacter());
            let mut glyphs =
                glyphs_of(codes.filter(|code| if code.is_encoded() { !has_entries } else { by_any > 0 }).collect());
            glyphs.retain(|(code, glyph)| !matches!(glyph, RepresentativeGlyph::Missing) || code.is_encoded());
            (glyphs, has_grid)
        };
        glyphs.dedup_by_key(|(code, _)| *code);
        let noncharacters =
            block.entries().filter(|entry| entry.kind == EntryKind::Noncharacter).map(|entry| entry.code).collect();
        Self { block, glyphs, has_grid, noncharacters, left_out: block.unmentioned(), follows_fonts }
    }

    pub fn glyph(&self, code: CodePoint) -> Option<&RepresentativeGlyph> {
        let index = self.glyphs.binary_search_by_key(&code, |(other, _)| *other).ok()?;
        Some(&self.glyphs[index].1)
    }

    pub fn cell(&self, code: CodePoint) -> Cell<'_> {
        match self.glyph(code) {
            Some(representative) => Cell::Character(representative),
            None if CodeRange::single(code).overlaps_any(&self.left_out) => Cell::Omitted,
            None if !self.block.range.contains(code) && code.is_placeholder() => Cell::Omitted,
            None if !self.block.range.contains(code) => Cell::Reserved,
            None if !self.block.shown.contains(code) => Cell::Omitted,
            None if code.is_noncharacter() || self.noncharacters.binary_search(&code).is_ok() => Cell::Noncharacter,
            None if !self.block.has_names && code.is_private_use() => Cell::Blank,
            None if self.follows_fonts && code.is_encoded() => Cell::Blank,
            None => Cell::Reserved,
        }
    }

    pub fn missing(&self) -> impl Iterator<Item = CodePoint> {
        self.glyphs.iter().filter(|(_, glyph)| matches!(glyph, RepresentativeGlyph::Missing)).map(|(code, _)| *code)
    }
}
