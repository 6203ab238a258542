//! Turns bytes into text or XML events, and handles archives, encodings and size limits.

mod archive;
mod bad_code;
mod decode;
mod limits;
mod source;
pub(crate) mod xml;

pub(crate) use archive::{MAX_STREAM_BYTES, for_each_file, is_packed, unreadable};
pub(crate) use bad_code::explain_bad_code;
pub(crate) use decode::{UNDECLARED_UTF8, decode, is_font};
pub(crate) use limits::{MAX_TEXT_BYTES, check_expanded_size, read_whole};
pub(crate) use source::{LineFinder, Source, count_lines, lines_of};
pub(crate) use xml::{Attributes, Node, attribute, is_xml};
