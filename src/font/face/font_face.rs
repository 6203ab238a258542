//! One face of a font file, parsed once.

use std::sync::OnceLock;

use ttf_parser::{Tag, name_id};

use super::{
    cmap_ranges::cmap_ranges,
    coverage::{self, Coverage},
    glyph_hash::hash_glyph,
    ink::{contour_bounds, ink_bounds},
};
use crate::{
    advice::did_you_mean,
    font::{
        basics::{Bounds, GlyphId},
        shape::{ShapedGlyph, Shaper, ShapingOptions},
    },
    unicode::{CodePoint, CodeRange, name_key},
    world::SharedBytes,
};

struct Tables<'a> {
    font: ttf_parser::Face<'a>,
    cmap: Option<ttf_parser::cmap::Subtable<'a>>,
}

self_cell::self_cell!(
    struct Parsed {
        owner: SharedBytes,
        #[covariant]
        dependent: Tables,
    }
);

pub(crate) struct Face {
    /// The name of the font's file, for messages.
    pub origin: String,
    /// The face's index in its font collection.
    pub index: u32,
    /// The axis values of a variable font.
    pub variations: Vec<([u8; 4], f32)>,
    /// Set if the font is known to have no placeholder glyph shared by many characters. Lookups then skip that check.
    pub has_no_shared_glyphs: bool,
    parsed: Parsed,
    family: OnceLock<String>,
    name_keys: OnceLock<Vec<String>>,
    coverage: OnceLock<Coverage>,
    shaper: OnceLock<Shaper>,
}

impl Face {
    pub fn new(data: SharedBytes, index: u32, origin: String) -> Result<Self, String> {
        let parsed = Parsed::try_new(data, |data| {
            let font = parse(data.as_ref().as_ref(), index)?;
            Ok::<_, String>(Tables { cmap: coverage::main_table(&font), font })
        })?;
        let face = Self {
            origin,
            index,
            variations: Vec::new(),
            parsed,
            family: OnceLock::new(),
            has_no_shared_glyphs: false,
            name_keys: OnceLock::new(),
            coverage: OnceLock::new(),
            shaper: OnceLock::new(),
        };
        // Some variable fonts default to their thinnest weight.
        Ok(face.at_weight(400))
    }

    /// Sets the weight axis of a variable font as near to `weight` as it allows. Other fonts are unchanged.
    pub fn at_weight(mut self, weight: u16) -> Self {
        if let Some(axis) = self.font().variation_axes().into_iter().find(|axis| axis.tag == Tag::from_bytes(b"wght")) {
            let value = f32::from(weight).min(axis.max_value).max(axis.min_value);
            if value != axis.def_value || !self.variations.is_empty() {
                self.set_axis(axis.tag, value);
            }
        }
        self
    }

    pub fn set_axis(&mut self, tag: Tag, value: f32) {
        self.parsed.with_dependent_mut(|_, tables| tables.font.set_variation(tag, value));
        self.variations.retain(|(other, _)| *other != tag.to_bytes());
        self.variations.push((tag.to_bytes(), value));
    }

    /// Parses `data` as a font, with the same face index and axis values as this face.
    pub fn with_data(&self, data: SharedBytes) -> Result<Self, String> {
        let mut face = Self::new(data, self.index, self.origin.clone())?;
        self.variations.iter().for_each(|(tag, value)| face.set_axis(Tag::from_bytes(tag), *value));
        Ok(face)
    }

    /// The codes that the face covers, in ascending order.
    pub fn codes(&self) -> impl Iterator<Item = CodePoint> {
        self.coverage().codes()
    }

    /// Whether the font treats the glyph as a combining mark.
    pub fn is_mark(&self, glyph: GlyphId) -> bool {
        let class = self.font().tables().gdef.and_then(|gdef| gdef.glyph_class(glyph.into()));
        class == Some(ttf_parser::gdef::GlyphClass::Mark) || self.advance(glyph) == 0.0
    }

