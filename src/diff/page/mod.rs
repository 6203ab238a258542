//! Reads one page: what it draws, and where its cells and lines are.

mod digest;
mod draw_op;
mod mapped;
mod maps;
mod printed;
mod reading;
mod scan;

pub(crate) use digest::{DrawnGlyph, GlyphOwner, LineRole, PageDigest};
pub(crate) use draw_op::{DrawOp, TOLERANCE, are_alike, hash_of, ink_of, is_restyled};
pub(crate) use maps::PageMaps;
pub(crate) use reading::{DASHES, Reading};
pub(crate) use scan::Scanner;
