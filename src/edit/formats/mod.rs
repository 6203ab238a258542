//! How each format takes an edit. Each works on the syntax tree that its reader lowers.

mod chosen_glyphs;
mod data;
mod font_list;
mod list;
mod list_order;
mod project;
mod settings;
mod sheet;
mod sheet_cells;
mod toml_text;
mod xml;

pub(super) use data::{Layout, edit_data, edit_set_file};
pub(super) use font_list::edit_font_list;
pub(super) use list::edit_list;
pub(super) use project::{edit_characters, keep_tints};
pub(crate) use settings::named_paths;
pub(super) use settings::{edit_settings, rewrite_paths};
pub(super) use sheet::edit_sheet;
pub(super) use sheet_cells::{check_conversion, workbook_as_csv};
pub(super) use toml_text::TomlText;
pub(super) use xml::edit_xml;
