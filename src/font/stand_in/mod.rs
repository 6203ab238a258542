//! Shapes characters that the shaper does not know, by letting encoded characters with the same properties stand in.

mod cache;
mod font;
mod host;
mod normalise;
mod pool;
mod role;

pub(crate) use cache::StandInFonts;
pub(crate) use font::StandInFont;
