//! Compares the glyphs of two versions of a font.

use std::{collections::BTreeMap, sync::Arc};

use rayon::{iter::Either, prelude::*};

use crate::{
    document::{Diagnostic, Document, Rule, SourceLocation},
    error::Result,
    font::{Bounds, Face, FontSet, GlyphId, TextGlyph},
    frame::{Book, Frame, Point},
    pdf::{run_in_parallel, write_pdf},
    raster::{GlyphOnPage, Likeness, Rasteriser, advances_differ, compare_glyphs},
    template::{Colour, Paper, Pt},
    unicode::CodePoint,
};

/// How the glyphs of a font differ from those of an older version. Each list of codes is sorted.
#[derive(Default)]
pub(crate) struct FontChanges {
    pub new: Vec<CodePoint>,
    pub changed: Vec<CodePoint>,
    /// The glyphs that have the same shape, and another advance or other side bearings.
    pub respaced: Vec<CodePoint>,
    pub gone: Vec<CodePoint>,
}

/// A glyph with its bounds in ems.
type Inked = (GlyphId, Bounds);

pub(crate) fn compare_fonts(old: &Arc<Face>, new: &Arc<Face>) -> Result<FontChanges> {
    /// The glyphs that must be looked at are drawn as PDFs of this many pages.
    const BATCH: usize = 256;
    let pairs: Vec<_> = new.codes().filter_map(|code| Some((code, old.glyph(code)?, new.glyph(code)?))).collect();
    let judge = |(code, then, now): (CodePoint, GlyphId, GlyphId)| {
        let is_respaced = advances_differ(Some(old.advance(then)), Some(new.advance(now)));
        let by_advance = if is_respaced { Likeness::Spacing } else { Likeness::Same };
        if old.art().hash(then) == new.art().hash(now) {
            return Either::Left((code, by_advance));
        }
        match (old.ink(then), new.ink(now)) {
            (Some(a), Some(b)) => Either::Right((code, [(then, a), (now, b)])),
            (None, None) => Either::Left((code, by_advance)),
            _ => Either::Left((code, Likeness::Different)),
        }
    };
    let (mut verdicts, doubtful): (Vec<_>, Vec<_>) = pairs.into_par_iter().partition_map(judge);
    for batch in run_in_parallel(doubtful.chunks(BATCH).collect(), |batch| compare_drawn([old, new], batch)) {
        verdicts.extend(batch?);
    }
    verdicts.sort_unstable();
    let with =
        |wanted: Likeness| verdicts.iter().filter(|(_, likeness)| *likeness == wanted).map(|(code, _)| *code).collect();
    Ok(FontChanges {
        new: new.codes().filter(|code| old.glyph(*code).is_none()).collect(),
        changed: with(Likeness::Different),
        respaced: with(Likeness::Spacing),
        gone: old.codes().filter(|code| new.glyph(*code).is_none()).collect(),
    })
}

/// The codes whose glyph in `new` looks different in `old`, which has older versions of some of the same fonts.
pub(crate) fn redrawn_codes(old: &FontSet, new: &FontSet) -> Result<Vec<CodePoint>> {
    let drawn_by = |fonts: &FontSet, code: CodePoint| fonts.given.iter().position(|font| font.has(code));
    let mut by_fonts: BTreeMap<(usize, usize), Vec<CodePoint>> = BTreeMap::new();
    for code in new.given.iter().flat_map(|font| font.face.codes()) {
        if let Some(pair) = drawn_by(old, code).zip(drawn_by(new, code)) {
            by_fonts.entry(pair).or_default().push(code);
        }
    }
    let mut redrawn = Vec::new();
    for ((then, now), mut codes) in by_fonts {
        codes.sort_unstable();
        let changed = compare_fonts(&old.given[then].face, &new.given[now].face)?.changed;
        redrawn.extend(changed.into_iter().filter(|code| codes.binary_search(code).is_ok()));
    }
    Ok(redrawn)
}

/// Reports what [`redrawn_codes`] cannot compare, since the chart would seem to say that nothing has changed.
pub(crate) fn uncompared_fonts(old: &FontSet, new: &FontSet, document: &Document) -> Vec<Diagnostic> {
    let is_older = |face: &&Arc<Face>| new.given.iter().all(|own| own.face.origin != face.origin);
    let older = old.given.iter().map(|font| &font.face).filter(is_older);
    let is_compared = |code: CodePoint| document.has_character(code) && new.is_given(code);
    let apart = older.filter(|face| !face.codes().any(is_compared)).map(|face| {
        (face, "this older font has no character of the chart at the same code as your font, so no glyph was compared")
    });
    let of_sources = new.sources.iter().filter(|(_, face)| new.given.iter().all(|own| !Arc::ptr_eq(&own.face, face)));
    let of_sources = of_sources.map(|(_, face)| {
        (face, "the font of a source is not compared with an older font; to see its changes, compare the two charts")
    });
    let report = |(face, message): (&Arc<Face>, &str)| {
        Diagnostic::new(Rule::UnusedFont, &SourceLocation::whole_file(&face.origin), message)
    };
    apart.chain(of_sources).map(report).collect()
}

/// Draws each old and new glyph on a page of its own, and compares them as `diff` would.
fn compare_drawn(faces: [&Arc<Face>; 2], batch: &[(CodePoint, [Inked; 2])]) -> Result<Vec<(CodePoint, Likeness)>> {
    const SIZE: Pt = Pt(20.0);
    const PAPER: Paper = Paper { width: Pt(2000.0), height: Pt(2000.0) };
    let origin = Point::new(PAPER.width / 2.0, PAPER.height / 2.0);
    let draw = |face: &Arc<Face>, (id, _): Inked| {
        let mut frame = Frame::default();
        if let Some(run) = frame.run_at(face, SIZE, 1.0, Colour([0; 3]), origin) {
            run.text.push('x');
            run.glyphs.push(TextGlyph::plain(id, 0.0, 0..1));
        }
        Book::loose(frame, PAPER).pages
    };
    let pages = batch.iter().flat_map(|(_, glyphs)| [0, 1].map(|side| draw(faces[side], glyphs[side]))).flatten();
    let book = Book { pages: pages.collect(), ..Book::loose(Frame::default(), PAPER) };
    let pdf = Rasteriser::of(Arc::new(write_pdf(book, &|| {})?))?;
    let origin = kurbo::Point::new(origin.x.0.into(), origin.y.0.into());
    let compare = |(index, (code, glyphs)): (usize, &(CodePoint, [Inked; 2]))| {
        let on_page = |side: usize| {
            let (id, ink) = (glyphs[side].0, glyphs[side].1.scaled(SIZE.0));
            let ink = kurbo::Rect::new(ink.left.into(), (-ink.top).into(), ink.right.into(), (-ink.bottom).into());
            let (size, advance) = (SIZE.0.into(), Some(faces[side].advance(id)));
            Ok(GlyphOnPage { page: pdf.page(2 * index + side)?, ink: ink + origin.to_vec2(), origin, size, advance })
        };
        Ok((*code, compare_glyphs(&on_page(0)?, &on_page(1)?)))
    };
    batch.iter().enumerate().map(compare).collect()
}
