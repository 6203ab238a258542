//! Makes a font of a folder of SVG drawings.

mod drawing;
mod file_name;
mod folder;
mod geometry;
mod ink;
mod layers;
mod loss;
mod mark_rules;
mod palette;
mod picture;
mod scale;
mod svg;
mod trace;

pub(crate) use file_name::code_in_file_name;
pub(crate) use folder::Drawings;
pub(crate) use scale::DrawingScale;