    pub fn is_cff(&self) -> bool {
        self.font().tables().cff.is_some()
    }

    pub fn data(&self) -> SharedBytes {
        self.parsed.borrow_owner().clone()
    }

    pub(super) fn font(&self) -> &ttf_parser::Face<'_> {
        &self.parsed.borrow_dependent().font
    }

    pub fn coverage(&self) -> &Coverage {
        self.coverage.get_or_init(|| Coverage::of(self.font(), self.cmap_ranges(CodeRange::ALL).into_iter()))
    }

    pub fn shaper(&self) -> &Shaper {
        self.shaper.get_or_init(|| Shaper::new(self.data(), self.index, &self.variations))
    }

    pub fn name(&self, id: u16) -> Option<String> {
        let names = self.font().names().into_iter().filter(|name| name.name_id == id);
        let decode =
            |name: ttf_parser::name::Name| name.to_string().or_else(|| String::from_utf8(name.name.to_vec()).ok());
        let english_first =
            |name: &ttf_parser::name::Name| name.language() != ttf_parser::Language::English_UnitedStates;
        names.min_by_key(english_first).and_then(decode).filter(|name| !name.is_empty())
    }

    pub fn family(&self) -> &str {
        let name = || self.name(name_id::TYPOGRAPHIC_FAMILY).or_else(|| self.name(name_id::FAMILY));
        self.family.get_or_init(|| name().unwrap_or_else(|| self.origin.clone()))
    }

    pub fn full_name(&self) -> String {
        let axes = self.variations.iter().map(|(tag, value)| format!(" {}={value}", Tag::from_bytes(tag)));
        self.name(name_id::FULL_NAME).unwrap_or(self.family().into()) + &axes.collect::<String>()
    }

    pub fn version(&self) -> Option<String> {
        self.name(name_id::VERSION).and_then(|version| version.split(';').next().map(Into::into))
    }

    /// Whether `name` is the face's family, full name or PostScript name.
    pub fn has_name(&self, name: &str) -> bool {
        let ids = [name_id::TYPOGRAPHIC_FAMILY, name_id::FAMILY, name_id::FULL_NAME, name_id::POST_SCRIPT_NAME];
        let keys = || ids.into_iter().filter_map(|id| self.name(id)).map(|face_name| name_key(&face_name)).collect();
        self.name_keys.get_or_init(keys).contains(&name_key(name))
    }

    /// The glyph that the cmap gives for `code`, unless it is a placeholder.
    pub fn glyph(&self, code: CodePoint) -> Option<GlyphId> {
        let table = self.parsed.borrow_dependent().cmap.as_ref()?;
        coverage::lookup(table, code).filter(|_| self.has_no_shared_glyphs || self.coverage().contains(code))
    }

    /// Converts font units to ems.
    pub fn ems(&self, units: impl Into<f32>) -> f32 {
        units.into() / f32::from(self.font().units_per_em())
    }

    pub fn advance(&self, glyph: GlyphId) -> f32 {
        self.ems(self.font().glyph_hor_advance(glyph.into()).unwrap_or(0))
    }

    pub fn glyph_names(&self) -> Vec<&str> {
        let tables = self.font().tables();
        let in_cff = tables
            .cff
            .iter()
            .flat_map(|cff| (0..cff.number_of_glyphs()).map_while(|id| cff.glyph_name(ttf_parser::GlyphId(id))));
        tables.post.iter().flat_map(|post| post.names()).chain(in_cff).collect()
    }

    pub fn glyph_named(&self, name: &str) -> Result<GlyphId, String> {
        let glyph = self.font().glyph_index_by_name(name).map(|glyph| GlyphId(glyph.0));
        glyph.ok_or_else(|| format!("it has no glyph named `{name}`{}", did_you_mean(name, self.glyph_names())))
    }

    pub fn glyph_name(&self, glyph: GlyphId) -> Option<&str> {
        self.font().glyph_name(glyph.into())
    }

    pub fn metrics(&self, glyph: GlyphId) -> Metrics {
        let units_per_em = f32::from(self.font().units_per_em());
        let (advance, ink) =
            (self.advance(glyph) * units_per_em, self.ink(glyph).unwrap_or_default().scaled(units_per_em));
        Metrics { id: glyph.0, name: self.glyph_name(glyph).map(Into::into), units_per_em, advance, ink }
    }

    /// The bounds of what the glyph draws, or `None` if it draws nothing.
    pub fn ink(&self, glyph: GlyphId) -> Option<Bounds> {
        ink_bounds(self.font(), glyph)
    }

    /// The bounds of each contour, in font units.
    pub fn contours(&self, glyph: GlyphId) -> Vec<Bounds> {
        contour_bounds(self.font(), glyph.into())
    }

    /// A hash that changes when the glyph's appearance or advance does.
    pub fn glyph_hash(&self, glyph: GlyphId) -> u64 {
        hash_glyph(self.font(), glyph)
    }

    /// The glyph of a variation sequence in the character map.
    pub fn variant_glyph(&self, base: char, selector: char) -> Option<GlyphId> {
        self.font().glyph_variation_index(base, selector).map(|glyph| GlyphId(glyph.0))
    }

    /// The ranges in `within` for which the character map has segments. They may include codes without a glyph.
    pub fn cmap_ranges(&self, within: CodeRange) -> Vec<CodeRange> {
        cmap_ranges(self.font().raw_face(), within)
    }

    /// The weight, and whether the face is italic.
    pub fn style(&self) -> (u16, bool) {
        (self.font().weight().to_number(), self.font().is_italic())
    }

    pub fn shape(&self, text: &str, options: ShapingOptions) -> Vec<ShapedGlyph> {
        self.shaper().shape(text, options)
    }
}

