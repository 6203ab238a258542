//! Finds the glyphs that a book draws from each font, and gives them their numbers in the PDF.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::{
    error::Result,
    font::{Face, GlyphId},
    frame::{Frame, FrameItem, TextRun},
    pdf::{
        embedding::font_part,
        text::{GlyphTexts, TextArranger, TextCanvas},
    },
};

#[derive(Default)]
pub(super) struct Subsets {
    pub all: Vec<Subset>,
    /// In the order in which the book first uses them.
    parts: Vec<FontPart>,
    /// By the address of the face. Each part keeps its face alive, so no other face can get that address.
    faces: FxHashMap<usize, FaceParts>,
}

struct FaceParts {
    is_cff: bool,
    /// The index of each part in [`Subsets::parts`].
    parts: FxHashMap<u16, usize>,
}

/// One font, or one part of a font.
pub(super) struct FontPart {
    face: Arc<Face>,
    part: u16,
    pub texts: GlyphTexts,
    /// The index of the subset for its first copy. Those for the other copies follow.
    pub first_subset: usize,
}

/// The glyphs in use of one copy of a [`FontPart`].
pub(super) struct Subset {
    pub face: Arc<Face>,
    pub glyphs: FxHashMap<GlyphId, UsedGlyph>,
    /// The ids in the font, in the order of their numbers in the PDF. The first is that of `.notdef`.
    pub ids: Vec<GlyphId>,
}

pub(super) struct UsedGlyph {
    /// The glyph's number in the PDF.
    pub cid: u16,
    /// In ems.
    pub advance: f32,
    /// What a viewer copies for the glyph.
    pub text: Box<str>,
}

impl TextCanvas for Subsets {
    fn text(&mut self, run: &TextRun) -> Result<()> {
        let texts = self.texts_of(&run.face, |is_cff| font_part(run, is_cff));
        run.glyphs.iter().for_each(|glyph| texts.add(glyph.id, run.text_of(glyph)));
        Ok(())
    }

    fn outlines(&mut self, _: &TextRun) -> Result<()> {
        Ok(())
    }
}

impl Subsets {
    pub fn of(pages: &[&Frame]) -> Result<Self> {
        /// The result does not depend on this number.
        const PAGES_PER_JOB: usize = 64;
        let of_some = |pages: &[&Frame]| {
            let mut subsets = Self::default();
            pages.iter().try_for_each(|page| subsets.add(page)).map(|()| subsets)
        };
        let jobs = pages.par_chunks(PAGES_PER_JOB).map(of_some);
        let mut subsets =
            jobs.try_reduce_with(|first, later| Ok(first.followed_by(later))).transpose()?.unwrap_or_default();
        for part in &mut subsets.parts {
            part.first_subset = subsets.all.len();
            subsets.all.extend((0..).map_while(|copy| Subset::of(part, copy)));
        }
        Ok(subsets)
    }

    /// The text is arranged as the painter will arrange it.
    fn add(&mut self, page: &Frame) -> Result<()> {
        let mut arranger = TextArranger::default();
        for item in page.all_items() {
            match &*item {
                FrameItem::Text(run) => arranger.add(self, run)?,
                _ => arranger.flush(self)?,
            }
        }
        arranger.flush(self)
    }

    fn followed_by(mut self, later: Self) -> Self {
        for FontPart { face, part, texts, .. } in later.parts {
            let known = self.texts_of(&face, |_| part);
            texts.0.iter().for_each(|(id, texts)| texts.iter().for_each(|text| known.add(*id, text)));
        }
        self
    }

    /// `part` is told whether the face has CFF outlines.
    fn texts_of(&mut self, face: &Arc<Face>, part: impl Fn(bool) -> u16) -> &mut GlyphTexts {
        let new_face = || FaceParts { is_cff: face.has_table(b"CFF "), parts: FxHashMap::default() };
        let known = self.faces.entry(Arc::as_ptr(face) as usize).or_insert_with(new_face);
        let part = part(known.is_cff);
        let index = *known.parts.entry(part).or_insert_with(|| {
            self.parts.push(FontPart { face: face.clone(), part, texts: GlyphTexts::default(), first_subset: 0 });
            self.parts.len() - 1
        });
        &mut self.parts[index].texts
    }

    /// The part that has the glyphs of `run`.
    pub fn part_of(&self, run: &TextRun) -> Option<&FontPart> {
        let face = self.faces.get(&(Arc::as_ptr(&run.face) as usize))?;
        self.parts.get(*face.parts.get(&font_part(run, face.is_cff))?)
    }
}

impl Subset {
    /// The numbers follow the font's order. So an edit of the list changes no other page, unless it adds a glyph.
    fn of(FontPart { face, texts, .. }: &FontPart, copy: usize) -> Option<Self> {
        let text = |id: &GlyphId| texts.0.get(id)?.get(copy);
        let mut ids = Vec::from_iter(texts.0.keys().copied().filter(|id| text(id).is_some()));
        ids.first()?;
        ids.push(GlyphId(0));
        ids.sort_unstable();
        ids.dedup();
        let used = |(cid, id): (u16, &GlyphId)| {
            Some((*id, UsedGlyph { cid, advance: face.advance(*id), text: text(id)?.clone() }))
        };
        Some(Self { face: face.clone(), glyphs: (0..=u16::MAX).zip(&ids).filter_map(used).collect(), ids })
    }
}
