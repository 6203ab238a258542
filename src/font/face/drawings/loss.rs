//! What a glyph cannot hold of its drawing.

use std::{collections::BTreeSet, fmt};

pub(super) const TOO_COMPLEX: &str = "it has too many shapes or points; simplify its paths";

pub(crate) type Losses = BTreeSet<Loss>;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Loss {
    Text,
    OtherFile,
    LinkedImage,
    TracedImage,
    /// A piece of SVG or CSS that is not read.
    Unsupported(String),
    OutsideCanvas,
    PalePaint,
    FaintInk,
    SeveralColours,
    DarkGround,
    WhiteInk,
}

impl Loss {
    pub fn unsupported(source: &str) -> Self {
        Self::Unsupported(source.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(60).collect())
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Text => "it has text, which is left out; convert the text to paths, or hide it",
            Self::OtherFile => "it refers to another file, which is not loaded; put all its shapes and styles into this file",
            Self::LinkedImage => {
                "it has a photo or scan that is linked or cannot be read, which is left out; embed it as PNG or JPEG, or hide it"
            }
            Self::TracedImage => {
                "it has a photo or scan, whose dark parts become ink; check the glyph, or hide the picture if it is only a model"
            }
            Self::Unsupported(source) => {
                return write!(out, "it uses `{source}`, which is ignored; replace that with plain shapes and colours");
            }
            Self::OutsideCanvas => {
                "it has ink outside the canvas, which is cut off, as in a browser; delete or move that ink, or enlarge the canvas"
            }
            Self::PalePaint => {
                "it has paint that is much paler than its ink, which is left out; hide guide lines and shadows, and draw the letter in black"
            }
            Self::FaintInk => "it has only pale paint, which becomes black; if that is the letter, draw it in black",
            Self::SeveralColours => {
                "it has several dark colours or shades, which all become black; hide guide lines, and draw the letter in one colour"
            }
            Self::DarkGround => {
                "a colour fills its canvas, and is left out as the background; if it is that, draw in black on white, and if it is part of the letter, leave a margin around it"
            }
            Self::WhiteInk => "it has only white paint, which becomes black; if that is the letter, draw it in black",
        })
    }
}
