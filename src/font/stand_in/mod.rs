//! Shapes characters that the shaper does not know, by letting encoded characters with the same properties stand in.

mod cache;
mod casting;
mod font;
mod host;
mod normalise;
mod pool;
mod role;
mod runs;
mod typed_order;

pub(crate) use cache::StandInFonts;
pub(crate) use font::StandInFont;
