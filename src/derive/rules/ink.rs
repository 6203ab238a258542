//! Measures where a mark lies beside the letters of its font, and which other marks it is made of.

use std::{cell::OnceCell, sync::Arc};

use crate::{
    derive::{
        script::ProposedScript,
        subject::{Glyph, Subject},
    },
    font::{Bounds, Face, FeatureSetting, ShapedGlyph, ShapingOptions, StandInFont, dotted_circle},
    unicode::{CodePoint, Property},
};

/// The features of the Indic shapers, which the plain shaper must be asked for.
#[rustfmt::skip]
pub(super) const INDIC_FEATURES: [FeatureSetting; 8] = [
    (*b"akhn", 1), (*b"abvf", 1), (*b"blwf", 1), (*b"pstf", 1), (*b"pres", 1), (*b"abvs", 1), (*b"blws", 1), (*b"psts", 1),
];

/// Tries out the rules of the font that draws most of a script.
pub(super) struct Trial<'a> {
    script: &'a ProposedScript<'a>,
    pub face: Option<&'a Arc<Face>>,
    font: OnceCell<Option<StandInFont>>,
    /// The height of most letters, in ems.
    pub letter_height: f32,
}

impl<'a> Trial<'a> {
    pub fn new(script: &'a ProposedScript) -> Self {
        const DEFAULT_HEIGHT: f32 = 0.6;
        let glyphs = || script.subjects.iter().filter_map(|subject| Some((subject, subject.glyph.as_ref()?)));
        let face = glyphs().nth(glyphs().count() / 2).map(|(_, glyph)| &glyph.face);
        let letters = glyphs().filter(|(subject, glyph)| !subject.is_mark() && glyph.has_advance());
        let mut tops = Vec::from_iter(letters.map(|(_, glyph)| glyph.ink.top));
        tops.sort_by(f32::total_cmp);
        let letter_height = tops.get(tops.len() / 3).copied().filter(|top| *top > 0.2 && tops.len() > 4);
        Self { script, face, font: OnceCell::new(), letter_height: letter_height.unwrap_or(DEFAULT_HEIGHT) }
    }

    /// The letters of the tried font.
    pub fn letters(&self) -> impl Iterator<Item = &'a Subject<'a>> {
        self.script.subjects.iter().filter(|subject| subject.is_letter() && self.has(subject))
    }

    pub fn has(&self, subject: &Subject) -> bool {
        subject.glyph.as_ref().zip(self.face).is_some_and(|(glyph, face)| Arc::ptr_eq(&glyph.face, face))
    }

    /// Shapes `codes` in their order, without reordering or joining.
    pub fn shape(&self, codes: &[CodePoint], features: &[FeatureSetting]) -> Vec<ShapedGlyph> {
        let build = || {
            let subjects = &self.script.subjects;
            let characters = Vec::from_iter(subjects.iter().map(|subject| (subject.code(), subject.category())));
            let right_to_left = subjects.iter().any(|subject| ["R", "AL"].contains(&subject.get(Property::BidiClass)));
            StandInFont::plain(self.face?, &characters, right_to_left)
        };
        let text = String::from_iter(codes.iter().filter_map(|code| code.to_char()));
        let options = ShapingOptions { features, ..ShapingOptions::default() };
        self.font.get_or_init(build).as_ref().map(|font| font.shape(&text, options)).unwrap_or_default()
    }

    /// The ink of a nonspacing mark, at the height to which the font's anchors move it on a letter.
    pub fn attached_ink(&self, subject: &Subject, glyph: &Glyph) -> Bounds {
        const MAX_LETTERS: usize = 15;
        let rise = |letter: &Subject| {
            let shaped = self.shape(&[letter.code(), subject.code()], &[]);
            Some(shaped.iter().find(|shaped| shaped.id == glyph.id)?.y_offset)
        };
        let mut rises = Vec::from_iter(self.letters().filter(|_| self.has(subject)).take(MAX_LETTERS).filter_map(rise));
        rises.sort_by(f32::total_cmp);
        glyph.ink.moved(0.0, rises.get(rises.len() / 2).copied().unwrap_or_default())
    }

    /// `Top`, `Bottom`, `Top_And_Bottom` or `Overstruck`, for ink that lies over or under a letter.
    pub fn level_of(&self, ink: Bounds) -> &'static str {
        let height = self.letter_height;
        match ink.centre_y() / height {
            _ if ink.top > height * 1.15 && ink.bottom < -height * 0.15 => "Top_And_Bottom",
            0.62.. => "Top",
            ..0.38 => "Bottom",
            _ if ink.bottom < -height * 0.15 => "Bottom",
            _ if ink.top > height * 1.15 => "Top",
            _ => "Overstruck",
        }
    }

    /// Whether ink lies wholly above or below the letters.
    pub fn floats(&self, ink: Bounds) -> bool {
        ink.bottom > self.letter_height * 0.85 || ink.top < self.letter_height * 0.1
    }
}

/// The bounds of the glyph's contours, in ems.
pub(super) fn contours(glyph: &Glyph) -> Vec<Bounds> {
    glyph.face.contours(glyph.id).into_iter().map(|contour| contour.scaled(glyph.face.ems(1.0))).collect()
}

/// The sides of its own dotted circle on which a glyph has ink, if it has such a circle.
pub(super) fn sides_of_own_circle(glyph: &Glyph) -> Option<Vec<&'static str>> {
    const SLACK: f32 = 0.03;
    let ring = dotted_circle(&glyph.face, glyph.id)?;
    let is_dot = |part: &Bounds| {
        part.union(ring).width() < ring.width() + SLACK && part.union(ring).height() < ring.height() + SLACK
    };
    let side = |part: Bounds| match part {
        _ if part.bottom > ring.top - ring.height() / 4.0 => "Top",
        _ if part.top < ring.bottom + ring.height() / 4.0 => "Bottom",
        _ if ring.left - part.left > part.right - ring.right => "Left",
        _ => "Right",
    };
    Some(contours(glyph).into_iter().filter(|part| !is_dot(part)).map(side).collect())
}

/// The contours of `whole` that are left when those of `part` are taken out. `None` if it does not have them all.
pub(super) fn without_part(whole: &[Bounds], part: &[Bounds]) -> Option<Vec<Bounds>> {
    let is_same = |a: &Bounds, b: &Bounds| {
        [a.width() - b.width(), a.top - b.top, a.bottom - b.bottom].iter().all(|difference| difference.abs() < 0.012)
    };
    let mut rest = whole.to_vec();
    for contour in part {
        rest.remove(rest.iter().position(|own| is_same(own, contour))?);
    }
    Some(rest)
}
