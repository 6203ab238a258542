//! Finds fonts, picks one for each character and shapes text. All lengths here are in ems, with y up.

mod basics;
mod face;
mod glyph;
mod select;
mod shape;
mod stand_in;
mod text;

pub(crate) use basics::{Bounds, GlyphId};
pub(crate) use face::{
    CmapRemap, DrawingScale, Drawings, Face, Metrics, NoInk, Outline, SVG_REACH, code_in_file_name, code_in_name,
    has_glyphs_in, installable_font, open_face, outline_copy, remap_cmap, same_name, split_choice, svg_glyph,
    woff_of_outlines,
};
pub(crate) use glyph::{
    Cell, Cluster, MissingGlyph, PlacedGlyph, Repertoire, RepresentativeGlyph, dotted_circle, is_meant_blank,
    registered_glyph, representative_glyph, source_glyph, variant_glyph, widest_gap,
};
#[cfg(test)]
pub(crate) use select::bundled_faces;
pub(crate) use select::{
    FETCH_FONT, FONTS_ARE_FETCHED, FontCatalog, FontLibrary, FontQuery, FontSet, GivenFont, GlyphMatch, InstalledFonts,
    Placement, SYMBOL_KEYS, fetch_font, is_bundled, prepare_bundled_fonts,
};
pub(crate) use shape::{Feature, FeatureSetting, ShapedGlyph, ShapingOptions};
pub(crate) use stand_in::StandInFont;
pub(crate) use text::{
    Level, Levels, SamplePart, SampleText, TextFont, TextGlyph, Word, has_right_to_left, shape_sequence, visual_order,
};
