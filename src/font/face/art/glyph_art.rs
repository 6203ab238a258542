//! Finds what a glyph draws, in the order in which the PDF's writer looks for it.

use std::hash::{DefaultHasher, Hash, Hasher};

use skrifa::{
    FontRef, MetadataProvider,
    bitmap::{BitmapData, BitmapFormat, BitmapGlyph, BitmapStrikes, Origin},
    color::ColorGlyphCollection,
    instance::{Location, Size},
    raw::{
        TableProvider,
        tables::{cpal::Cpal, glyf::Glyf, loca::Loca, svg::Svg},
    },
};

use super::{
    colour::{Layers, hash_path, paint_layers},
    outlines::{Outlines, path_bounds},
    svg::{svg_glyph, svg_ink},
};
use crate::font::basics::{Bounds, GlyphId};

/// The tables that draw the glyphs of a font.
pub(crate) struct GlyphArt<'a> {
    pub outlines: Outlines<'a>,
    colour_glyphs: ColorGlyphCollection<'a>,
    has_layers: bool,
    palettes: Option<Cpal<'a>>,
    true_type: Option<(Loca<'a>, Glyf<'a>)>,
    svg: Option<Svg<'a>>,
    bitmaps: BitmapStrikes<'a>,
    units_per_em: f32,
}

/// Why a glyph draws nothing.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum NoInk {
    Empty,
    /// The glyph cannot be drawn. The text completes "the glyph ...".
    Undrawable(String),
}

impl<'a> GlyphArt<'a> {
    pub fn new(font: &FontRef<'a>, location: Location, units_per_em: f32) -> Self {
        Self {
            outlines: Outlines { glyphs: font.outline_glyphs(), location },
            colour_glyphs: font.color_glyphs(),
            has_layers: font.colr().is_ok(),
            palettes: font.cpal().ok(),
            true_type: font.loca(None).ok().zip(font.glyf().ok()),
            svg: font.svg().ok(),
            bitmaps: font.bitmap_strikes(),
            units_per_em,
        }
    }

    /// Whether the font has any table that a chart can draw from.
    pub fn is_usable(&self) -> bool {
        self.outlines.glyphs.format().is_some()
            || self.svg.is_some()
            || self.bitmaps.format().is_some_and(|format| format != BitmapFormat::Ebdt)
    }

    /// The bounds of what the glyph draws, in font units.
    pub fn ink(&self, glyph: GlyphId) -> Result<Bounds, NoInk> {
        let broken = |part: &str, problem: String| NoInk::Undrawable(format!("has a broken {part} ({problem})"));
        if let Some(layers) = self.layers(glyph) {
            return layers.map_err(|problem| broken("colour layer", problem))?.ink.ok_or(NoInk::Empty);
        }
        if let Some(document) = self.svg_document(glyph) {
            let drawing = svg_glyph(document, glyph.0.into(), self.units_per_em, [0; 3]);
            return svg_ink(&drawing.map_err(|problem| broken("SVG drawing", problem))?).ok_or(NoInk::Empty);
        }
        let bitmap = self.bitmap(glyph);
        if let Some(bitmap @ BitmapGlyph { data: BitmapData::Png(_), .. }) = &bitmap {
            return Ok(self.bitmap_ink(bitmap));
        }
        let path = self.outlines.path(glyph.into()).map_err(|problem| broken("outline", problem))?;
        if path.is_empty() && self.claims_contours(glyph) {
            return Err(broken("outline", "its data ends too soon".into()));
        }
        path_bounds(path.elements()).ok_or_else(|| match bitmap.filter(|bitmap| bitmap.width * bitmap.height > 0) {
            Some(_) => NoInk::Undrawable("is only a bitmap, and only PNG bitmaps can be printed".into()),
            None => NoInk::Empty,
        })
    }

    /// Whether the header of a TrueType glyph says that it has contours. skrifa draws nothing if their data is missing.
    fn claims_contours(&self, glyph: GlyphId) -> bool {
        let data = self.true_type.as_ref().and_then(|(offsets, table)| offsets.get_glyf(glyph.into(), table).ok()?);
        data.is_some_and(|data| {
            data.number_of_contours() > 1 || (data.number_of_contours() == 1 && data.x_min() < data.x_max())
        })
    }

    /// Whether any glyph may be more than an outline.
    pub fn may_have_colour(&self) -> bool {
        self.has_layers || self.svg.is_some() || self.bitmaps.format().is_some()
    }

    /// Whether the glyph is drawn by its outline alone, with no colour and no bitmap.
    pub fn is_plain(&self, glyph: GlyphId) -> bool {
        self.outlines.glyphs.format().is_some()
            && self.colour_glyphs.get(glyph.into()).is_none()
            && self.svg_document(glyph).is_none()
            && self.bitmap(glyph).is_none()
    }

    /// The bounds that a font editor shows for a glyph: those of all its points, on the curves or not.
    pub fn editor_bounds(&self, glyph: GlyphId) -> Option<Bounds> {
        let outline = self.outlines.path(glyph.into()).ok().filter(|path| self.is_plain(glyph) && !path.is_empty());
        outline.map(|path| Bounds::of_rect(path.control_box())).or_else(|| self.ink(glyph).ok())
    }

    /// The layers of a COLR glyph, or `None` for another kind of glyph.
    pub fn layers(&self, glyph: GlyphId) -> Option<Result<Layers, String>> {
        Some(paint_layers(&self.colour_glyphs.get(glyph.into())?, &self.outlines, self.palettes.clone()))
    }

    /// A hash of the glyph's data. Glyphs with the same hash look the same.
    pub fn hash(&self, glyph: GlyphId) -> u64 {
        let mut hasher = DefaultHasher::new();
        hash_path(&self.outlines.path(glyph.into()).unwrap_or_default(), &mut hasher);
        let layers = self.layers(glyph).and_then(Result::ok).map(|layers| layers.hash);
        let svg = self.svg_document(glyph).map(|document| (document, glyph));
        let png = if let Some(BitmapGlyph { data: BitmapData::Png(data), .. }) = self.bitmap(glyph) {
            Some(data)
        } else {
            None
        };
        (self.units_per_em.to_bits(), layers, svg, png).hash(&mut hasher);
        hasher.finish()
    }

    fn svg_document(&self, glyph: GlyphId) -> Option<&'a [u8]> {
        self.svg.as_ref()?.glyph_data(glyph.into()).ok()?
    }

    fn bitmap(&self, glyph: GlyphId) -> Option<BitmapGlyph<'a>> {
        self.bitmaps.glyph_for_size(Size::unscaled(), glyph.into())
    }

    /// Where krilla places a bitmap.
    fn bitmap_ink(&self, bitmap: &BitmapGlyph) -> Bounds {
        /// krilla lowers Apple's bitmaps by this many ems, as Apple's systems do.
        const SBIX_DROP: f32 = 0.128;
        let (width, height) = (bitmap.width as f32, bitmap.height as f32);
        let bottom = bitmap.inner_bearing_y - if bitmap.placement_origin == Origin::TopLeft { height } else { 0.0 };
        let pixels =
            Bounds { left: 0.0, bottom: 0.0, right: width, top: height }.moved(-bitmap.inner_bearing_x, bottom);
        let drop = if self.bitmaps.format() == Some(BitmapFormat::Sbix) { SBIX_DROP * self.units_per_em } else { 0.0 };
        pixels.scaled(self.units_per_em / bitmap.ppem_y.max(1.0)).moved(-bitmap.bearing_x, -bitmap.bearing_y - drop)
    }
}
