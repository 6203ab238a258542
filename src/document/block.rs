//! A block, with its summaries and named sequences.

use std::collections::BTreeMap;

use super::{
    annotation::{Selector, Variation},
    code_page::CodePage,
    entry::Entry,
    items::{Item, Items},
    location::SourceLocation,
};
use crate::unicode::{CodePoint, CodeRange, Sequence, name_key, unicode_block};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Block {
    pub range: CodeRange,
    /// The part of `range` that is printed. `--range` can make it smaller than `range`.
    pub shown: CodeRange,
    pub name: String,
    pub iso_name: Option<String>,
    /// Whether a thumb index tab starts at this block.
    pub index_tab: bool,
    /// Whether the input lists this block's characters by name. It does not for ideographs and private use, so in those
    /// blocks a code without an entry is not reserved.
    pub has_names: bool,
    /// If the block is an excerpt, the encoded characters that it leaves out. Their codes are not reserved.
    pub left_out: Vec<CodeRange>,
    /// Whether the grid draws the characters of `left_out`, as it does around the additions to an encoded block.
    pub draws_left_out: bool,
    pub items: Items,
    pub summaries: Vec<Summary>,
    /// The named sequences that start with a character of this block.
    pub sequences: Vec<NamedSequence>,
    /// The variation sequences of characters that have no entry, such as unified ideographs.
    pub other_variations: Vec<Variation>,
    /// The sequences of StandardizedVariants.txt that the list has no lines for. Each stands under its base, or under
    /// the compatibility ideograph that it stands for.
    pub standardized: BTreeMap<CodePoint, Vec<Variation>>,
    /// The sequences of the Ideographic Variation Database, by their base.
    pub registered: BTreeMap<CodePoint, Vec<RegisteredSequence>>,
    /// Set if this block is one grid of a charmap. `range` then holds byte values instead of code points.
    pub code_page: Option<Box<CodePage>>,
    pub location: SourceLocation,
}

impl Block {
    pub fn new(range: CodeRange, name: String, location: SourceLocation) -> Self {
        Self {
            range,
            shown: range,
            name,
            iso_name: None,
            index_tab: false,
            has_names: false,
            left_out: Vec::new(),
            draws_left_out: false,
            items: Items::default(),
            summaries: Vec::new(),
            sequences: Vec::new(),
            other_variations: Vec::new(),
            standardized: BTreeMap::new(),
            registered: BTreeMap::new(),
            code_page: None,
            location,
        }
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = &Entry> {
        self.items.iter().filter_map(Item::entry)
    }

    /// The entries that are neither reserved codes nor noncharacters.
    pub fn characters(&self) -> impl Iterator<Item = &Entry> {
        self.entries().filter(|entry| entry.is_character())
    }

    /// The variations of the entries, and then those of characters that have no entry.
    pub fn variations(&self) -> impl Iterator<Item = &Variation> {
        self.entries().flat_map(Entry::variations).chain(&self.other_variations)
    }

    /// The range and the name of the standard's block, if this is that block or a part of it. A script that has only
    /// borrowed its codes is not.
    pub fn in_standard(&self) -> Option<(CodeRange, &'static str)> {
        let first = self.range.first;
        let (range, name) = unicode_block(first).filter(|_| !first.is_private_use() && self.code_page.is_none())?;
        let (own, standard) = (name_key(&self.name), name_key(name));
        let names_its_characters = || self.characters().any(|entry| name_key(&entry.name).starts_with(&own));
        let is_same =
            own.contains(&standard) || standard.contains(&own) || (range == self.range && !names_its_characters());
        is_same.then_some((range, name))
    }

    /// The columns of the placeholders that are added to this encoded block. They lie outside its range.
    pub fn placeholder_columns(&self) -> Vec<CodeRange> {
        let outside =
            self.entries().rev().take_while(|entry| entry.code.is_placeholder() && !self.range.contains(entry.code));
        CodeRange::merged(outside.map(|entry| CodeRange::single(entry.code).whole_columns()))
    }

    /// The codes that are printed, in order.
    pub fn printed(&self) -> impl Iterator<Item = CodeRange> + use<> {
        [self.shown].into_iter().chain(self.placeholder_columns())
    }

    /// Whether the printed part of this block covers any code in `range`.
    pub fn overlaps(&self, range: CodeRange) -> bool {
        let in_page = |page: &CodePage| page.codes().any(|code| range.contains(code));
        self.code_page.as_deref().map_or(self.printed().any(|own| own.overlap(range).is_some()), in_page)
    }

    /// The block's identifier in file names and URLs: `0370`, or `bytes-A4` in a charmap.
    pub fn id(&self) -> String {
        self.code_page.as_ref().map_or(self.shown.first.to_string(), |page| {
            format!("bytes-{}", page.lead_in_hex()).trim_end_matches('-').into()
        })
    }

    pub fn entry(&self, code: CodePoint) -> Option<&Entry> {
        self.items[self.items.index_of(code)?].entry()
    }

    /// The printed codes of a block that has no names.
    pub fn unnamed_codes(&self) -> impl Iterator<Item = CodePoint> + use<> {
        CodeRange::without(&[self.shown], &self.left_out).into_iter().flat_map(CodeRange::codes)
    }

    /// The codes of `left_out`, less those that the list itself calls reserved.
    pub fn unmentioned(&self) -> Vec<CodeRange> {
        let codes = self.left_out.iter().flat_map(|range| range.codes());
        CodeRange::of_codes(codes.filter(|code| self.entry(*code).is_none()))
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct NamedSequence {
    pub codes: Sequence,
    pub name: String,
    pub is_provisional: bool,
    pub location: SourceLocation,
}

/// A sequence of the Ideographic Variation Database, without its base.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub(crate) struct RegisteredSequence {
    pub selector: CodePoint,
    pub collection: String,
    pub identifier: String,
}

/// A summary of a block's variation sequences or alternate glyphs, printed after its names.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Summary {
    pub kind: SummaryKind,
    pub title: Option<String>,
    pub suppressed: bool,
    /// Sequences with these selectors are left out.
    pub hidden_selectors: Vec<CodePoint>,
    /// Subheaders and notices under the title.
    pub items: Vec<Item>,
}

impl Summary {
    /// A summary with default settings, as for a block without a summary header.
    pub fn automatic(kind: SummaryKind) -> Self {
        Self { kind, title: None, suppressed: false, hidden_selectors: Vec::new(), items: Vec::new() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SummaryKind {
    Alternates,
    Variations,
    Mixed,
}

impl SummaryKind {
    /// Whether a summary of this kind lists variations that have `selector`.
    pub fn takes(self, selector: Selector) -> bool {
        match self {
            Self::Alternates => matches!(selector, Selector::Alternate(_)),
            Self::Variations => matches!(selector, Selector::Code(_)),
            Self::Mixed => true,
        }
    }
}
