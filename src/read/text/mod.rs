//! Turns bytes into text or XML events, and handles archives, encodings and size limits.

mod archive;
mod bad_code;
mod controls;
mod encoding;
mod limits;
mod source;
pub(crate) mod xml;
mod xml_tree;

pub(crate) use archive::{MAX_STREAM_BYTES, for_each_file, is_packed, unreadable};
pub(crate) use bad_code::explain_bad_code;
pub(crate) use encoding::{SavedForm, decode};
pub(crate) use limits::{MAX_TEXT_BYTES, check_expanded_size, check_text_size, read_whole};
pub(crate) use source::{LineFinder, Source, count_lines, lines_of};
pub(crate) use xml::{Attributes, Node, attribute, declared_encoding, is_xml};
pub(crate) use xml_tree::Element;
