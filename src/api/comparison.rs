//! Compares two charts or two PDFs, as `codechart diff` does.

use super::chart::Chart;
use crate::{
    diff::{self, PdfSet, Scope},
    error::Result,
};

pub use crate::diff::{Change, EntryText, HeadingChange, PageStatus, PropertyChange};

/// Says which characters, headings and pages differ between two PDFs. Page numbers and footers do not count.
///
/// A PDF holds only what is printed. [`compare_charts`] also compares properties and hidden text.
pub fn compare(old_pdf: impl Into<Vec<u8>>, new_pdf: impl Into<Vec<u8>>) -> Result<Comparison> {
    let old = PdfSet::of_file("the old PDF".into(), old_pdf.into())?;
    let new = PdfSet::of_file("the new PDF".into(), new_pdf.into())?;
    diff::Comparison::of([&old, &new], None, false, &()).map(copy)
}

/// Renders two charts and compares them. It also compares all that their lists and projects say and no page shows,
/// such as properties, sources and hidden comments.
pub fn compare_charts(old: &Chart, new: &Chart) -> Result<Comparison> {
    let (old_pdf, _) = PdfSet::of_chart("the old chart".into(), &old.loaded, &())?;
    let (new_pdf, _) = PdfSet::of_chart("the new chart".into(), &new.loaded, &())?;
    diff::Comparison::of([&old_pdf, &new_pdf], Some([&old.loaded, &new.loaded]), false, &()).map(copy)
}

fn copy(found: diff::Comparison) -> Comparison {
    let limitation = found.scope.limitation().filter(|_| found.scope != Scope::Text).map(Into::into);
    let [characters, besides_moves] = [&found.by_code, found.shown()].map(|changes| {
        Vec::from_iter(changes.characters.iter().map(|own| CharacterChange {
            code: own.code.value(),
            block: own.block.clone(),
            changes: own.changes.clone(),
            old: own.old.clone(),
            new: own.new.clone(),
            properties: own.properties.clone(),
        }))
    });
    let sequences = found.by_code.sequences.into_iter().map(|own| SequenceChange {
        codes: own.codes.codes().iter().map(|code| code.value()).collect(),
        name: own.name,
        changes: own.changes,
    });
    let moves =
        found.moves.into_iter().map(|own| Move { from: own.from.value(), to: own.to.value(), changes: own.changes });
    let index = |number: Option<usize>| number.map(|number| number - 1);
    let pages =
        found.pages.iter().map(|page| PagePair { old: index(page.old), new: index(page.new), status: page.status });
    Comparison {
        characters,
        besides_moves,
        sequences: sequences.collect(),
        headings: found.headings,
        moves: moves.collect(),
        pages: pages.collect(),
        limitation,
    }
}

/// The differences between two charts.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// The characters that differ, in code order.
    pub characters: Vec<CharacterChange>,
    /// The characters that have another code, in the order of their old codes. `characters` also has both codes.
    pub moves: Vec<Move>,
    /// The characters that differ in more than the moves. A moved one has its new code, and is compared with its old self.
    pub besides_moves: Vec<CharacterChange>,
    /// The joining forms, syllables and conjuncts that differ, if both PDFs have tables of them.
    pub sequences: Vec<SequenceChange>,
    /// The titles, blocks, subheaders and other lines without a character that differ.
    pub headings: Vec<HeadingChange>,
    /// Every page of both PDFs, in order.
    pub pages: Vec<PagePair>,
    /// Says what could not be compared, if a PDF was not made by codechart. Show it to the user.
    pub limitation: Option<String>,
}

impl Comparison {
    /// Whether no difference was found.
    pub fn is_same(&self) -> bool {
        self.characters.is_empty()
            && self.sequences.is_empty()
            && self.headings.is_empty()
            && self.pages.iter().all(|page| page.status == PageStatus::Same)
    }
}

/// A character that differs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct CharacterChange {
    /// The character's code point.
    pub code: u32,
    /// The name of the character's block.
    pub block: String,
    /// The ways in which it differs.
    pub changes: Vec<Change>,
    /// Its entry in the old PDF, if it has one there.
    pub old: Option<EntryText>,
    /// Its entry in the new PDF, if it has one there.
    pub new: Option<EntryText>,
    /// Its properties, source references and tints that differ.
    pub properties: Vec<PropertyChange>,
}

/// A character that has another code in the new PDF.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Move {
    /// Its code point in the old PDF.
    pub from: u32,
    /// Its code point in the new PDF.
    pub to: u32,
    /// The other ways in which it differs from its old self.
    pub changes: Vec<Change>,
}

/// A joining form, a syllable or a conjunct that differs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SequenceChange {
    /// Its code points. A joining form has U+200D on each side where it joins.
    pub codes: Vec<u32>,
    /// The form in words.
    pub name: String,
    /// The ways in which it differs.
    pub changes: Vec<Change>,
}

/// A page of the old PDF and the page of the new PDF that took its place.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct PagePair {
    /// The old page, counted from 0. An added page has none.
    pub old: Option<usize>,
    /// The new page, counted from 0. A removed page has none.
    pub new: Option<usize>,
    /// Whether the two look the same.
    pub status: PageStatus,
}
