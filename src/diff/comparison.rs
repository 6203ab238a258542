//! The result of comparing two charts.

use super::{
    characters::{self, Change, CharacterChange},
    contents::{ScannedContents, gather_contents},
    forms::{self, SequenceChange},
    headings::{HeadingChange, Headings, printed_titles},
    lists::{Lists, add_typed, front_matter},
    moves::{Move, after_moves, find_moves},
    page::{PageMaps, Reading},
    pages::{self, PageChange, PageStatus},
    pdfs::{PdfSet, ScannedSet},
    renumbering::Renumbering,
};
use crate::{compile::LoadedChart, error::Result, frame::MappedBlock, progress::Progress};

/// How much could be compared. Each includes the ones before it.
#[derive(Clone, Copy, PartialEq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Scope {
    Pages,
    /// The glyphs in the cells of grids.
    Cells,
    /// The printed names, annotations and headings.
    Text,
    /// All that the lists and projects say.
    Lists,
}

impl Scope {
    /// Says what was not compared.
    pub fn limitation(self) -> Option<&'static str> {
        match self {
            Self::Pages => Some("Only pages were compared, since these are not both code charts."),
            Self::Cells => {
                Some("Names and annotations were not compared, since not all the pages come directly from codechart.")
            }
            Self::Text => Some(
                "A PDF holds only what is printed. To compare properties and hidden text too, give two lists or projects.",
            ),
            Self::Lists => None,
        }
    }
}

pub(crate) struct Changes {
    pub characters: Vec<CharacterChange>,
    pub sequences: Vec<SequenceChange>,
}

impl Changes {
    fn of(
        sides: [&ScannedSet; 2],
        contents: [&ScannedContents; 2],
        lists: Option<&Lists>,
        moved: &Renumbering,
    ) -> Self {
        Self {
            characters: characters::compare(sides, contents, lists, moved),
            sequences: forms::compare(sides, contents),
        }
    }

