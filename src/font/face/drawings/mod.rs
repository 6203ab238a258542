//! Makes a font of a folder of SVG drawings.

mod file_name;
mod folder;
mod ink;
mod scale;
mod svg_file;

pub(crate) use file_name::code_in_file_name;
pub(crate) use folder::Drawings;
pub(crate) use scale::DrawingScale;
