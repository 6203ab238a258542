//! Charmaps and repertoire maps of ISO/IEC 14652, as POSIX systems keep them.

mod code_pages;
mod file;
mod line;

pub(crate) use file::{Charmaps, is_charmap, is_repertoire};
