//! The one way to change a project: [`apply`] takes its files and an [`Edit`], and gives the changed bytes or a refusal.
//!
//! The law: after any edit, everything that the edit does not name is as it was.

mod apply;
mod blocks;
mod copy;
mod files;
mod formats;
mod glyphs;
mod intent;
mod mentions;
mod moves;
mod plan;
mod splices;
mod start;
mod verify;

pub(crate) use apply::{apply, apply_to_loaded};
pub(crate) use copy::copy_project;
pub(crate) use formats::named_paths;
pub(crate) use intent::{AnnotationKind, Edit, FileRole};
pub(crate) use mentions::codes_of;
pub(crate) use plan::whole_project;
pub(crate) use start::{LIST_FILE, name_words};
