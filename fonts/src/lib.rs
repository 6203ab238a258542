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