/// Whether two font names are equal when compared loosely, by [`name_key`].
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    name_key(a) == name_key(b)
}

fn parse(bytes: &[u8], index: u32) -> Result<ttf_parser::Face<'_>, String> {
    let damaged = |problem: &dyn std::fmt::Display| {
        format!("this font is damaged ({problem}); export it again from your font editor")
    };
    if bytes.starts_with(b"wOF") {
        return Err("this is a web font (WOFF); give the .ttf or .otf file instead".into());
    }
    let font = ttf_parser::Face::parse(bytes, index).map_err(|error| match error {
        ttf_parser::FaceParsingError::UnknownMagic => "this is not a font; give a .ttf, .otf or .ttc file".into(),
        error => damaged(&error),
    })?;
    // The parser silently ignores a broken table, and every glyph would then seem to be missing.
    for record in font.raw_face().table_records {
        if u64::from(record.offset) + u64::from(record.length) > bytes.len() as u64 {
            return Err(damaged(&format_args!("the file ends inside its `{}` table", record.tag)));
        }
    }
    let tables = font.tables();
    let has_glyphs = tables.glyf.is_some()
        || tables.cff.is_some()
        || tables.cff2.is_some()
        || tables.cbdt.is_some()
        || tables.sbix.is_some();
    let has_cmap = tables.cmap.is_some_and(|cmap| cmap.subtables.into_iter().next().is_some());
    match (has_glyphs, has_cmap, tables.hmtx.is_some()) {
        (false, ..) => Err(damaged(&"it has no outlines or colour bitmaps that can be read")),
        (_, false, _) => Err(damaged(&"its character map cannot be read")),
        (.., false) => Err(damaged(&"its glyph widths cannot be read")),
        _ => Ok(font),
    }
}

/// The measurements of one glyph, in font units.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
pub(crate) struct Metrics {
    pub id: u16,
    pub name: Option<String>,
    pub units_per_em: f32,
    pub advance: f32,
    pub ink: Bounds,
}
