//! All that lies outside the program: files, installed fonts, the date and the locale.

mod files;
mod interface;
mod memory;
mod project_world;

pub(crate) use files::{
    STANDARD_INPUT, backslash_advice, display_name, files_in, font_files_in, has_extension, has_font_extension,
    is_drawing, is_font, is_web_font, name_without_extension, read_file, relative_path, resolve_path,
};
pub(crate) use interface::{FolderEntry, MAX_FILE_BYTES, OpenFile, PathKind, SharedBytes, World};
pub use memory::MemoryWorld;
pub(crate) use memory::normalised;
pub(crate) use project_world::ProjectWorld;
