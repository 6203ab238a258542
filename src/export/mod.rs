//! Pages to PDF, and PDF to PNG and SVG, so that there is one drawing path.

mod image;
mod navigation;
mod paint;
mod pdf;

pub(crate) use image::{Pictures, TextLayer};
pub(crate) use pdf::pdf;
