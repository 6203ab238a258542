//! One face of a font file. skrifa reads it, because krilla also embeds with skrifa.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Arc, OnceLock},
};

use rustc_hash::FxHashMap;
use skrifa::{
    FontRef, MetadataProvider, Tag, attribute::Style, charmap::MapVariant, instance::Size, raw::TableProvider,
    string::StringId,
};

use super::{
    art::{GlyphArt, path_bounds},
    cmap::{CharMap, VariantGlyphs, with_cmap},
    coverage::Coverage,
    drawings::{DrawingScale, Drawings},
    names::{glyph_names, lookup_keys, preferred_name},
    parse::{Tables, parse_tables},
};
use crate::{
    advice::did_you_mean,
    font::{
        basics::{Bounds, GlyphId},
        shape::{ShapedGlyph, Shaper, ShapingOptions},
    },
    unicode::{CodePoint, CodeRange, Sequence, name_key},
    world::SharedBytes,
};

self_cell::self_cell!(
    struct Parsed {
        owner: SharedBytes,
        #[covariant]
        dependent: Tables,
    }
);

type AxisValues = Vec<([u8; 4], f32)>;

pub(crate) struct Face {
    /// The name of the font's file, for messages.
    pub origin: String,
    /// The face's index in its font collection.
    pub index: u32,
    /// The axis values of a variable font.
    pub variations: AxisValues,
    /// For each glyph that a mapping moved, the code that it has in the font's file.
    pub moved_from: BTreeMap<CodePoint, CodePoint>,
    /// What the face was made from, if it is no font file.
    pub drawings: Option<Arc<Drawings>>,
    parsed: Parsed,
    char_map: CharMap,
    cache: Cache,
}

/// What is worked out about a face on first need.
#[derive(Default)]
struct Cache {
    family: OnceLock<String>,
    name_keys: OnceLock<Vec<String>>,
    /// The name of each glyph. It is empty for a glyph without a name.
    glyph_names: OnceLock<Vec<String>>,
    glyphs_by_name: OnceLock<FxHashMap<String, GlyphId>>,
    coverage: OnceLock<Coverage>,
    /// The ink of each glyph that has been measured. Measuring draws the whole outline.
    inks: OnceLock<Vec<OnceLock<Option<Bounds>>>>,
    shaper: OnceLock<Shaper>,
}

impl Face {
    pub fn new(data: SharedBytes, index: u32, origin: String) -> Result<Self, String> {
        // Some variable fonts default to their thinnest weight.
        Self::at_instance(data, index, origin, Vec::new())?.at_weight(400)
    }

    fn at_instance(data: SharedBytes, index: u32, origin: String, variations: AxisValues) -> Result<Self, String> {
        let parsed = Parsed::try_new(data.clone(), |data| parse_tables((**data).as_ref(), index, &variations))?;
        let mut records = parsed.borrow_dependent().font.table_directory().table_records().iter();
        let cmap = records
            .find(|record| record.tag() == Tag::new(b"cmap"))
            .ok_or("this font has no character map; export it again with one")?;
        let char_map = CharMap::new(data, cmap.offset() as usize..cmap.offset() as usize + cmap.length() as usize)?;
        let (moved_from, drawings, cache) = Default::default();
        Ok(Self { origin, index, variations, moved_from, drawings, parsed, char_map, cache })
    }

    /// Sets the weight axis of a variable font as near to `weight` as it allows. Other fonts are unchanged.
    pub fn at_weight(self, weight: u16) -> Result<Self, String> {
        let Some(axis) = self.font().axes().get_by_tag(Tag::new(b"wght")) else { return Ok(self) };
        let value = f32::from(weight).min(axis.max_value()).max(axis.min_value());
        if value == axis.default_value() && self.variations.is_empty() {
            Ok(self)
        } else {
            self.with_axis(axis.tag(), value)
        }
    }

