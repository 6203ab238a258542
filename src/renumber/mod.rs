//! Writes a project anew with some characters at other codes. What does not hold a moved code stays as it was typed.

mod blocks;
mod data_file;
mod font_maps;
mod list_line;
mod moves;
mod names_list;
mod plan;
mod project_file;
mod spreadsheet;
mod text_file;
mod verify;

pub(crate) use moves::{Moves, gap_at};
pub(crate) use plan::{NewProject, renumber, whole_project};
pub(crate) use verify::verify;
