//! Compares two PDFs by what they draw, as `codechart diff` does.

use crate::{
    diff::{self, PdfSet},
    error::Result,
};

pub use crate::diff::{Change, EntryText, HeadingChange, PageStatus};

/// Says which characters, headings and pages differ between two PDFs. Page numbers and footers do not count.
pub fn compare(old_pdf: impl Into<Vec<u8>>, new_pdf: impl Into<Vec<u8>>) -> Result<Comparison> {
    let old = PdfSet::of_file("the old PDF".into(), old_pdf.into())?;
    let new = PdfSet::of_file("the new PDF".into(), new_pdf.into())?;
    let found = diff::Comparison::of(&old, &new, false, &())?;
    let limitation = found.limitation().map(Into::into);
    let characters = found.by_code.characters.into_iter().map(|own| CharacterChange {
        code: own.code.value(),
        block: own.block,
        changes: own.changes,
        old: own.old,
        new: own.new,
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
    Ok(Comparison {
        characters: characters.collect(),
        sequences: sequences.collect(),
        headings: found.by_code.headings,
        moves: moves.collect(),
        pages: pages.collect(),
        limitation,
    })
}

/// The differences between two PDFs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// The characters that differ, in code order.
    pub characters: Vec<CharacterChange>,
    /// The characters that have another code, in the order of their old codes. `characters` also has both codes.
    pub moves: Vec<Move>,
    /// The joining forms, syllables and conjuncts that differ, if both PDFs have tables of them.
    pub sequences: Vec<SequenceChange>,
    /// The block names, subheaders and notices that differ.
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