    pub fn with_axis(self, tag: Tag, value: f32) -> Result<Self, String> {
        let others = self.variations.iter().copied().filter(|(other, _)| *other != tag.to_be_bytes());
        let variations = others.chain([(tag.to_be_bytes(), value)]).collect();
        Self::at_instance(self.data(), self.index, self.origin, variations)
    }

    /// The face of a folder of drawings. `codes` and `marks` are explained at [`Drawings::font_file`].
    pub fn of_drawings(
        drawings: &Arc<Drawings>,
        codes: &BTreeMap<Sequence, GlyphId>,
        marks: &BTreeSet<GlyphId>,
        scale: DrawingScale,
    ) -> Result<Self, String> {
        let file = drawings
            .font_file(codes, marks, scale)
            .map_err(|error| format!("no font can be made of these drawings ({error}); simplify them"))?;
        let face = Self::new(Arc::new(file), 0, drawings.folder.display().to_string())?;
        Ok(Self { drawings: Some(drawings.clone()), ..face })
    }

    /// A copy of this face, at the same instance, whose character map has only `glyphs` and `variants`.
    pub fn with_char_map(
        &self,
        glyphs: &BTreeMap<CodePoint, GlyphId>,
        variants: &VariantGlyphs,
    ) -> Result<Self, String> {
        let data = Arc::new(with_cmap(self.font(), glyphs, variants, Vec::new())?);
        let copy = Self::at_instance(data, 0, self.origin.clone(), self.variations.clone())?;
        Ok(Self { drawings: self.drawings.clone(), ..copy })
    }

    /// A shaper for a copy of this face that also maps `added`, and has `variants` and `tables` in place of its own.
    pub fn shaper_with(
        &self,
        added: Option<(CodePoint, GlyphId)>,
        variants: &VariantGlyphs,
        tables: Vec<([u8; 4], Vec<u8>)>,
    ) -> Result<Shaper, String> {
        let glyphs = self.mappings().chain(added).collect();
        Ok(Shaper::new(Arc::new(with_cmap(self.font(), &glyphs, variants, tables)?), 0, &self.variations))
    }

    pub fn data(&self) -> SharedBytes {
        self.parsed.borrow_owner().clone()
    }

