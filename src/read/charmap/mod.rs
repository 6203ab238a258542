//! Charmaps and repertoire maps of ISO/IEC 14652, as POSIX systems keep them, and ICU's `.ucm` files.

mod code_pages;
mod file;
mod line;
mod portable;

pub(crate) use file::{Charmaps, is_charmap, is_repertoire};
