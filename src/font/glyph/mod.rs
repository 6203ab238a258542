//! Makes the representative glyph of a character or a variation sequence.

mod cluster;
mod mark;
mod outline_shapes;
mod repertoire;
mod representative;
mod variant;

pub(crate) use cluster::{Cluster, PlacedGlyph, place_glyphs};
pub(crate) use outline_shapes::{dotted_circle, widest_gap};
pub(crate) use repertoire::{Cell, Repertoire};
pub(crate) use representative::{
    MissingGlyph, RepresentativeGlyph, is_meant_blank, registered_glyph, representative_glyph, source_glyph,
};
pub(crate) use variant::variant_glyph;
