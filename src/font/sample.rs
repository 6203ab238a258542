//! Words shaped by a chart font's own rules, and the measures of its glyphs.

use std::sync::Arc;

use super::{
    face::{Face, GlyphId},
    figure::{Cluster, RepresentativeGlyph, place},
    ink::Bounds,
    joining,
    library::FontSet,
    shape::{ShapedGlyph, ShapingOptions},
};
use crate::unicode::{CodePoint, Properties};

/// In the font's own units.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
pub(crate) struct Metrics {
    pub id: u16,
    pub name: Option<String>,
    pub units_per_em: f32,
    pub advance: f32,
    pub ink: Bounds,
}

impl Face {
    pub fn metrics(&self, glyph: GlyphId) -> Metrics {
        let units_per_em = f32::from(self.font().units_per_em());
        let (advance, ink) =
            (self.advance(glyph) * units_per_em, self.ink(glyph).unwrap_or_default().scaled(units_per_em));
        Metrics { id: glyph.0, name: self.glyph_name(glyph).map(Into::into), units_per_em, advance, ink }
    }

    /// A draft font keeps its rules under whichever script it borrowed, so the one that does most is taken.
    fn shape_sample(&self, text: &str, right_to_left: bool, properties: &Properties) -> Vec<ShapedGlyph> {
        let plain = ShapingOptions { right_to_left: Some(right_to_left), ..ShapingOptions::default() };
        if !text.chars().any(|character| properties.is_draft(character.into())) {
            return self.shape(text, plain);
        }
        let shape = |fallback_script| {
            let shaping = ShapingOptions { fallback_script, ..plain };
            self.shape(text, ShapingOptions { spans: &joining::forms(self, text, shaping, properties), ..shaping })
        };
        let nominal: Vec<GlyphId> = text.chars().filter_map(|character| self.glyph(character.into())).collect();
        let changes = |glyph: &ShapedGlyph| {
            let is_moved = (glyph.x_offset, glyph.y_offset, glyph.advance) != (0.0, 0.0, self.advance(glyph.id));
            usize::from(!nominal.contains(&glyph.id)) + usize::from(is_moved)
        };
        let trials = [None].into_iter().chain(self.scripts(right_to_left).map(Some)).map(shape);
        trials.min_by_key(|glyphs| std::cmp::Reverse(glyphs.iter().map(changes).sum::<usize>())).unwrap_or_default()
    }
}

impl RepresentativeGlyph {
    /// Something that changes when the glyph, or its place, does.
    pub fn fingerprint(self) -> Option<impl PartialEq> {
        let Self::Drawn(cluster) = self else { return None };
        let glyphs: Vec<_> =
            cluster.glyphs.iter().map(|glyph| (cluster.face.glyph_hash(glyph.id), glyph.x, glyph.y)).collect();
        Some((glyphs, cluster.advance, cluster.ink, cluster.placement))
    }
}

impl FontSet {
    /// The font's own glyph for `code`, with no circle or box.
    pub fn plain_glyph(&self, code: CodePoint) -> Option<(Arc<Face>, GlyphId)> {
        self.search(code, |found| Some((found.face, found.glyph)))
    }

    /// The stretches in one font each, from left to right; `None` for a character that no font has.
    pub fn sample(&self, text: &str, right_to_left: bool, properties: &Properties) -> Vec<Option<Cluster>> {
        let mut parts: Vec<(Option<Arc<Face>>, String)> = Vec::new();
        for character in text.chars() {
            let code = CodePoint::from(character);
            let face = self.plain_glyph(code).map(|(face, _)| face);
            let is_neutral = properties.is_invisible(code);
            match parts.last_mut() {
                Some((Some(last), part))
                    if (is_neutral && !character.is_whitespace())
                        || face.as_ref().is_some_and(|face| Arc::ptr_eq(face, last)) =>
                {
                    part.push(character);
                }
                _ => parts.push((face, character.into())),
            }
        }
        if right_to_left {
            parts.reverse();
        }
        let shape = |(face, text): (Option<Arc<Face>>, String)| {
            face.map(|face| {
                let (glyphs, advance) = place(&face.shape_sample(&text, right_to_left, properties));
                Cluster::new(text.clone(), &face, glyphs, advance)
                    .unwrap_or_else(|| Cluster::blank(text, &face, advance))
            })
        };
        parts.into_iter().map(shape).collect()
    }
}
