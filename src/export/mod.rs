//! Pages to PDF, and PDF to PNG and SVG, so that there is one drawing path; documents to text formats.

mod compact;
mod escape;
mod image;
mod json;
mod nameslist;
mod navigation;
mod objects;
mod page_map;
mod paint;
mod parallel;
mod pdf;
mod ucd_xml;
mod unicodedata;
mod volumes;

pub(crate) use image::{Rasteriser, TextLayer, encode_png};
pub(crate) use json::document_json;
pub(crate) use nameslist::names_list;
pub(crate) use page_map::{Area, MappedBlock, PAGE_MAP_FILE, PageMap};
pub(crate) use parallel::run_in_parallel;
pub(crate) use pdf::pdf;
pub(crate) use ucd_xml::ucd_xml;
pub(crate) use unicodedata::unicode_data;
