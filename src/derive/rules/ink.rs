//! Measures where a mark lies beside the letters of its font, and which other marks it is made of.

use std::{cell::OnceCell, sync::Arc};

use kurbo::{ParamCurve, ParamCurveNearest, Point};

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
        let is_letter = |subject: &Subject| {
            subject.is_letter() || (subject.category().is_empty() && subject.tail.starts_with("LETTER "))
        };
        self.script.subjects.iter().filter(move |subject| is_letter(subject) && self.has(subject))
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

    /// The ink of a mark that has no advance, where the font's anchors put it on a letter. The letter ends at x = 0.
    pub fn attached_ink(&self, subject: &Subject, glyph: &Glyph) -> Bounds {
        const MAX_LETTERS: usize = 15;
        let offset = |letter: &Subject| {
            let shaped = self.shape(&[letter.code(), subject.code()], &[]);
            shaped.iter().find(|shaped| shaped.id == glyph.id).map(|shaped| [shaped.x_offset, shaped.y_offset])
        };
        let letters = self.has(subject).then(|| self.letters().take(MAX_LETTERS));
        let offsets = Vec::from_iter(letters.into_iter().flatten().filter_map(offset));
        let [x, y] = [0, 1].map(|axis| {
            let mut values = Vec::from_iter(offsets.iter().map(|offset| offset[axis]));
            values.sort_by(f32::total_cmp);
            values.get(values.len() / 2).copied().unwrap_or_default()
        });
        glyph.ink.moved(x, y)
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

    /// Whether a glyph with an advance still lies mostly over or under the letter before it.
    pub fn overhangs(&self, Glyph { ink, advance, .. }: &Glyph) -> bool {
        *advance < 0.2
            && ink.left < -0.25
            && (ink.bottom > self.letter_height * 0.3 || ink.top < self.letter_height * 0.3)
    }

    /// Whether the font joins two consonants when this sign is between them.
    pub fn forms_conjuncts(&self, sign: &Subject) -> bool {
        const MAX_LETTERS: usize = 24;
        let (Some(glyph), Some(first)) = (&sign.glyph, self.letters().find(|letter| letter.tail.ends_with("KA")))
        else {
            return false;
        };
        let with_half_forms = [&INDIC_FEATURES[..], &[(*b"half", 1), (*b"cjct", 1)]].concat();
        let is_seen =
            |codes: &[CodePoint], features| self.shape(codes, features).iter().any(|shaped| shaped.id == glyph.id);
        let letters = self.letters().skip_while(|letter| letter.code() < first.code()).take(MAX_LETTERS);
        let conjuncts =
            letters.filter(|second| !is_seen(&[first.code(), sign.code(), second.code()], &with_half_forms));
        is_seen(&[first.code(), sign.code()], &INDIC_FEATURES) && conjuncts.count() * 3 > MAX_LETTERS
    }

    /// Whether ink lies wholly above or below the letters.
    pub fn floats(&self, ink: Bounds) -> bool {
        ink.bottom > self.letter_height * 0.85 || ink.top < self.letter_height * 0.1
    }
}

/// The bounds of the glyph's contours, in ems, without the dots of any dotted circle that it has.
pub(super) fn contours(glyph: &Glyph) -> &[Bounds] {
    glyph.contours.get_or_init(|| measure_contours(glyph))
}

fn measure_contours(glyph: &Glyph) -> Vec<Bounds> {
    const SLACK: f32 = 0.03;
    let ring = dotted_circle(&glyph.face, glyph.id);
    let is_dot = |part: &Bounds, ring: Bounds| {
        let both = part.union(ring);
        part.width() < ring.width() / 3.0
            && both.width() < ring.width() + SLACK
            && both.height() < ring.height() + SLACK
    };
    let all = glyph.face.contours(glyph.id).into_iter().map(|contour| contour.scaled(glyph.face.ems(1.0)));
    all.filter(|part| ring.is_none_or(|ring| !is_dot(part, ring))).collect()
}

/// Whether the glyph looks the same in a mirror.
pub(super) fn is_symmetric(glyph: &Glyph) -> bool {
    /// In ems.
    const SLACK: f64 = 0.025;
    /// A mathematical sign has fewer, and the work grows with their square.
    const MAX_SEGMENTS: usize = 400;
    let path = glyph.face.art().outlines.path(glyph.id.0.into()).unwrap_or_default();
    let (segments, em) = (Vec::from_iter(path.segments()), f64::from(glyph.face.units_per_em()));
    let has_image = |point: Point| {
        let image = Point::new(f64::from(glyph.ink.left + glyph.ink.right) * em - point.x, point.y);
        segments.iter().any(|segment| segment.nearest(image, 1.0).distance_sq < SLACK * SLACK * em * em)
    };
    segments.len() <= MAX_SEGMENTS
        && segments.iter().all(|segment| has_image(segment.start()) && has_image(segment.eval(0.5)))
}

/// The sides of its own dotted circle on which a glyph has ink, if it has such a circle.
pub(super) fn sides_of_own_circle(glyph: &Glyph) -> Option<Vec<&'static str>> {
    let ring = dotted_circle(&glyph.face, glyph.id)?;
    let side = |part: Bounds| match part {
        _ if part.bottom > ring.top - ring.height() / 4.0 => "Top",
        _ if part.top < ring.bottom + ring.height() / 4.0 => "Bottom",
        _ if ring.left - part.left > part.right - ring.right => "Left",
        _ => "Right",
    };
    Some(contours(glyph).iter().copied().map(side).collect())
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
