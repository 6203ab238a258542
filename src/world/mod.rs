//! All that lies outside the program: files, installed fonts, the date and the locale.

mod files;
mod interface;
mod memory;
mod project_world;

pub(crate) use files::{
    STANDARD_INPUT, backslash_advice, decode_utf8, display_name, font_files_in, has_font_extension, is_web_font,
    name_without_extension, read_file, read_text_file, resolve_path,
};
pub(crate) use interface::{FolderEntry, MAX_FILE_BYTES, OpenFile, PathKind, SharedBytes, World};
pub use memory::MemoryWorld;
pub(crate) use project_world::ProjectWorld;
