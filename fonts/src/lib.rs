//! The fonts that are built into codechart. All are under the SIL Open Font License 1.1.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

/// One font file.
#[non_exhaustive]
pub struct BundledFont {
    /// Its name in `manifest.tsv`.
    pub name: &'static str,
    /// Whether it draws chart glyphs. The others are for running text and labels.
    pub for_charts: bool,
    /// The bytes of the file.
    pub data: &'static [u8],
}

/// All the fonts, in order of preference.
pub static FONTS: &[BundledFont] = include!(concat!(env!("OUT_DIR"), "/fonts.rs"));

/// The tables of one font that say what it is and what it covers. A program that uses only these stays small.
#[non_exhaustive]
pub struct FontSummary {
    /// Its name in `manifest.tsv`.
    pub name: &'static str,
    /// Whether it draws chart glyphs.
    pub for_charts: bool,
    /// Whether it draws only what no other font has, not even an installed one.
    pub is_spare: bool,
    /// The `cmap` table.
    pub cmap: &'static [u8],
    /// The `name` table.
    pub names: &'static [u8],
    /// The `OS/2` table.
    pub os2: &'static [u8],
}

/// A summary of each of [`FONTS`], in the same order.
pub static SUMMARIES: &[FontSummary] = include!(concat!(env!("OUT_DIR"), "/summaries.rs"));
