//! The result of comparing two sets of PDFs.

use super::{
    characters::{self, Change, CharacterChange, HeadingChange},
    contents::gather_contents,
    forms::{self, SequenceChange},
    options::DiffOptions,
    pages::{self, PageChange, PageStatus},
    pdfs::{PdfSet, ScannedSet},
};
use crate::{error::Result, progress::Progress};

pub(crate) struct Comparison<'a> {
    pub(super) old: ScannedSet<'a>,
    pub(super) new: ScannedSet<'a>,
    pub(super) options: DiffOptions,
    pub characters: Vec<CharacterChange>,
    pub sequences: Vec<SequenceChange>,
    pub headings: Vec<HeadingChange>,
    /// Every page of both sides, in order.
    pub pages: Vec<PageChange>,
}

impl<'a> Comparison<'a> {
    pub fn of(old: &'a PdfSet, new: &'a PdfSet, options: DiffOptions, progress: &dyn Progress) -> Result<Self> {
        progress.begin("reading pages", old.page_count() + new.page_count());
        let (old, new) = (old.scan(options, progress)?, new.scan(options, progress)?);
        let are_charts = old.is_chart() && new.is_chart();
        let contents = [&old, &new].map(|side| if are_charts { gather_contents(side) } else { Default::default() });
        let (characters, headings) = characters::compare([&old, &new], contents.each_ref());
        let sequences = forms::compare([&old, &new], contents.each_ref());
        let of_characters =
            characters.iter().filter(|one| one.changes.contains(&Change::Glyph)).flat_map(|one| &one.glyphs);
        let of_sequences = sequences.iter().filter(|one| one.changes.contains(&Change::Glyph)).map(|one| &one.glyphs);
        let with_new_glyphs = of_characters.chain(of_sequences).filter_map(|glyph| Some(glyph.new?.page)).collect();
        let pages = pages::compare(&old, &new, &with_new_glyphs, options, progress)?;
        Ok(Self { old, new, options, characters, sequences, headings, pages })
    }

    pub fn is_same(&self) -> bool {
        self.characters.is_empty()
            && self.sequences.is_empty()
            && self.headings.is_empty()
            && self.pages.iter().all(|page| page.status == PageStatus::Same)
    }

    pub fn count_characters(&self, change: Change) -> usize {
        self.characters.iter().filter(|character| character.changes.contains(&change)).count()
    }

    pub fn count_pages(&self, status: PageStatus) -> usize {
        self.pages.iter().filter(|page| page.status == status).count()
    }

    /// A message that says what could not be compared, if anything.
    pub fn limitation(&self) -> Option<&'static str> {
        let sides = [&self.old, &self.new].map(|side| (side.is_chart(), side.is_mapped()));
        match sides {
            [(_, true), (_, true)] => None,
            [(true, _), (true, _)] => {
                Some("Names and annotations were not compared, since not all the pages come straight from codechart.")
            }
            _ => Some("Only pages were compared, since these are not both code charts."),
        }
    }
}
