//! Compares the titles, the blocks, and the lines that belong to no character.

use similar::{Algorithm, DiffTag};

use super::{
    contents::{Heading, ScannedBlock, ScannedContents},
    page::Reading,
    pdfs::ScannedSet,
    renumbering::Renumbering,
};
use crate::{edit_steps::edit_steps, frame::MappedBlock, unicode::CodePoint};

/// A title, a block, or another line that belongs to no character, and that differs.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct HeadingChange {
    /// The name of the heading's block. It is empty for what belongs to the whole list.
    pub block: String,
    /// `title`, `subtitle`, `block`, `subheader` or `notice`. Between lists, there are more kinds, such as `sample`.
    pub kind: &'static str,
    /// The old text. An added heading has none.
    pub old: Option<String>,
    /// The new text. A removed heading has none.
    pub new: Option<String>,
    /// The block, if it was itself added or removed.
    #[serde(skip)]
    pub(super) lone: Option<MappedBlock>,
}

/// The titles and subtitles of two sets of PDFs, where both tell them.
pub(super) fn printed_titles(sides: [&ScannedSet; 2]) -> [Vec<Heading>; 2] {
    let titles = sides.map(|side| Vec::from_iter(&side.titles));
    let subtitles =
        sides.map(|side| Vec::from_iter(side.pages.iter().filter_map(|page| page.digest.structure.subtitle.as_ref())));
    let mut headings = [Vec::<Heading>::new(), Vec::new()];
    for (kind, texts) in [("title", titles), ("subtitle", subtitles)] {
        if texts.iter().any(Vec::is_empty) {
            continue;
        }
        for (texts, headings) in texts.into_iter().zip(&mut headings) {
            for text in texts {
                if !text.is_empty() && !headings.iter().any(|known| known.kind == kind && known.text == *text) {
                    headings.push(Heading::new(kind, text.clone()));
                }
            }
        }
    }
    headings
}

pub(super) struct Headings<'a> {
    pub contents: [&'a ScannedContents<'a>; 2],
    pub renumbering: &'a Renumbering,
    pub reading: Reading,
}

impl Headings<'_> {
    pub fn of_blocks(&self) -> Vec<HeadingChange> {
        let mut changes = Vec::new();
        for pair in self.paired_blocks() {
            let Some(ScannedBlock { block, .. }) = pair[1].or(pair[0]) else { continue };
            let [old, new] = pair.map(|side| side.map(|own| format!("{} {}", own.block.range(), own.block.name)));
            if old != new {
                let lone = (old.is_none() || new.is_none()).then(|| block.clone());
                changes.push(HeadingChange { block: block.name.clone(), kind: "block", old, new, lone });
            }
            if let [Some(old), Some(new)] = pair {
                changes.extend(self.compare(&block.name, &old.headings, &new.headings));
            }
        }
        changes
    }

    /// Each block with its old self, which may have had another name, another range, or both. They are in code order.
    fn paired_blocks(&self) -> Vec<[Option<&ScannedBlock>; 2]> {
        let [before, after] = self.contents;
        // Each old block that is not simply still there, with the new code of its middle character.
        let mut gone = Vec::new();
        for (_, old) in before.blocks.iter().filter(|(key, _)| !after.blocks.contains_key(key)) {
            let inside = before.characters.range(old.block.first..=old.block.last.max(old.block.first));
            let codes = Vec::from_iter(inside.filter(|(_, own)| own.is_character).map(|(code, _)| *code));
            gone.push((old, codes.get(codes.len() / 2).map(|code| self.renumbering.target(*code))));
        }
        let mut pairs = Vec::from_iter(after.blocks.iter().map(|(key, new)| [before.blocks.get(key), Some(new)]));
        for round in 0..4 {
            for [old, new] in pairs.iter_mut().filter(|[old, _]| old.is_none()) {
                let Some(ScannedBlock { block, .. }) = new else { continue };
                let fits = |(own, middle): &(&ScannedBlock, Option<CodePoint>)| {
                    let (is_namesake, overlaps) =
                        (own.block.name == block.name, own.block.range().overlap(block.range()));
                    let has_characters = middle.is_some_and(|code| block.range().contains(code));
                    [
                        is_namesake && (has_characters || overlaps.is_some()),
                        has_characters,
                        overlaps.is_some(),
                        is_namesake,
                    ][round]
                };
                *old = gone.iter().position(fits).map(|index| gone.remove(index).0);
            }
        }
        for (old, _) in gone {
            let is_earlier =
                |[a, b]: &[Option<&ScannedBlock>; 2]| b.or(*a).is_some_and(|own| own.block.first <= old.block.first);
            pairs.insert(pairs.partition_point(is_earlier), [Some(old), None]);
        }
        pairs
    }

    /// What differs between two runs of headings. A code that only follows a moved character is no difference.
    pub fn compare(&self, block: &str, old: &[Heading], new: &[Heading]) -> Vec<HeadingChange> {
        let key = |kind, text: &str| format!("{kind} {}", self.reading.key(text));
        let new_keys = Vec::from_iter(new.iter().map(|own| key(own.kind, &own.text)));
        let old_keys = Vec::from_iter(old.iter().map(|own| key(own.kind, &self.renumbering.text(&own.text))));
        let mut changes = Vec::new();
        let mut add = |kind, old, new| changes.push(HeadingChange { block: block.into(), kind, old, new, lone: None });
        for step in edit_steps(Algorithm::Myers, &old_keys, &new_keys) {
            let (old, mut new) = (&old[step.old_range()], Vec::from_iter(&new[step.new_range()]));
            if step.tag() == DiffTag::Equal {
                for (a, b) in old.iter().zip(new).filter(|(a, b)| self.is_displaced(a, b)) {
                    let placed = |own: &Heading| Some(format!("{}, before {}", own.text, own.before?));
                    add(a.kind, placed(a), placed(b));
                }
                continue;
            }
            for a in old {
                let b = new.iter().position(|b| b.kind == a.kind).map(|index| new.remove(index));
                // A text that is as it was, though a character that it cites has moved, is no change of its own.
                if b.is_none_or(|b| b.text != a.text) {
                    add(a.kind, Some(a.text.clone()), b.map(|b| b.text.clone()));
                }
            }
            new.into_iter().for_each(|b| add(b.kind, None, Some(b.text.clone())));
        }
        changes
    }

    /// Whether a heading has passed a character that kept its place among its neighbours.
    fn is_displaced(&self, old: &Heading, new: &Heading) -> bool {
        let ([before, after], moves) = (self.contents, self.renumbering);
        let Some((from, b)) = old.before.zip(new.before) else { return false };
        let a = moves.target(from);
        let shift = |code: CodePoint| Some(code.value().wrapping_sub(moves.source(code)?.value()));
        let is_passed = |code: &CodePoint| {
            let was_there = moves
                .source(*code)
                .is_some_and(|source| before.characters.get(&source).is_some_and(|own| own.is_character));
            was_there && shift(*code) == shift(b)
        };
        let mut between = after.characters.range(a.min(b)..a.max(b)).filter(|(_, own)| own.is_character);
        shift(b) == Some(a.value().wrapping_sub(from.value())) && between.any(|(code, _)| is_passed(code))
    }
}