    /// What differs besides `moves`. Each move gets the other changes of its character.
    fn besides(
        moves: &mut [Move],
        sides: [&ScannedSet; 2],
        [before, after]: [&ScannedContents; 2],
        lists: Option<&Lists>,
        renumbering: &Renumbering,
    ) -> Self {
        let [moved, displaced] = after_moves(before, renumbering);
        let mut changes = Self::of(sides, [&moved, after], lists, renumbering);
        for one in moves {
            let own = changes.characters.binary_search_by_key(&one.to, |character| character.code);
            one.changes = own.map(|index| changes.characters[index].changes.clone()).unwrap_or_default();
        }
        changes.characters.extend(characters::compare(sides, [&displaced, &Default::default()], None, renumbering));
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
    pub scope: Scope,
    /// What differs at each code.
    pub by_code: Changes,
    pub moves: Vec<Move>,
    /// What differs besides the moves, if there are any. A moved character is compared with its old self.
    besides_moves: Option<Changes>,
    pub headings: Vec<HeadingChange>,
    /// The counts of characters and of pages in each block that is shown only as a heading, by that heading's index.
    pub(super) folded: Vec<(usize, [usize; 2])>,
    /// Every page of both sides, in order.
    pub pages: Vec<PageChange>,
}

impl<'a> Comparison<'a> {
    /// `charts` are what the PDFs were made from, if that is known for both.
    pub fn of(
        [old, new]: [&'a PdfSet; 2],
        charts: Option<[&LoadedChart; 2]>,
        with_footers: bool,
        progress: &dyn Progress,
    ) -> Result<Self> {
        progress.begin("reading pages", old.page_count() + new.page_count());
        let (old_maps, new_maps) = rayon::join(|| old.checked_maps(), || new.checked_maps());
        let (mut old_maps, mut new_maps) = (old_maps?, new_maps?);
        let is_mixed = PageMaps::level_releases([&mut old_maps, &mut new_maps]);
        let reading = if is_mixed { Reading::AcrossReleases } else { Reading::Printed };
        let old = old.scan(old_maps, reading, &[], with_footers, progress)?;
        let new = new.scan(new_maps, reading, &old.pages, with_footers, progress)?;
        let sides = [&old, &new];
        let scope = match sides.map(|side| (side.is_chart(), side.is_mapped())) {
            [(_, true), (_, true)] if charts.is_some() => Scope::Lists,
            [(_, true), (_, true)] => Scope::Text,
            [(true, _), (true, _)] => Scope::Cells,
            _ => Scope::Pages,
        };
        let lists = charts.map(Lists::new);
        let gather = |side: usize| {
            let mut contents = if scope == Scope::Pages { Default::default() } else { gather_contents(sides[side]) };
            if let Some((charts, lists)) = charts.zip(lists.as_ref()) {
                add_typed(&mut contents, charts[side]);
                lists.add_codes(side, &mut contents);
            }
            contents
        };
        let gathered: [_; 2] = rayon::join(|| gather(0), || gather(1)).into();
        let (contents, mut renumbering) = (gathered.each_ref(), Renumbering::default());
        let by_code = Changes::of(sides, contents, lists.as_ref(), &renumbering);
        let mut moves = find_moves(sides, contents, &by_code.characters);
        moves.iter().for_each(|one| renumbering.add(one.from, one.to));
        let besides_moves =
            (!moves.is_empty()).then(|| Changes::besides(&mut moves, sides, contents, lists.as_ref(), &renumbering));

        let [old_front, new_front] = charts.map_or_else(
            || printed_titles(sides),
            |charts| charts.map(|chart| front_matter(chart, charts.iter().all(|own| own.content.selected.is_none()))),
        );
        let comparer = Headings {
            contents,
            renumbering: &renumbering,
            reading: if charts.is_some() { Reading::Typed } else { reading },
        };
        let mut headings = comparer.compare("", &old_front, &new_front);
        if matches!(scope, Scope::Text | Scope::Lists) {
            headings.extend(comparer.of_blocks());
        }

        let Changes { characters, sequences } = &by_code;
        let of_characters =
            characters.iter().filter(|one| one.changes.contains(&Change::Glyph)).flat_map(|one| &one.glyphs);
        let of_sequences = sequences.iter().filter(|one| one.changes.contains(&Change::Glyph)).map(|one| &one.glyphs);
        let with_new_glyphs = of_characters.chain(of_sequences).filter_map(|glyph| Some(glyph.new?.page)).collect();
        let pages = pages::compare(&old, &new, &with_new_glyphs, with_footers, progress)?;
        Ok(Self { old, new, with_footers, scope, by_code, moves, besides_moves, headings, folded: Vec::new(), pages })
    }

    /// Lets the heading of a block that only one side has stand for its characters and pages, unless they are few.
    pub fn fold_blocks(&mut self) {
        const FEW: [usize; 2] = [100, 10];
        /// Up to this many blocks keep their first page.
        const MAX_FIRST_PAGES: usize = 12;
        let lone =
            self.headings.iter().enumerate().filter_map(|(at, own)| Some((at, own.lone.as_ref()?, own.old.is_none())));
        let lone: Vec<(usize, &MappedBlock, bool)> = lone.collect();
        let characters = &mut self.besides_moves.as_mut().unwrap_or(&mut self.by_code).characters;
        let mut total = [0; 2];
        for &(heading, block, is_new) in &lone {
            let (change, side) = if is_new { (Change::Added, &self.new) } else { (Change::Removed, &self.old) };
            let start = characters.partition_point(|character| character.code < block.first);
            let inside = characters[start..].iter_mut().take_while(|character| character.code <= block.last);
            let mut counts = [0; 2];
            for character in inside {
                // A reserved code is never added or removed, but its annotations come and go with the block.
                let other = if is_new { &character.old } else { &character.new };
                character.is_folded |=
                    character.changes == [change] || (character.changes == [Change::Annotations] && other.is_none());
                counts[0] += usize::from(character.changes == [change]);
            }
            for page in &mut self.pages {
                if let ((None, Some(index)), true) | ((Some(index), None), false) = (page.pair, is_new)
                    && side.pages[index].digest.structure.block.as_ref() == Some(block)
                {
                    (page.is_folded, counts[1]) = (counts[1] > 0 || lone.len() > MAX_FIRST_PAGES, counts[1] + 1);
                }
            }
            total = [total[0] + counts[0], total[1] + counts[1]];
            self.folded.push((heading, counts));
        }
        if total[0] <= FEW[0] && total[1] <= FEW[1] {
            characters.iter_mut().for_each(|character| character.is_folded = false);
            self.pages.iter_mut().for_each(|page| page.is_folded = false);
            self.folded.clear();
        }
    }

    /// The changes to show to people, after the moves.
    pub fn shown(&self) -> &Changes {
        self.besides_moves.as_ref().unwrap_or(&self.by_code)
    }

    /// Says all that was not compared.
    pub fn note(&self) -> Option<String> {
        let footers = if self.with_footers { "" } else { " Footers were not compared." };
        self.scope.limitation().map(|limitation| format!("{limitation}{footers}"))
    }

    pub fn is_same(&self) -> bool {
        self.by_code.characters.is_empty()
            && self.by_code.sequences.is_empty()
            && self.headings.is_empty()
            && self.pages.iter().all(|page| page.status == PageStatus::Same)
    }

    pub fn count_pages(&self, status: PageStatus) -> usize {
        self.pages.iter().filter(|page| page.status == status).count()
    }
}
