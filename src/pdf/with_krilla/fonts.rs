//! Gives krilla the fonts of a PDF, each in a form that it can embed.

use std::sync::Arc;

use krilla::{
    color::rgb,
    configure::ValidationError,
    geom::{Size, Transform},
    surface::Surface,
    text::{self, Font, Tag},
};
use krilla_svg::{SurfaceExt, SvgSettings};
use rustc_hash::FxHashMap;

use crate::{
    error::{Error, Result},
    font::{Face, SVG_REACH, TextGlyph, svg_glyph},
    frame::TextRun,
    pdf::{
        embedding::{cannot_embed, font_part, font_source, needs_copy},
        text::GlyphTexts,
    },
};

#[derive(Default)]
pub(super) struct EmbeddedFonts {
    /// By the address of the face.
    faces: FxHashMap<usize, EmbeddedFace>,
    /// Likewise. `faces` keeps each of them alive.
    texts: FxHashMap<usize, GlyphTexts>,
}

struct EmbeddedFace {
    /// The face is kept alive here, so that no other face can get its address.
    face: Arc<Face>,
    is_cff: bool,
    has_layers: bool,
    needs_copy: bool,
    /// The parts of the font in use, each in the copies that its texts need. `None` is the part made as TrueType.
    parts: FxHashMap<(Option<u16>, usize), Font>,
    /// The number of faces that came before this one.
    ordinal: usize,
}

impl EmbeddedFonts {
    pub fn texts_of(&mut self, face: &Arc<Face>) -> &mut GlyphTexts {
        self.texts.entry(Arc::as_ptr(face) as usize).or_default()
    }

    pub fn font_for(&mut self, run: &TextRun, copy: usize) -> Result<Font> {
        let (face, ordinal) = (&run.face, self.faces.len());
        let embedded = self.faces.entry(Arc::as_ptr(face) as usize).or_insert_with(|| EmbeddedFace {
            face: face.clone(),
            is_cff: face.has_table(b"CFF "),
            has_layers: face.has_table(b"COLR"),
            needs_copy: needs_copy(face),
            parts: FxHashMap::default(),
            ordinal,
        });
        let has_empty_layer =
            |glyph: &TextGlyph| matches!(face.art().layers(glyph.id), Some(Ok(layers)) if layers.has_empty_layer);
        let needs_copy = embedded.needs_copy || (embedded.has_layers && run.glyphs.iter().any(has_empty_layer));
        let part = font_part(run, embedded.is_cff);
        let key = ((!needs_copy).then_some(part), copy);
        if let Some(font) = embedded.parts.get(&key) {
            return Ok(font.clone());
        }
        let (data, index) = font_source(face, needs_copy)?;
        // krilla tells fonts apart by their checksum, length, name and axes. Made-up axes keep the parts apart, and also
        // two versions of a font whose editor did not update the checksum.
        let made_up = [(*b"PART", f32::from(part)), (*b"COPY", copy as f32), (*b"FACE", embedded.ordinal as f32)];
        let axes: Vec<(Tag, f32)> =
            face.variations.iter().chain(&made_up).map(|(tag, value)| (Tag::new(tag), *value)).collect();
        let font = Font::new_variable(data.into(), index, &axes)
            .ok_or_else(|| cannot_embed(face, "its tables cannot be read"))?;
        Ok(embedded.parts.entry(key).or_insert(font).clone())
    }

    pub fn face_of(&self, font: &Font) -> Option<&Face> {
        let embedded = self.faces.values().find(|embedded| embedded.parts.values().any(|part| part == font))?;
        Some(&embedded.face)
    }

    /// The error for a rule of `standard` that the chart breaks. It is nearly always a font that does.
    pub fn broken_rule(&self, fault: &ValidationError, standard: &str) -> Error {
        let (font, problem) = match fault {
            ValidationError::RestrictedLicense(font) => {
                (Some(font), "a font whose licence forbids embedding; change its fsType, if it is yours".into())
            }
            ValidationError::ContainsNotDefGlyph(font, _, text) => {
                (Some(font), format!("the glyph .notdef, which is drawn for `{text}`; give that a glyph"))
            }
            ValidationError::ImageInterpolation(_) => {
                (None, "the smoothed pictures of a bitmap font; use a font with outlines".into())
            }
            other => (None, format!("this chart ({other:?}); write a plain PDF")),
        };
        let origin = font.and_then(|font| self.face_of(font)).map(|face| &face.origin);
        Error::output(format!("{standard} does not allow {problem}")).at(origin)
    }
}

/// Draws a glyph of a font's SVG table for krilla. It is read by the same code that measured it.
pub(super) fn draw_svg_glyph(
    document: &[u8],
    colour: rgb::Color,
    glyph: text::GlyphId,
    (units_per_em, _): (f32, f32),
    surface: &mut Surface,
) -> Option<()> {
    let drawing =
        svg_glyph(document, glyph.to_u32(), units_per_em, [colour.red(), colour.green(), colour.blue()]).ok()?;
    let reach = SVG_REACH * units_per_em;
    let canvas = Size::from_wh(2.0 * reach, 2.0 * reach)?;
    surface.push_transform(&Transform::from_translate(-reach, -reach));
    // The canvas is in font units, so a filter needs few pixels for each unit.
    let drawn =
        surface.draw_svg(&drawing, canvas, SvgSettings { embed_text: false, filter_scale: 256.0 / units_per_em });
    surface.pop();
    drawn
}
