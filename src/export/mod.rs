//! Pages to PDF, and PDF to PNG and SVG, so that there is one drawing path; documents to text formats.

mod image;
mod json;
mod nameslist;
mod navigation;
mod paint;
mod pdf;
mod unicodedata;

pub(crate) use image::{Pictures, TextLayer};
pub(crate) use json::document_json;
pub(crate) use nameslist::names_list;
pub(crate) use pdf::pdf;
pub(crate) use unicodedata::unicode_data;
