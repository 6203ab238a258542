//! Finds the glyphs that a book draws from each font, and gives them their numbers in the PDF.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::{
    font::{Face, GlyphId, TextGlyph},
    frame::{Frame, FrameItem, TextRun},
    pdf::embedding::font_part,
};

#[derive(Default)]
pub(super) struct Subsets {
    /// In the order in which the book first uses them.
    pub all: Vec<Subset>,
    /// By the address of the face. Each subset keeps its face alive, so no other face can get that address.
    faces: FxHashMap<usize, FaceParts>,
}

struct FaceParts {
    is_cff: bool,
    /// The index in `all` of each part.
    parts: FxHashMap<u16, usize>,
}

/// The glyphs in use of one font, or of one part of a font.
pub(super) struct Subset {
    pub face: Arc<Face>,
    part: u16,
    pub glyphs: FxHashMap<GlyphId, UsedGlyph>,
    /// The ids in the font, in the order of their numbers in the PDF. The first is that of `.notdef`.
    pub ids: Vec<GlyphId>,
}

#[derive(Default)]
pub(super) struct UsedGlyph {
    /// The glyph's number in the PDF.
    pub cid: u16,
    /// In ems.
    pub advance: f32,
    /// What a viewer copies for the glyph. A page that means something else by it says so.
    pub text: Box<str>,
    /// Whether `text` comes from a place where the glyph is a whole cluster. That is the best text to give it.
    stands_alone: bool,
}

/// The groups of glyphs in `run` that each stand for one piece of its text, with that piece.
pub(super) fn clusters(run: &TextRun) -> impl Iterator<Item = (&[TextGlyph], &str)> {
    run.glyphs.chunk_by(|a, b| a.text == b.text).map(|glyphs| {
        let bytes = glyphs[0].text.start as usize..glyphs[0].text.end as usize;
        (glyphs, run.text.get(bytes).unwrap_or_default())
    })
}

impl Subsets {
    pub fn of(pages: &[&Frame]) -> Self {
        /// The result does not depend on this number.
        const PAGES_PER_JOB: usize = 64;
        let of_some = |pages: &[&Frame]| {
            let mut subsets = Self::default();
            pages.iter().flat_map(|page| page.all_items()).for_each(|item| subsets.add(&item));
            subsets
        };
        let mut subsets =
            pages.par_chunks(PAGES_PER_JOB).map(of_some).reduce_with(Self::followed_by).unwrap_or_default();
        subsets.all.iter_mut().for_each(Subset::number_glyphs);
        subsets
    }

    fn add(&mut self, item: &FrameItem) {
        let FrameItem::Text(run) = item else { return };
        let subset = self.subset_of(&run.face, |is_cff| font_part(run, is_cff));
        for (glyphs, text) in clusters(run) {
            // Only the first glyph gets the text, so that a simple viewer copies the cluster once.
            subset.add(glyphs[0].id, text, glyphs.len() == 1);
            glyphs[1..].iter().for_each(|glyph| subset.add(glyph.id, "", false));
        }
    }

    fn followed_by(mut self, later: Self) -> Self {
        for Subset { face, part, glyphs, .. } in later.all {
            let subset = self.subset_of(&face, |_| part);
            glyphs.into_iter().for_each(|(id, glyph)| subset.add(id, &glyph.text, glyph.stands_alone));
        }
        self
    }

    /// `part` is told whether the face has CFF outlines.
    fn subset_of(&mut self, face: &Arc<Face>, part: impl Fn(bool) -> u16) -> &mut Subset {
        let new_face = || FaceParts { is_cff: face.has_table(b"CFF "), parts: FxHashMap::default() };
        let known = self.faces.entry(Arc::as_ptr(face) as usize).or_insert_with(new_face);
        let part = part(known.is_cff);
        let index = *known.parts.entry(part).or_insert_with(|| {
            self.all.push(Subset { face: face.clone(), part, glyphs: FxHashMap::default(), ids: Vec::new() });
            self.all.len() - 1
        });
        &mut self.all[index]
    }

    /// The index of the subset that has the glyphs of `run`.
    pub fn index_of(&self, run: &TextRun) -> Option<usize> {
        let face = self.faces.get(&(Arc::as_ptr(&run.face) as usize))?;
        face.parts.get(&font_part(run, face.is_cff)).copied()
    }
}

impl Subset {
    fn add(&mut self, id: GlyphId, text: &str, stands_alone: bool) {
        let glyph = self.glyphs.entry(id).or_default();
        if !glyph.stands_alone && (stands_alone || glyph.text.is_empty()) {
            (glyph.text, glyph.stands_alone) = (text.into(), stands_alone);
        }
    }

    /// The numbers follow the font's order. So an edit of the list changes no other page, unless it adds a glyph.
    fn number_glyphs(&mut self) {
        self.ids = self.glyphs.keys().copied().chain([GlyphId(0)]).collect();
        self.ids.sort_unstable();
        self.ids.dedup();
        for (cid, id) in (0..=u16::MAX).zip(&self.ids) {
            if let Some(glyph) = self.glyphs.get_mut(id) {
                (glyph.cid, glyph.advance) = (cid, self.face.advance(*id));
            }
        }
    }
}
