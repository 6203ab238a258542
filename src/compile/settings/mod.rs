//! What to chart and how, as a caller or a project file gives it.

mod font_choice;
mod groups;
mod highlight_choice;
mod project_file;
mod property_table;

pub(crate) use font_choice::{Adjustment, FontChoice, SourceFont};
pub(crate) use groups::{
    DataSettings, FontSettings, IndexKind, Input, ListSettings, NamedBytes, Settings, StyleSettings,
};
pub(crate) use highlight_choice::HighlightChoice;
pub(crate) use project_file::{Direction, OutputKeys, PROJECT_FILE, ProjectFile};