    pub(super) fn font(&self) -> &FontRef<'_> {
        &self.parsed.borrow_dependent().font
    }

    pub fn art(&self) -> &GlyphArt<'_> {
        &self.parsed.borrow_dependent().art
    }

    pub fn table(&self, tag: &[u8; 4]) -> Option<&[u8]> {
        Some(self.font().table_data(Tag::new(tag))?.as_bytes())
    }

    pub fn has_table(&self, tag: &[u8; 4]) -> bool {
        self.table(tag).is_some()
    }

    pub fn glyph_count(&self) -> u16 {
        self.parsed.borrow_dependent().glyph_count
    }

    pub fn units_per_em(&self) -> f32 {
        self.parsed.borrow_dependent().units_per_em
    }

    /// Converts font units to ems.
    pub fn ems(&self, units: f32) -> f32 {
        units / self.units_per_em()
    }

    /// The glyph that the character map gives for `code`.
    pub fn glyph(&self, code: CodePoint) -> Option<GlyphId> {
        self.char_map.glyph(code).filter(|glyph| glyph.0 < self.glyph_count())
    }

    /// The ranges in `within` for which the character map has segments. They may include codes without a glyph.
    pub fn cmap_ranges(&self, within: CodeRange) -> Vec<CodeRange> {
        self.char_map.ranges(within)
    }

    pub fn coverage(&self) -> &Coverage {
        self.cache.coverage.get_or_init(|| Coverage::of(self.cmap_ranges(CodeRange::ALL), |code| self.glyph(code)))
    }

    /// The codes that the face maps, in ascending order.
    pub fn codes(&self) -> impl Iterator<Item = CodePoint> {
        self.coverage().codes()
    }

    /// Those codes, each with its glyph.
    pub fn mappings(&self) -> impl Iterator<Item = (CodePoint, GlyphId)> {
        self.codes().filter_map(|code| Some((code, self.glyph(code)?)))
    }

    /// The glyph of a variation sequence in the character map.
    pub fn variant_glyph(&self, base: char, selector: char) -> Option<GlyphId> {
        let (_, table) = self.font().cmap().ok()?.uvs_subtable()?;
        self.resolve_variant(base.into(), table.map_variant(base, selector)?)
    }

    /// All the variation sequences in the character map.
    pub fn variant_glyphs(&self) -> VariantGlyphs {
        let mut variants = VariantGlyphs::new();
        for (base, selector, variant) in self.font().charmap().variant_mappings().take(CodeRange::ALL.count()) {
            if let Some((base, selector)) = CodePoint::new(base).zip(CodePoint::new(selector))
                && let Some(glyph) = self.resolve_variant(base, variant)
            {
                variants.entry(selector).or_default().insert(base, glyph);
            }
        }
        variants
    }

    fn resolve_variant(&self, base: CodePoint, variant: MapVariant) -> Option<GlyphId> {
        match variant {
            MapVariant::UseDefault => self.glyph(base),
            MapVariant::Variant(glyph) => glyph.to_u32().try_into().ok().map(GlyphId),
        }
    }

    pub fn name(&self, id: StringId) -> Option<String> {
        preferred_name(self.font().localized_strings(id))
    }

    pub fn family(&self) -> &str {
        let name = || self.name(StringId::TYPOGRAPHIC_FAMILY_NAME).or_else(|| self.name(StringId::FAMILY_NAME));
        self.cache.family.get_or_init(|| name().unwrap_or_else(|| self.origin.clone()))
    }

    pub fn full_name(&self) -> String {
        let axes = self.variations.iter().map(|(tag, value)| format!(" {}={value}", Tag::new(tag)));
        self.name(StringId::FULL_NAME).unwrap_or(self.family().into()) + &axes.collect::<String>()
    }

    pub fn version(&self) -> Option<String> {
        self.name(StringId::VERSION_STRING).and_then(|version| version.split(';').next().map(Into::into))
    }

    /// Whether `name` is the face's family, full name or PostScript name, in any language.
    pub fn has_name(&self, name: &str) -> bool {
        let keys = self.cache.name_keys.get_or_init(|| lookup_keys(self.table(b"name").unwrap_or_default()));
        keys.contains(&name_key(name))
    }

    /// The weight, and whether the face is italic.
    pub fn style(&self) -> (u16, bool) {
        let attributes = self.font().attributes();
        (attributes.weight.value() as u16, attributes.style != Style::Normal)
    }

    /// The ascent, descent and other measures of the whole font, in font units.
    pub fn line_metrics(&self) -> skrifa::metrics::Metrics {
        self.font().metrics(Size::unscaled(), &self.art().outlines.location)
    }

    /// What the font's `fsType` forbids that a chart does, if anything.
    pub fn embedding_restriction(&self) -> Option<&'static str> {
        const USAGE: u16 = 0xE;
        const RESTRICTED: u16 = 0x2;
        const NO_SUBSETTING: u16 = 0x100;
        const BITMAPS_ONLY: u16 = 0x200;
        match self.font().os2().ok()?.fs_type() {
            // Where several usage bits are set, the least restrictive one counts.
            flags if flags & USAGE == RESTRICTED => Some("embedding it"),
            flags if flags & BITMAPS_ONLY != 0 => Some("embedding its outlines"),
            flags if flags & NO_SUBSETTING != 0 => Some("embedding only some of its glyphs"),
            _ => None,
        }
    }

    /// The code of each glyph that has one. Of several codes, a private-use one is the draft's own.
    pub fn codes_by_glyph(&self) -> FxHashMap<GlyphId, CodePoint> {
        let mut codes = FxHashMap::from_iter(self.mappings().map(|(code, glyph)| (glyph, code)));
        codes.extend(self.mappings().filter(|(code, _)| code.is_private_use()).map(|(code, glyph)| (glyph, code)));
        codes
    }

    /// The name of each glyph, by its id. A glyph without a name has an empty one.
    pub fn glyph_names(&self) -> &[String] {
        self.cache.glyph_names.get_or_init(|| glyph_names(self.font()))
    }

    /// The first glyph with this name, or the drawing with this file name.
    pub fn find_glyph(&self, name: &str) -> Option<GlyphId> {
        let index = || {
            let named = self.glyph_names().iter().enumerate().rev().filter(|(_, name)| !name.is_empty());
            named.map(|(id, name)| (name.clone(), GlyphId(id as u16))).collect()
        };
        let of_file = self.drawings.as_ref().and_then(|drawings| drawings.glyph_of_file(name));
        of_file.or_else(|| self.cache.glyphs_by_name.get_or_init(index).get(name).copied())
    }

    /// Like [`Self::find_glyph`]. The error suggests a similar name, which takes long to find.
    pub fn glyph_named(&self, name: &str) -> Result<GlyphId, String> {
        let names = self.glyph_names().iter().map(String::as_str);
        self.find_glyph(name).ok_or_else(|| format!("it has no glyph named `{name}`{}", did_you_mean(name, names)))
    }

    pub fn glyph_name(&self, glyph: GlyphId) -> Option<&str> {
        self.glyph_names().get(usize::from(glyph.0)).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// Whether the font treats the glyph as a combining mark.
    pub fn is_mark(&self, glyph: GlyphId) -> bool {
        const MARK_CLASS: u16 = 3;
        let classes = self.font().gdef().ok().and_then(|gdef| gdef.glyph_class_def()?.ok());
        classes.is_some_and(|classes| classes.get(skrifa::GlyphId16::new(glyph.0)) == MARK_CLASS)
            || self.advance(glyph) == 0.0
    }

    pub fn advance(&self, glyph: GlyphId) -> f32 {
        let Tables { font, art, widths, .. } = self.parsed.borrow_dependent();
        let units = match self.variations[..] {
            [] => widths.advance(glyph.into()).map(f32::from),
            _ => font.glyph_metrics(Size::unscaled(), &art.outlines.location).advance_width(glyph.into()),
        };
        self.ems(units.unwrap_or(0.0))
    }

    /// The bounds of what the glyph draws, or `None` if it draws nothing. [`GlyphArt::ink`] says why.
    pub fn ink(&self, glyph: GlyphId) -> Option<Bounds> {
        let inks = self.cache.inks.get_or_init(|| vec![OnceLock::new(); self.glyph_count().into()]);
        let measure = || self.art().ink(glyph).ok().map(|ink| ink.scaled(1.0 / self.units_per_em()));
        *inks.get(usize::from(glyph.0))?.get_or_init(measure)
    }

    /// The bounds of each contour, in font units.
    pub fn contours(&self, glyph: GlyphId) -> Vec<Bounds> {
        let path = self.art().outlines.path(glyph.into()).unwrap_or_default();
        path.subpaths().filter_map(path_bounds).collect()
    }

    pub fn metrics(&self, glyph: GlyphId) -> Metrics {
        let (units_per_em, ink) = (self.units_per_em(), self.art().editor_bounds(glyph).unwrap_or_default());
        let name = self.glyph_name(glyph).map(Into::into);
        Metrics { id: glyph.0, name, units_per_em, advance: self.advance(glyph) * units_per_em, ink }
    }

    pub fn shaper(&self) -> &Shaper {
        self.cache.shaper.get_or_init(|| {
            // The shaper has a reader of its own. If ours decoded the character map, the shaper gets the result.
            let copy =
                self.char_map.decoded().and_then(|glyphs| self.with_char_map(glyphs, &self.variant_glyphs()).ok());
            let face = copy.as_ref().unwrap_or(self);
            Shaper::new(face.data(), face.index, &self.variations)
        })
    }

    pub fn shape(&self, text: &str, options: ShapingOptions) -> Vec<ShapedGlyph> {
        self.shaper().shape(text, options)
    }
}

/// The measurements of one glyph, in font units.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Metrics {
    pub id: u16,
    pub name: Option<String>,
    pub units_per_em: f32,
    pub advance: f32,
    pub ink: Bounds,
}
