//! Finds fonts, picks one for each character and shapes text. All lengths here are in ems, with y up.

mod bundled;
mod bytes;
mod choice;
mod claims;
mod coverage;
mod face;
mod figure;
mod files;
#[cfg(target_os = "linux")]
mod fontconfig;
mod given;
mod ink;
mod installed;
mod joining;
mod library;
mod look;
mod mark;
mod recode;
mod repertoire;
mod sample;
mod shape;
mod sources;
mod text;
mod variant;

pub(crate) use bundled::prepare_bundled_fonts;
pub(crate) use face::{Face, GlyphId};
pub(crate) use figure::{Cluster, PlacedGlyph, RepresentativeGlyph};
pub(crate) use files::has_font_extension;
pub(crate) use given::{GivenFont, Placement};
pub(crate) use ink::Bounds;
pub(crate) use installed::SystemFonts;
pub(crate) use library::{FontQuery, FontSet};
pub(crate) use recode::{CmapRemap, code_in_name, remap_cmap};
pub(crate) use repertoire::{Cell, Repertoire};
pub(crate) use sample::Metrics;
pub(crate) use text::{TextFont, TextGlyph, Word, graphemes};
