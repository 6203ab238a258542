//! The result of comparing two sets of PDFs.

use super::{
    characters::{self, Change, CharacterChange, HeadingChange},
    contents::{ScannedContents, gather_contents},
    forms::{self, SequenceChange},
    moves::{Move, after_moves, find_moves},
    pages::{self, PageChange, PageStatus},
    pdfs::{PdfSet, ScannedSet},
};
use crate::{error::Result, progress::Progress};

pub(crate) struct Changes {
    pub characters: Vec<CharacterChange>,
    pub sequences: Vec<SequenceChange>,
    pub headings: Vec<HeadingChange>,
}

impl Changes {
    fn of(sides: [&ScannedSet; 2], contents: [&ScannedContents; 2]) -> Self {
        let (characters, headings) = characters::compare(sides, contents);
        Self { characters, sequences: forms::compare(sides, contents), headings }
    }

    /// What differs besides `moves`. Each move gets the other changes of its character.
    fn besides(moves: &mut [Move], sides: [&ScannedSet; 2], [before, after]: [&ScannedContents; 2]) -> Self {
        let [moved, displaced] = after_moves(before, moves);
        let mut changes = Self::of(sides, [&moved, after]);
        for one in moves {
            let own = changes.characters.binary_search_by_key(&one.to, |character| character.code);
            one.changes = own.map(|index| changes.characters[index].changes.clone()).unwrap_or_default();
        }
        changes.characters.extend(characters::compare(sides, [&displaced, &ScannedContents::default()]).0);
        changes.characters.sort_by_key(|character| character.code);
        changes
    }

    pub fn count_characters(&self, change: Change) -> usize {
        self.characters.iter().filter(|character| character.changes.contains(&change)).count()
    }
}

pub(crate) struct Comparison<'a> {
    pub(super) old: ScannedSet<'a>,
    pub(super) new: ScannedSet<'a>,
    /// Whether page numbers and footers count.
    pub(super) with_footers: bool,
    /// What differs at each code.
    pub by_code: Changes,
    pub moves: Vec<Move>,
    /// What differs besides the moves, if there are any. A moved character is compared with its old self.
    besides_moves: Option<Changes>,
    /// Every page of both sides, in order.
    pub pages: Vec<PageChange>,
}

impl<'a> Comparison<'a> {
    pub fn of(old: &'a PdfSet, new: &'a PdfSet, with_footers: bool, progress: &dyn Progress) -> Result<Self> {
        progress.begin("reading pages", old.page_count() + new.page_count());
        let (old_maps, new_maps) = rayon::join(|| old.checked_maps(), || new.checked_maps());
        let (old_maps, new_maps) = (old_maps?, new_maps?);
        let old = old.scan(old_maps, &[], with_footers, progress)?;
        let new = new.scan(new_maps, &old.pages, with_footers, progress)?;
        let are_charts = old.is_chart() && new.is_chart();
        let gather = |side| if are_charts { gather_contents(side) } else { Default::default() };
        let contents: [_; 2] = rayon::join(|| gather(&old), || gather(&new)).into();
        let by_code = Changes::of([&old, &new], contents.each_ref());
        let mut moves = find_moves([&old, &new], contents.each_ref(), &by_code.characters);
        let besides_moves =
            (!moves.is_empty()).then(|| Changes::besides(&mut moves, [&old, &new], contents.each_ref()));
        let Changes { characters, sequences, .. } = &by_code;
        let of_characters =
            characters.iter().filter(|one| one.changes.contains(&Change::Glyph)).flat_map(|one| &one.glyphs);
        let of_sequences = sequences.iter().filter(|one| one.changes.contains(&Change::Glyph)).map(|one| &one.glyphs);
        let with_new_glyphs = of_characters.chain(of_sequences).filter_map(|glyph| Some(glyph.new?.page)).collect();
        let pages = pages::compare(&old, &new, &with_new_glyphs, with_footers, progress)?;
        Ok(Self { old, new, with_footers, by_code, moves, besides_moves, pages })
    }

    /// The changes to show to people, after the moves.
    pub fn shown(&self) -> &Changes {
        self.besides_moves.as_ref().unwrap_or(&self.by_code)
    }

    pub fn is_same(&self) -> bool {
        let Changes { characters, sequences, headings } = &self.by_code;
        characters.is_empty()
            && sequences.is_empty()
            && headings.is_empty()
            && self.pages.iter().all(|page| page.status == PageStatus::Same)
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
                Some("Names and annotations were not compared, since not all the pages come directly from codechart.")
            }
            _ => Some("Only pages were compared, since these are not both code charts."),
        }
    }
}
