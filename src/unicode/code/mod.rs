//! Code points, and ranges, sequences and mappings of them.

mod code_map;
mod code_point;
mod placeholder;
mod range;
mod sequence;

pub(crate) use code_map::CodeMap;
pub(crate) use code_point::{CodePoint, parse_in_full};
pub(crate) use range::CodeRange;
pub(crate) use sequence::Sequence;
